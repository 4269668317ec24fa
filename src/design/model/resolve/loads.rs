//! A driver's loads: their bounds and defaults, and the outputs that each takes.

use super::name_or;
use crate::calc::dropper::DropKind;
use crate::design::file::{DropFile, LoadFile};
use crate::design::model::{DropChoice, Load, presets};
use crate::parts::MAX_CHANNELS;
use crate::read::{Bounds, Rules};
use crate::units::Range;

/// `available` is the chip's outputs, and `rail` the driver's V_LED.
pub fn loads(files: &[LoadFile], available: u32, rail: Option<Range>, path: &str, rules: &mut Rules) -> Vec<Load> {
    let given = files.iter().filter_map(given_channels).fold(0, u32::saturating_add);
    let open: Vec<&LoadFile> = files.iter().filter(|file| given_channels(file).is_none()).collect();
    let needed = open.iter().map(|file| joined(file)).fold(given, u32::saturating_add);
    if needed > available {
        let last = files.iter().rposition(|file| given_channels(file).is_some()).unwrap_or(files.len() - 1);
        let message = format!("the loads need {needed} channels, and a chip has {available}");
        rules.refuse(path, &format!("loads[{last}].channels"), &message);
    }
    // Each open load gets the same number of strings.
    let groups = available.saturating_sub(given) / (needed - given).max(1);
    let mut loads = Vec::new();
    for (index, file) in files.iter().enumerate() {
        let channels = given_channels(file).unwrap_or(groups * joined(file));
        loads.push(load(file, index, channels, rail, &format!("{path}.loads[{index}]"), rules));
    }
    assign_outputs(&mut loads, available, path, rules);
    loads
}

fn given_channels(file: &LoadFile) -> Option<u32> {
    file.channels.or((!file.outputs.is_empty()).then_some(file.outputs.len() as u32))
}

fn joined(file: &LoadFile) -> u32 {
    file.joined.unwrap_or(1).clamp(1, MAX_CHANNELS)
}

fn assign_outputs(loads: &mut [Load], available: u32, path: &str, rules: &mut Rules) {
    let mut taken: Vec<u32> = Vec::new();
    for (index, load) in loads.iter().enumerate() {
        let key = format!("loads[{index}].outputs");
        for &output in &load.outputs {
            if output >= available {
                rules.refuse(path, &key, &format!("has OUT{output}, and a chip has OUT0 to OUT{}", available - 1));
                break;
            }
            if taken.contains(&output) {
                rules.refuse(path, &key, &format!("has OUT{output}, which is in use already"));
                break;
            }
            taken.push(output);
        }
    }
    let mut free = (0..available).filter(|output| !taken.contains(output));
    for load in loads.iter_mut().filter(|load| load.outputs.is_empty()) {
        load.outputs = free.by_ref().take(load.channels as usize).collect();
    }
}

fn load(file: &LoadFile, index: usize, channels: u32, rail: Option<Range>, path: &str, rules: &mut Rules) -> Load {
    rules.bound_count(path, "channels", file.channels, 1, MAX_CHANNELS);
    rules.bound_count(path, "joined", file.joined, 1, MAX_CHANNELS);
    rules.bound_count(path, "parallel", file.parallel, 1, 1000);
    rules.bound_count(path, "leds", file.leds, 0, 200);
    rules.bound_range(path, "vled", file.vled, Bounds::SUPPLY);
    rules.bound_range(path, "vf", file.vf, Bounds::SUPPLY);
    rules.bound_range(path, "vf_test", file.vf_test, Bounds::VOLTS);
    let (joined, leds) = (joined(file), file.leds.unwrap_or(1));
    if !channels.is_multiple_of(joined) {
        let message = format!("{channels} outputs cannot be joined {joined} at a time; channels counts outputs");
        rules.refuse(path, "joined", &message);
    }
    if !file.outputs.is_empty() && file.outputs.len() != channels as usize {
        rules.refuse(path, "outputs", &format!("lists {} outputs for {channels} channels", file.outputs.len()));
    }
    let vf_short = rules.quantity(path, "vf_short", file.vf_short, Bounds::VOLTS).unwrap_or(0.0);
    let led_max = rules.quantity(path, "led_max", file.led_max, Bounds::CURRENT);
    let preset = file.led.as_ref().and_then(|name| rules.take(path, "led", presets::find(name)));
    let vf = file.vf.or(preset.map(|preset| preset.vf));
    let never_shorts = vf.is_some_and(|vf| vf_short > 0.0 && vf_short >= vf.min);
    rules.refuse_if(never_shorts, path, "vf_short", "must be under the lowest V_F of a healthy LED");
    let load = Load {
        name: name_or(&file.name, || format!("load {}", index + 1)),
        channels,
        outputs: file.outputs.clone(),
        joined,
        parallel: file.parallel.unwrap_or(1),
        leds,
        vled: file.vled.or(rail),
        has_own_rail: file.vled.is_some(),
        switched: file.switched.unwrap_or(false),
        preset,
        vf,
        vf_short,
        vf_test: file.vf_test,
        led_max: led_max.or(preset.map(|preset| preset.max_amps)),
        drop: drop_choice(file.drop.unwrap_or(DropFile::Auto), path, rules),
        references: file.references.clone().unwrap_or_default(),
    };
    if leds > 0 {
        return load;
    }
    let vf = Some(Range::exactly(0.0));
    Load { switched: true, preset: None, vf, vf_short: 0.0, vf_test: vf, led_max: None, ..load }
}

fn drop_choice(file: DropFile, path: &str, rules: &mut Rules) -> DropChoice {
    let (kind, value, bounds) = match file {
        DropFile::Auto => return DropChoice::Auto,
        DropFile::None => return DropChoice::Given(None),
        DropFile::Resistor(ohms) => (DropKind::Resistor, ohms.map(f64::from), Bounds::DROP),
        DropFile::Shared(ohms) => (DropKind::Shared, ohms.map(f64::from), Bounds::DROP),
        DropFile::Zener(volts) => (DropKind::Zener, volts.map(f64::from), Bounds::VOLTS),
        DropFile::Diodes(count) => (DropKind::Diodes, count.map(f64::from), Bounds::plain(0.0, 100.0)),
    };
    rules.bound(path, &format!("drop.{}", kind.key()), value, bounds);
    value.map_or(DropChoice::Sized(kind), |value| DropChoice::Given((value != 0.0).then(|| kind.of(value))))
}
