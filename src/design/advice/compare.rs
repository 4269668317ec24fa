//! The same LEDs and supplies on every other part and package.

use std::sync::Arc;

use super::layout::Layout;
use crate::calc::{current, gain};
use crate::design::checks::{self, Check};
use crate::design::file::Overrides;
use crate::design::file::edit::Edit;
use crate::design::file::keys::{design_key, driver_key, driver_path};
use crate::design::model::bus::BusPlace;
use crate::design::model::resolve::{MAX_CHIPS, chains, stage};
use crate::design::model::{ChainPlace, Driver};
use crate::design::operating::OperatingPoint;
use crate::design::solver::solve;
use crate::parts::{Catalogue, Part};
use crate::units::{Amps, Celsius, Scan};

pub struct Row {
    pub part: Arc<Part>,
    pub package: usize,
    /// The solved design and its checks, or why the part cannot take these loads at all.
    pub result: Result<(OperatingPoint, Vec<Check>), Obstacle>,
    /// What the present R_ext gives on this part at its power-on gain.
    pub same_rext_amps: Option<f64>,
    pub pins: Pins,
}

/// Why a part cannot take a driver's loads at all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    ScansAMatrix,
    DrivesStrings,
    NoShortDetection,
    NoCompulsoryDetection,
    NoGainCode,
    TooFewChannels,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Pins {
    Unknown,
    /// The other package has this many.
    Count(usize),
    /// Pin number, its function now, and on the other part. Empty when they match.
    Differ(Vec<(usize, String, String)>),
}

pub fn compare(present: &OperatingPoint, catalogue: &Catalogue) -> Vec<Row> {
    let mut rows = Vec::new();
    for part in catalogue.parts() {
        for package in 0..part.packages.len() {
            let result = swapped(present, part, package).map(|driver| {
                let point = solve(&driver);
                let checks = checks::statuses(&point);
                (point, checks)
            });
            let rext = if part.has_rext() { present.setting.rext } else { None };
            // A law that depends on V_F has been fixed for these LEDs in the solved design.
            let fixed = result.as_ref().map_or(part, |(point, _)| &point.driver.part);
            let same_rext_amps = rext.map(|rext| current::amps(fixed, Some(rext), gain::headline(part, None)));
            rows.push(Row { part: part.clone(), package, result, same_rext_amps, pins: pins(present, part, package) });
        }
    }
    rows
}

fn pins(present: &OperatingPoint, part: &Part, package: usize) -> Pins {
    let own = &present.driver.part;
    match (own.pins(&own.packages[present.package]), part.pins(&part.packages[package])) {
        (Some(now), Some(other)) if now.value.len() == other.value.len() => {
            let differing = now
                .value
                .iter()
                .zip(&other.value)
                .enumerate()
                .filter(|(_, (now, other))| !now.eq_ignore_ascii_case(other));
            Pins::Differ(differing.map(|(index, (now, other))| (index + 1, now.clone(), other.clone())).collect())
        }
        (Some(_), Some(other)) => Pins::Count(other.value.len()),
        _ => Pins::Unknown,
    }
}

fn obstacle(now: &Driver, part: &Part) -> Option<Obstacle> {
    if part.scans_itself() != now.part.scans_itself() {
        Some(if part.scans_itself() { Obstacle::ScansAMatrix } else { Obstacle::DrivesStrings })
    } else if now.needs_detection() && !driver_key::DETECTION.key.is_allowed_on(part) {
        Some(Obstacle::NoShortDetection)
    } else if now.needs_compulsory_detection() && !driver_key::COMPULSORY_DETECTION.is_allowed_on(part) {
        Some(Obstacle::NoCompulsoryDetection)
    } else if now.dim_to.is_some() && !driver_key::DIM_TO.key.is_allowed_on(part) {
        Some(Obstacle::NoGainCode)
    } else {
        None
    }
}

/// The driver on another part, without the choices that belong to the present one.
fn swapped(present: &OperatingPoint, part: &Arc<Part>, package: usize) -> Result<Driver, Obstacle> {
    let now = &present.driver;
    if part.name == now.part.name {
        let theta_ja = if package == present.package { now.overrides.theta_ja } else { None };
        return Ok(Driver {
            package: Some(package),
            overrides: Overrides { theta_ja, ..now.overrides },
            ..now.clone()
        });
    }
    if let Some(obstacle) = obstacle(now, part) {
        return Err(obstacle);
    }
    let layout = Layout::of(now, part.channels.value, 1).ok_or(Obstacle::TooFewChannels)?;
    let bus_name = if driver_key::BUS.key.is_allowed_on(part) { now.bus.name.clone() } else { None };
    let mut driver = Driver {
        part: part.clone(),
        package: Some(package),
        ordering_code: None,
        current: Some(now.current.unwrap_or(present.setting.amps)),
        rext: None,
        trim_to: None,
        vreg: None,
        bus: BusPlace { name: bus_name, ..BusPlace::default() },
        gain_code: None,
        chip_gain_codes: Vec::new(),
        threshold_code: None,
        colour: None,
        overrides: Overrides::default(),
        measured: Vec::new(),
        ..now.clone()
    };
    layout.apply(&mut driver);
    if part.scans_itself() && part.rows() < now.scan {
        driver.scan = part.rows();
        driver.chips = (driver.chips * now.scan).div_ceil(part.rows()).min(MAX_CHIPS);
    }
    stage::resolve(&mut driver);
    driver.take_place_of(now);
    if leaves_chain(now, part) {
        driver.chain = ChainPlace::default();
    }
    Ok(driver)
}

/// Whether the other chips of the driver's chain could not share their firmware with this part.
fn leaves_chain(now: &Driver, part: &Part) -> bool {
    now.chain.name.is_some() && chains::obstacle(&now.part, part).is_some()
}

/// The edits that put driver `index` of the design file onto the row's part.
pub fn swap_edits(present: &OperatingPoint, other: &OperatingPoint, index: usize) -> Vec<Edit> {
    let (now, driver) = (&present.driver, &other.driver);
    let part = &driver.part;
    let mut edits = vec![
        driver_key::PART.set(index, &part.name),
        driver_key::PACKAGE.set(index, &part.packages[other.package].name),
    ];
    if part.name == now.part.name {
        if other.package != present.package {
            edits.push(driver_key::OWN_THETA_JA.clear(index));
        }
        return edits;
    }
    for key in driver_key::ALL.iter().filter(|key| key.is_part_specific && key.name != driver_key::PACKAGE.key.name) {
        edits.push(key.clear_in(&driver_path(index)));
    }
    edits.extend([driver_key::REXT.clear(index), driver_key::TRIM_TO.clear(index), driver_key::VREG.clear(index)]);
    if !driver_key::BUS.key.is_allowed_on(part) {
        edits.push(driver_key::BUS.clear(index));
    }
    edits.push(driver_key::VDD.set(index, driver.vdd));
    if leaves_chain(now, part) {
        edits.push(driver_key::CHAIN.clear(index));
    }
    if now.current.is_none() {
        edits.push(driver_key::CURRENT.set(index, Amps(present.setting.amps)));
    }
    if driver.board.tj_max.is_some_and(|limit| limit > driver.junction_limit()) {
        edits.push(design_key::TJ_MAX.set(Celsius(driver.junction_limit())));
    }
    if let Some(layout) = Layout::of(now, part.channels.value, 1) {
        edits.extend(layout.edits(index));
    }
    if part.scans_itself() {
        edits.extend([driver_key::SCAN.set(index, Scan(driver.scan)), driver_key::CHIPS.set(index, driver.chips)]);
    }
    edits
}
