//! The same LEDs and supplies on every other part and package.

use std::sync::Arc;

use serde_json::Value;

use crate::calc::{current, gain};
use crate::design::checks::{self, Check};
use crate::design::file::edit::Edit;
use crate::design::file::{Detection, Overrides};
use crate::design::model::Driver;
use crate::design::model::resolve::MAX_CHIPS;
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
            let same_rext_amps = rext.map(|rext| current::amps(part, Some(rext), gain::headline(part, None)));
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
    if Arc::ptr_eq(part, &now.part) {
        let theta_ja = now.overrides.theta_ja.filter(|_| package == present.package);
        return Ok(Driver {
            package: Some(package),
            overrides: Overrides { theta_ja, ..now.overrides },
            ..now.clone()
        });
    }
    let silent = matches!(now.detection, Some(Detection::Compulsory | Detection::Both));
    match () {
        _ if now.needs_detection() && part.short_threshold.is_none() => return Err("no short detection"),
        _ if silent && part.silent_test_current.is_none() => return Err("no compulsory detection"),
        _ if now.dim_to.is_some() && part.gain().is_none() => return Err("no gain code to dim with"),
        _ => {}
    }
    let (chips, channels) = repack(now, part.channels.value).ok_or("too few channels")?;
    let mut driver = Driver {
        part: part.clone(),
        package: Some(package),
        chips,
        current: Some(now.current.unwrap_or(present.setting.amps)),
        rext: None,
        gain_code: None,
        chip_gain_codes: Vec::new(),
        detection: now.detection.or(now.threshold_code.map(|_| Detection::InMessage)),
        threshold_code: None,
        colour: None,
        overrides: Overrides::default(),
        measured: Vec::new(),
        ..now.clone()
    };
    driver.loads.iter_mut().zip(channels).for_each(|(load, channels)| load.channels = channels);
    Ok(driver)
}

/// The chips needed, and each load's channels per chip, for the same number of strings.
///
/// A chip that is only partly used keeps its layout if that fits; otherwise the loads keep their proportions.
fn repack(now: &Driver, available: u32) -> Option<(u32, Vec<u32>)> {
    let used = now.channels();
    let keeps = used <= available && used < now.part.channels.value;
    let share =
        |channels: u32| if keeps { channels } else { (channels * available / used).clamp(1, channels * now.chips) };
    let channels: Vec<u32> = now.loads.iter().map(|load| share(load.channels)).collect();
    let chips =
        now.loads.iter().zip(&channels).map(|(load, &each)| (load.channels * now.chips).div_ceil(each)).max()?;
    (channels.iter().sum::<u32>() <= available && chips <= MAX_CHIPS).then_some((chips, channels))
}

/// The edits that put driver `index` of the design file onto the row's part.
pub fn swap_edits(present: &OperatingPoint, other: &OperatingPoint, index: usize) -> Vec<Edit> {
    let (now, driver) = (&present.driver, &other.driver);
    let edit = |key: &str, value: Value| Edit::driver(index, key, value);
    let package = &driver.part.packages[other.package].name;
    let mut edits = vec![edit("part", driver.part.name.clone().into()), edit("package", package.clone().into())];
    if Arc::ptr_eq(&driver.part, &now.part) {
        edits.extend((other.package != present.package).then(|| edit("overrides.theta_ja", Value::Null)));
        return edits;
    }
    let dropped = ["rext", "gain_code", "chip_gain_codes", "threshold_code", "colour", "overrides", "measured"];
    edits.extend(dropped.map(|key| edit(key, Value::Null)));
    edits.extend([edit("chips", driver.chips.into()), edit("vdd", show::range(driver.vdd).into())]);
    edits.extend(now.current.is_none().then(|| edit("current", show::set_amps(present.setting.amps).into())));
    edits.extend((driver.detection != now.detection).then(|| edit("detection", "in-message".into())));
    let too_hot = driver.board.tj_max.is_some_and(|limit| limit > driver.junction_limit());
    edits.extend(too_hot.then(|| Edit::new("tj_max", show::celsius(driver.junction_limit()))));
    let channels = driver.loads.iter().enumerate();
    edits.extend(channels.map(|(at, load)| edit(&format!("loads[{at}].channels"), load.channels.into())));
    edits
}
