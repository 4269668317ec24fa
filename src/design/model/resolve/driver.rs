//! One driver: its bounds and defaults, and what its part cannot do.

use serde_json::Value;

use super::loads::loads;
use super::{MAX_CHIPS, buses, name_or, stage};
use crate::calc::gain;
use crate::calc::sizing::Sizing;
use crate::design::file::keys::{Key, driver_key};
use crate::design::file::{DriverFile, LoadFile};
use crate::design::model::bus::BusPlace;
use crate::design::model::{BoardInputs, ChainPlace, Driver, Light};
use crate::parts::{self, Catalogue, Part};
use crate::read::{Bounds, Rules};
use crate::units::Resistance;
use crate::units::show::{celsius, count, quote};

const BRIGHTNESS: Bounds = Bounds::plain(1e-6, 1e9);

/// `typed` is the driver as the document has it.
pub fn driver(
    file: &DriverFile,
    typed: &Value,
    index: usize,
    board: BoardInputs,
    catalogue: &Catalogue,
    rules: &mut Rules,
) -> Option<Driver> {
    let path = &format!("drivers[{index}]");
    bound_driver(file, path, rules);
    let found = rules.take(path, "part", catalogue.find(&file.part));
    let channels = found.map_or(parts::MAX_CHANNELS, |(entry, _)| entry.part().channels.value);
    let unknown = [LoadFile::default()];
    let loads = loads(file.loads.as_deref().unwrap_or(&unknown), channels, file.vled, path, rules);
    let (entry, ordered) = found?;
    let part = entry.part();
    let named = file.package.as_ref().and_then(|name| rules.take(path, "package", package(part, name)));
    let disagree = named.is_some() && ordered.is_some() && named != ordered;
    rules.refuse_if(disagree, path, "package", "differs from the package of the ordering code in \"part\"");
    let default = Driver::new(part.clone(), board);
    let brightness = file.brightness.and_then(|light| Some((light.value?.0 / light.at?.0, light.share?)));
    let mut ordering = ordered.into_iter().flat_map(|package| &part.packages[package].ordering);
    let mut driver = Driver {
        name: name_or(&file.name, || format!("driver {}", index + 1)),
        package: named.or(ordered),
        ordering_code: ordering.find(|code| code.eq_ignore_ascii_case(&file.part)).cloned(),
        chain: ChainPlace { name: file.chain.as_ref().map(|name| name.to_lowercase()), ..ChainPlace::default() },
        bus: BusPlace {
            name: file.bus.as_ref().map(|name| name.to_lowercase()),
            given: file.addresses.clone(),
            ..BusPlace::default()
        },
        vreg: file.vreg,
        chips: file.chips.unwrap_or(default.chips),
        vdd: file.vdd.unwrap_or(default.vdd),
        current: file.current.map(f64::from),
        rext: file.rext,
        trim_to: file.trim_to.map(f64::from),
        gain_code: file.gain_code,
        chip_gain_codes: file.chip_gain_codes.clone(),
        dim_to: file.dim_to.map(f64::from),
        duty: file.duty.map_or(default.duty, f64::from),
        duty_is_fraction: typed["duty"].as_str().is_some_and(|text| text.contains('/')),
        period: file.period.map(f64::from),
        scan: file.scan.map_or(default.scan, |scan| scan.0),
        vled: file.vled,
        vswitch: file.vswitch.unwrap_or(default.vswitch),
        detection: file.detection,
        threshold_code: file.threshold_code,
        colour: file.colour,
        overrides: file.overrides.unwrap_or_default(),
        light: brightness.map(|(per_amp, share)| Light { per_amp, share }),
        measured: file.measured.iter().map(|amps| amps.0).collect(),
        references: file.references.clone().unwrap_or_default(),
        loads,
        ..default
    };
    suit_part(&driver, path, rules);
    buses::suit_part(&driver, path, rules);
    stage::suit_part(&driver, path, rules);
    stage::resolve(&mut driver);
    if let Some(lowest) = driver.trim_to
        && part.has_rext()
        && rules.faults.is_empty()
    {
        driver.rext = rules.take(path, "trim_to", trimmer(&driver, lowest));
    }
    Some(driver)
}

/// A resistor for the target current, and a trimmer that turns it down to `lowest`.
fn trimmer(driver: &Driver, lowest: f64) -> Result<Resistance, String> {
    let (Some(highest), None) = (driver.current, driver.rext) else {
        return Err("sizes R_ext; give the highest current as the target current, and leave R_ext out".into());
    };
    if lowest >= highest {
        return Err("must be under the target current; give the lowest current that the trimmer must reach".into());
    }
    let sizing = Sizing::new(driver.limits(), driver.board.series, driver.gain_code, highest);
    sizing
        .and_then(|sizing| sizing.with_trimmer(lowest))
        .ok_or_else(|| format!("no standard resistor and trimmer give this range of current on {}", driver.part.name))
}

fn package(part: &Part, name: &str) -> Result<usize, String> {
    part.package_index(name).ok_or_else(|| {
        let names: Vec<&str> = part.packages.iter().map(|package| &*package.name).collect();
        format!("{} is not a package of {}, which has {}", quote(name), part.name, names.join(", "))
    })
}

pub fn gain_code(part: &Part, code: u32) -> Result<u32, String> {
    match part.gain() {
        None => Err(format!("{} has no gain code", part.name)),
        Some(law) if code >= law.code_count() => Err(format!("must be from 0 to {}, not {code}", law.code_count() - 1)),
        Some(_) => Ok(code),
    }
}

fn lit_code(part: &Part, code: u32) -> Result<u32, String> {
    gain_code(part, code)?;
    if gain::headline(part, Some(code)) == 0.0 {
        return Err("turns the outputs off; a design needs a code that lights them".into());
    }
    Ok(code)
}

pub fn junction_limit(part: &Part, limit: f64) -> Result<f64, String> {
    let absolute = part.ratings.junction_max.value.0;
    if limit > absolute {
        return Err(format!("is above the absolute maximum of {}, {}", part.name, celsius(absolute)));
    }
    Ok(limit)
}

fn bound_driver(file: &DriverFile, path: &str, rules: &mut Rules) {
    rules.bound_count(path, "chips", file.chips, 1, MAX_CHIPS);
    rules.bound_count(path, "scan", file.scan.map(|scan| scan.0), 1, 256);
    rules.bound_range(path, "vdd", file.vdd, Bounds::SUPPLY);
    rules.bound_range(path, "vled", file.vled, Bounds::SUPPLY);
    rules.bound_range(path, "vswitch", file.vswitch, Bounds::VOLTS);
    rules.quantity(path, "current", file.current, Bounds::CURRENT);
    rules.quantity(path, "dim_to", file.dim_to, Bounds::CURRENT);
    rules.quantity(path, "trim_to", file.trim_to, Bounds::CURRENT);
    rules.quantity(path, "period", file.period, Bounds::PERIOD);
    if let Some(rext) = file.rext {
        rules.take(path, "rext", Bounds::REXT.check_resistance(rext));
    }
    rules.quantity(path, "duty", file.duty, Bounds::DUTY);
    let own = file.overrides.unwrap_or_default();
    rules.quantity(path, "overrides.theta_ja", own.theta_ja, Bounds::THETA);
    rules.quantity(path, "overrides.headroom", own.headroom, Bounds::VOLTS);
    rules.quantity(path, "overrides.idd", own.idd, Bounds::IDD);
    rules.quantity(path, "overrides.chip_tolerance", own.chip_tolerance, Bounds::TOLERANCE);
    rules.quantity(path, "overrides.channel_tolerance", own.channel_tolerance, Bounds::TOLERANCE);
    if let Some(light) = file.brightness {
        rules.quantity(path, "brightness.value", light.value, BRIGHTNESS);
        rules.bound(path, "brightness.share", light.share, BRIGHTNESS);
        rules.quantity(path, "brightness.at", light.at, Bounds::CURRENT);
    }
    for (index, &amps) in file.measured.iter().enumerate() {
        rules.quantity(path, &format!("measured[{index}]"), Some(amps), Bounds::CURRENT);
    }
}

/// Refuses what the part cannot do, so that no input is silently ignored.
fn suit_part(driver: &Driver, path: &str, rules: &mut Rules) {
    let part = &*driver.part;
    let thresholds = part.threshold_count();
    let mut lacks = |key: Key, is_given: bool, what: &str| {
        if is_given && !key.is_allowed_on(part) {
            rules.refuse(path, key.name, &format!("{} has no {what}", part.name));
        }
    };
    lacks(driver_key::REXT.key, driver.rext.is_some(), "R_ext");
    lacks(driver_key::TRIM_TO.key, driver.trim_to.is_some(), "R_ext");
    lacks(driver_key::DIM_TO.key, driver.dim_to.is_some(), "gain code to dim with");
    lacks(driver_key::MEASURED.key, !driver.measured.is_empty(), "gain code to trim with");
    let detection = if part.detects.is_some() { "short threshold that can be checked" } else { "short detection" };
    lacks(driver_key::DETECTION.key, driver.needs_detection(), detection);
    lacks(
        driver_key::COMPULSORY_DETECTION,
        driver.needs_compulsory_detection() && thresholds > 0,
        "compulsory detection",
    );
    lacks(driver_key::THRESHOLD_CODE.key, driver.threshold_code.is_some(), "threshold to choose");
    lacks(driver_key::COLOUR.key, driver.colour.is_some(), "colour setting");
    lacks(
        driver_key::CHIP_GAIN_CODES.key,
        !driver.chip_gain_codes.is_empty(),
        "chain: chips on one wire share a level",
    );
    if let Some(limit) = driver.board.tj_max {
        rules.take("", "tj_max", junction_limit(part, limit));
    }
    if thresholds > 1 {
        rules.bound_count(path, "threshold_code", driver.threshold_code, 0, thresholds - 1);
    }
    if let Some(code) = driver.gain_code {
        rules.take(path, "gain_code", lit_code(part, code));
    }
    let any_lit = driver.chip_gain_codes.iter().any(|&code| lit_code(part, code).is_ok());
    for (index, &code) in driver.chip_gain_codes.iter().enumerate() {
        rules.take(
            path,
            &format!("chip_gain_codes[{index}]"),
            if any_lit { gain_code(part, code) } else { lit_code(part, code) },
        );
    }
    for (key, entries) in [("chip_gain_codes", driver.chip_gain_codes.len()), ("measured", driver.measured.len())] {
        let message = format!(
            "has {} for {}; give one for each chip",
            count(entries as u32, "value"),
            count(driver.chips, "chip")
        );
        rules.refuse_if(entries != 0 && entries != driver.chips as usize, path, key, &message);
    }
    let unset = part.has_rext() && driver.current.is_none() && driver.rext.is_none();
    rules.refuse_if(unset, path, "current", "is missing; give the target current, or R_ext for a board that exists");
    let reversed = driver.dim_to.zip(driver.current).is_some_and(|(low, high)| low > high);
    rules.refuse_if(reversed, path, "dim_to", "is above the current; give the lowest current to dim to");
}
