//! The same LEDs and supplies on every other part and package.

use std::sync::Arc;

use serde_json::Value;

use super::layout::Layout;
use crate::calc::{current, gain};
use crate::design::checks::{self, Check};
use crate::design::file::edit::Edit;
use crate::design::file::{Detection, Overrides};
use crate::design::model::bus::BusPlace;
use crate::design::model::resolve::{MAX_CHIPS, chains, matrix};
use crate::design::model::{Chain, Driver};
use crate::design::operating::OperatingPoint;
use crate::design::solver::solve;
use crate::parts::{Catalogue, Part};
use crate::units::show;

pub struct Row {
    pub part: Arc<Part>,
    pub package: usize,
    /// The solved design and its checks, or why the part cannot take these loads at all.
    pub result: Result<(OperatingPoint, Vec<Check>), &'static str>,
    /// What the present R_ext gives on this part at its power-on gain.
    pub same_rext_amps: Option<f64>,
    pub pins: Pins,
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
            let rext = present.setting.rext.filter(|_| part.has_rext());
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

/// The driver on another part, without the choices that belong to the present one.
fn swapped(present: &OperatingPoint, part: &Arc<Part>, package: usize) -> Result<Driver, &'static str> {
    let now = &present.driver;
    if part.name == now.part.name {
        let theta_ja = now.overrides.theta_ja.filter(|_| package == present.package);
        return Ok(Driver {
            package: Some(package),
            overrides: Overrides { theta_ja, ..now.overrides },
            ..now.clone()
        });
    }
    let silent = matches!(now.detection, Some(Detection::Compulsory | Detection::Both));
    match () {
        _ if part.matrix.is_some() && now.part.matrix.is_none() => {
            return Err("a matrix driver, not for independent strings");
        }
        _ if part.matrix.is_none() && now.part.matrix.is_some() => {
            return Err("drives independent strings, not a matrix");
        }
        _ if now.needs_detection() && part.short_threshold.is_none() => return Err("no short detection"),
        _ if silent && part.silent_test_current.is_none() => return Err("no compulsory detection"),
        _ if now.dim_to.is_some() && part.gain().is_none() => return Err("no gain code to dim with"),
        _ => {}
    }
    let layout = Layout::of(now, part.channels.value, 1).ok_or("too few channels")?;
    let mut driver = Driver {
        part: part.clone(),
        package: Some(package),
        ordering_code: None,
        current: Some(now.current.unwrap_or(present.setting.amps)),
        rext: None,
        trim_to: None,
        vreg: None,
        bus: BusPlace { name: now.bus.name.clone().filter(|_| part.i2c.is_some()), ..BusPlace::default() },
        gain_code: None,
        chip_gain_codes: Vec::new(),
        threshold_code: None,
        colour: None,
        overrides: Overrides::default(),
        measured: Vec::new(),
        ..now.clone()
    };
    layout.apply(&mut driver);
    if let Some(rows) = part.matrix.as_ref().map(|matrix| matrix.rows.value).filter(|&rows| rows < now.scan) {
        (driver.scan, driver.chips) = (rows, (driver.chips * now.scan).div_ceil(rows).min(MAX_CHIPS));
    }
    matrix::fit(&mut driver);
    driver.take_place_of(now);
    if leaves_chain(now, part) {
        driver.chain = Chain::default();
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
    let edit = |key: &str, value: Value| Edit::driver(index, key, value);
    let package = &driver.part.packages[other.package].name;
    let mut edits = vec![edit("part", driver.part.name.clone().into()), edit("package", package.clone().into())];
    if driver.part.name == now.part.name {
        edits.extend((other.package != present.package).then(|| edit("overrides.theta_ja", Value::Null)));
        return edits;
    }
    let dropped = [
        "rext",
        "trim_to",
        "gain_code",
        "chip_gain_codes",
        "threshold_code",
        "colour",
        "overrides",
        "measured",
        "addresses",
        "vreg",
    ];
    edits.extend(dropped.map(|key| edit(key, Value::Null)));
    edits.extend(driver.part.i2c.is_none().then(|| edit("bus", Value::Null)));
    edits.push(edit("vdd", show::range(driver.vdd).into()));
    edits.extend(leaves_chain(now, &driver.part).then(|| edit("chain", Value::Null)));
    edits.extend(now.current.is_none().then(|| edit("current", show::set_amps(present.setting.amps).into())));
    let too_hot = driver.board.tj_max.is_some_and(|limit| limit > driver.junction_limit());
    edits.extend(too_hot.then(|| Edit::new("tj_max", show::celsius(driver.junction_limit()))));
    edits.extend(Layout::of(now, driver.part.channels.value, 1).into_iter().flat_map(|layout| layout.edits(index)));
    if driver.part.matrix.is_some() {
        edits.extend([edit("scan", driver.scan.into()), edit("chips", driver.chips.into())]);
    }
    edits
}
