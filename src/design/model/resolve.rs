//! From a design document to a `Design`: bounds, defaults and look-ups, with every fault listed by path.

use serde_json::Value;

use crate::calc::dropper::DropKind;
use crate::calc::{gain, threshold};
use crate::design::file::{DesignFile, Detection, DriverFile, DropFile, FORMAT, LoadFile};
use crate::design::model::presets;
use crate::design::model::{BoardInputs, Design, Driver, DropChoice, Light, Load};
use crate::parts::{self, Catalogue, Part, Protocol};
use crate::read::{self, Bounds, Faults, Rules};
use crate::units::show::{celsius, count, one_line, quote};

pub const MAX_DRIVERS: usize = 256;
pub const MAX_CHIPS: u32 = 1024;
const MAX_OWN_PARTS: usize = 64;
const BRIGHTNESS: Bounds = Bounds::plain(1e-6, 1e9);

impl Design {
    pub fn read(document: &Value) -> Result<Design, Faults> {
        read::check_format(document, FORMAT)?;
        let (mut file, unread): (DesignFile, _) = read::from_value(document);
        let mut rules = Rules::default();
        rules.refuse_if(file.parts.len() > MAX_OWN_PARTS, "", "parts", &format!("has more than {MAX_OWN_PARTS} parts"));
        for (index, part) in file.parts.iter().enumerate() {
            let path = format!("parts[{index}]");
            parts::validate(part, &path, &mut rules);
            let repeated = file.parts[..index].iter().any(|other| other.name.eq_ignore_ascii_case(&part.name));
            rules.refuse_if(repeated, &path, "name", "is used by another part of this design");
        }
        // Resolving a driver calculates with its part, so nothing goes further on a faulty one.
        if unread.iter().chain(&rules.faults).any(|fault| fault.is_within("parts")) {
            return Err(read::merge(unread, rules.faults).err().unwrap_or_default());
        }
        let catalogue = Catalogue::with(std::mem::take(&mut file.parts));
        let board = board_inputs(&file, &mut rules);
        rules.refuse_if(file.drivers.is_empty(), "", "drivers", "needs at least one driver");
        rules.refuse_if(
            file.drivers.len() > MAX_DRIVERS,
            "",
            "drivers",
            &format!("has more than {MAX_DRIVERS} drivers"),
        );
        let drivers = file.drivers.iter().take(MAX_DRIVERS).enumerate();
        let drivers = drivers.filter_map(|(index, file)| driver(file, index, board, &catalogue, &mut rules)).collect();
        read::merge(unread, rules.faults)?;
        Ok(Design { name: name_or(&file.name, || "Untitled design".into()), drivers, catalogue })
    }
}

fn name_or(name: &Option<String>, default: impl FnOnce() -> String) -> String {
    name.as_deref().map_or_else(default, one_line)
}

fn board_inputs(file: &DesignFile, rules: &mut Rules) -> BoardInputs {
    let controller = file.controller.unwrap_or_default();
    rules.bound_range("controller", "logic", controller.logic, Bounds::SUPPLY);
    rules.quantity("controller", "clock", controller.clock, Bounds::FREQUENCY);
    rules.quantity("controller", "refresh", controller.refresh, Bounds::FREQUENCY);
    rules.bound_count("controller", "bit_depth", controller.bit_depth, 1, 16);
    let default = BoardInputs::default();
    let tolerance = rules.quantity("", "resistor_tolerance", file.resistor_tolerance, Bounds::TOLERANCE);
    BoardInputs {
        ambient: rules.quantity("", "ambient", file.ambient, Bounds::CELSIUS).unwrap_or(default.ambient),
        tj_max: rules.quantity("", "tj_max", file.tj_max, Bounds::CELSIUS),
        kind: file.board.unwrap_or(default.kind),
        series: file.series.unwrap_or(default.series),
        resistor_tolerance: tolerance.unwrap_or(default.resistor_tolerance),
        controller,
    }
}

fn driver(
    file: &DriverFile,
    index: usize,
    board: BoardInputs,
    catalogue: &Catalogue,
    rules: &mut Rules,
) -> Option<Driver> {
    let path = &format!("drivers[{index}]");
    bound_driver(file, path, rules);
    let found = rules.take(path, "part", catalogue.find(&file.part));
    let channels = found.map_or(u32::MAX, |(entry, _)| entry.part.channels.value);
    let loads = loads(&file.loads, channels, path, rules);
    let (entry, ordered) = found?;
    let part = &entry.part;
    let named = file.package.as_ref().and_then(|name| rules.take(path, "package", package(part, name)));
    let disagree = named.is_some() && ordered.is_some() && named != ordered;
    rules.refuse_if(disagree, path, "package", "differs from the package of the ordering code in \"part\"");
    let default = Driver::new(part.clone(), board);
    let brightness = file.brightness.and_then(|light| Some((light.value? / light.at?.0, light.share?)));
    let driver = Driver {
        name: name_or(&file.name, || format!("driver {}", index + 1)),
        package: named.or(ordered),
        chips: file.chips.unwrap_or(default.chips),
        vdd: file.vdd.unwrap_or(default.vdd),
        current: file.current.map(f64::from),
        rext: file.rext.map(f64::from),
        gain_code: file.gain_code,
        chip_gain_codes: file.chip_gain_codes.clone(),
        dim_to: file.dim_to.map(f64::from),
        duty: file.duty.map_or(default.duty, f64::from),
        scan: file.scan.map_or(default.scan, |scan| scan.0),
        vled: file.vled,
        vswitch: file.vswitch.unwrap_or(default.vswitch),
        detection: file.detection,
        threshold_code: file.threshold_code,
        colour: file.colour,
        overrides: file.overrides.unwrap_or_default(),
        light: brightness.map(|(per_amp, share)| Light { per_amp, share }),
        measured: file.measured.iter().map(|amps| amps.0).collect(),
        loads,
        ..default
    };
    suit_part(&driver, path, rules);
    Some(driver)
}

pub fn package(part: &Part, name: &str) -> Result<usize, String> {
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
    rules.bound_range(path, "vled", Some(file.vled), Bounds::SUPPLY);
    rules.bound_range(path, "vswitch", file.vswitch, Bounds::VOLTS);
    rules.quantity(path, "current", file.current, Bounds::CURRENT);
    rules.quantity(path, "dim_to", file.dim_to, Bounds::CURRENT);
    rules.quantity(path, "rext", file.rext, Bounds::REXT);
    rules.quantity(path, "duty", file.duty, Bounds::DUTY);
    let own = file.overrides.unwrap_or_default();
    rules.quantity(path, "overrides.theta_ja", own.theta_ja, Bounds::THETA);
    rules.quantity(path, "overrides.headroom", own.headroom, Bounds::VOLTS);
    rules.quantity(path, "overrides.idd", own.idd, Bounds::IDD);
    rules.quantity(path, "overrides.chip_tolerance", own.chip_tolerance, Bounds::TOLERANCE);
    rules.quantity(path, "overrides.channel_tolerance", own.channel_tolerance, Bounds::TOLERANCE);
    if let Some(light) = file.brightness {
        rules.bound(path, "brightness.value", light.value, BRIGHTNESS);
        rules.bound(path, "brightness.share", light.share, BRIGHTNESS);
        rules.quantity(path, "brightness.at", light.at, Bounds::CURRENT);
    }
    for (index, &amps) in file.measured.iter().enumerate() {
        rules.quantity(path, &format!("measured[{index}]"), Some(amps), Bounds::CURRENT);
    }
}

/// Refuses what the part cannot do, so that no input is silently ignored.
fn suit_part(driver: &Driver, path: &str, rules: &mut Rules) {
    let part = &driver.part;
    let mut lacks = |given: bool, has: bool, key: &str, what: &str| {
        rules.refuse_if(given && !has, path, key, &format!("{} has no {what}", part.name));
    };
    let thresholds = threshold::count(&driver.limits());
    let silent = matches!(driver.detection, Some(Detection::Compulsory | Detection::Both));
    lacks(driver.rext.is_some(), part.has_rext(), "rext", "R_ext");
    lacks(driver.dim_to.is_some(), part.gain().is_some(), "dim_to", "gain code to dim with");
    lacks(!driver.measured.is_empty(), part.gain().is_some(), "measured", "gain code to trim with");
    lacks(driver.detection.is_some() && driver.needs_detection(), thresholds > 0, "detection", "short detection");
    lacks(silent && thresholds > 0, part.silent_test_current.is_some(), "detection", "compulsory detection");
    lacks(driver.threshold_code.is_some(), thresholds > 1, "threshold_code", "threshold to choose");
    lacks(
        driver.colour.is_some(),
        matches!(part.protocol.value, Protocol::ColourWord { .. }),
        "colour",
        "colour setting",
    );
    let one_wire = matches!(part.protocol.value, Protocol::SingleWire { .. });
    lacks(!driver.chip_gain_codes.is_empty(), !one_wire, "chip_gain_codes", "chain: chips on one wire share a level");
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
    rules.refuse_if(unset, path, "current", "is missing; give the wanted current, or R_ext for a board that exists");
    let reversed = driver.dim_to.zip(driver.current).is_some_and(|(low, high)| low > high);
    rules.refuse_if(reversed, path, "dim_to", "is above the current; give the lowest current to dim to");
}

fn loads(files: &[LoadFile], channels: u32, path: &str, rules: &mut Rules) -> Vec<Load> {
    rules.refuse_if(files.is_empty(), path, "loads", "needs at least one load");
    let given = files.iter().filter_map(|file| file.channels).fold(0, u32::saturating_add);
    let open = files.iter().filter(|file| file.channels.is_none()).count() as u32;
    if given.saturating_add(open) > channels {
        let last = files.iter().rposition(|file| file.channels.is_some()).unwrap_or(files.len() - 1);
        let message = format!("the loads need {} channels, and a chip has {channels}", given.saturating_add(open));
        rules.refuse(path, &format!("loads[{last}].channels"), &message);
    }
    let share = channels.saturating_sub(given) / open.max(1);
    let load = |(index, file)| load(file, index, share, &format!("{path}.loads[{index}]"), rules);
    files.iter().enumerate().filter_map(load).collect()
}

fn load(file: &LoadFile, index: usize, share: u32, path: &str, rules: &mut Rules) -> Option<Load> {
    rules.bound_count(path, "channels", file.channels, 1, parts::MAX_CHANNELS);
    rules.bound_count(path, "leds", file.leds, 1, 200);
    rules.bound_range(path, "vf", file.vf, Bounds::SUPPLY);
    rules.bound_range(path, "vf_test", file.vf_test, Bounds::VOLTS);
    let vf_short = rules.quantity(path, "vf_short", file.vf_short, Bounds::VOLTS).unwrap_or(0.0);
    let led_max = rules.quantity(path, "led_max", file.led_max, Bounds::CURRENT);
    let mut dropper = |kind: DropKind, value: Option<f64>, bounds| {
        rules.bound(path, &format!("drop.{}", kind.key()), value, bounds);
        value.map_or(DropChoice::Sized(kind), |value| DropChoice::Given((value != 0.0).then(|| kind.of(value))))
    };
    let drop = match file.drop.unwrap_or(DropFile::Auto) {
        DropFile::Auto => DropChoice::Auto,
        DropFile::None => DropChoice::Given(None),
        DropFile::Resistor(ohms) => dropper(DropKind::Resistor, ohms.map(f64::from), Bounds::DROP),
        DropFile::Shared(ohms) => dropper(DropKind::Shared, ohms.map(f64::from), Bounds::DROP),
        DropFile::Zener(volts) => dropper(DropKind::Zener, volts.map(f64::from), Bounds::VOLTS),
        DropFile::Diodes(count) => dropper(DropKind::Diodes, count.map(f64::from), Bounds::plain(0.0, 100.0)),
    };
    let preset = file.led.as_ref().and_then(|name| rules.take(path, "led", presets::find(name)));
    let vf = file.vf.or(preset.map(|preset| preset.vf));
    let missing = vf.is_none() && file.led.is_none();
    rules.refuse_if(missing, path, "vf", "is missing; give one LED's forward voltage, such as 3.0..3.4 V");
    rules.refuse_if(
        vf_short > 0.0 && vf_short >= vf?.min,
        path,
        "vf_short",
        "must be under the lowest V_F of a healthy LED",
    );
    Some(Load {
        name: name_or(&file.name, || format!("load {}", index + 1)),
        channels: file.channels.unwrap_or(share),
        leds: file.leds.unwrap_or(1),
        preset,
        vf: vf?,
        vf_short,
        vf_test: file.vf_test,
        led_max: led_max.or(preset.and_then(|preset| preset.limit)),
        drop,
    })
}
