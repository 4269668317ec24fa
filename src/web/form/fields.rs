//! Every input of the form: its key in the design file, its label, its kind, and the parts that it applies to.

use crate::calc::dropper::DropKind;
use crate::design::model::presets::PRESETS;
use crate::design::operating::OperatingPoint;
use crate::parts::{Part, Protocol, ShortThreshold};
use crate::units::{Unit, show};
use crate::web::views::Options;

#[derive(Clone, Copy)]
pub enum Kind {
    Text,
    /// A number with no unit.
    Plain,
    Count,
    Value(Unit),
    Range,
    /// A resistance that the arrow keys step through the design's series.
    Rext,
    GainCode,
    Codes,
    Currents,
    Choice(fn(Option<&Part>) -> Options),
    Part,
    Preset,
    Dropper,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    /// What holds while the field is empty.
    pub hint: &'static str,
    /// The value in force while it is empty, from the solved driver and a load's index.
    pub solved: fn(&OperatingPoint, usize) -> Option<String>,
    pub applies: fn(&Part) -> bool,
}

const fn field(key: &'static str, label: &'static str, kind: Kind, hint: &'static str) -> Field {
    Field { key, label, kind, hint, solved: |_, _| None, applies: |_| true }
}

impl Field {
    const fn only(self, applies: fn(&Part) -> bool) -> Field {
        Field { applies, ..self }
    }

    const fn solved(self, solved: fn(&OperatingPoint, usize) -> Option<String>) -> Field {
        Field { solved, ..self }
    }
}

fn options(pairs: &[(&str, &str)]) -> Options {
    pairs.iter().map(|&(value, label)| (value.into(), label.into())).collect()
}

fn has_gain(part: &Part) -> bool {
    part.gain().is_some()
}

fn has_gain_per_chip(part: &Part) -> bool {
    has_gain(part) && has_clock(part)
}

fn has_clock(part: &Part) -> bool {
    !matches!(part.protocol.value, Protocol::SingleWire { .. })
}

fn detects_shorts(part: &Part) -> bool {
    part.short_threshold.is_some()
}

fn packages(part: Option<&Part>) -> Options {
    let packages = part.into_iter().flat_map(|part| &part.packages);
    let named = packages.map(|package| (package.name.clone(), format!("{}: {}", package.name, package.outline)));
    options(&[("", "Coolest")]).into_iter().chain(named).collect()
}

fn detections(part: Option<&Part>) -> Options {
    let all = [
        ("", "Not decided"),
        ("off", "Off"),
        ("in-message", "In-message"),
        ("compulsory", "Compulsory"),
        ("both", "Both"),
    ];
    options(&all[..if part.is_some_and(|part| part.silent_test_current.is_some()) { 5 } else { 3 }])
}

pub fn presets() -> Options {
    options(&[("", "Own figures")])
        .into_iter()
        .chain(PRESETS.iter().map(|preset| (preset.name.into(), preset.name.into())))
        .collect()
}

pub fn droppers() -> Options {
    let kinds = DropKind::ALL.map(|kind| (kind.key(), kind.name()));
    [options(&[("", "As needed"), ("none", "None")]), options(&kinds)].concat()
}

/// The value of each kind of dropper, in the order of `DropKind::ALL`.
pub const DROP_VALUES: [Field; 4] = {
    const fn value(key: &'static str, label: &'static str, kind: Kind) -> Field {
        field(key, label, kind, "sized for you").solved(|point, load| {
            let dropper = point.loads.get(load)?.circuit.dropper?;
            Some(show::number(dropper.value, 2))
        })
    }
    [
        value("drop.resistor", "Drop resistor", Kind::Value(Unit::Ohms)),
        value("drop.shared", "Shared resistor", Kind::Value(Unit::Ohms)),
        value("drop.zener", "Zener voltage", Kind::Value(Unit::Volts)),
        value("drop.diodes", "Number of diodes", Kind::Count),
    ]
};

pub const NAME: &[Field] = &[field("name", "Design name", Kind::Text, "Untitled design")];

pub const DRIVER: &[Field] = &[
    field("part", "Part", Kind::Part, ""),
    field("current", "Current", Kind::Value(Unit::Amps), "")
        .solved(|point, _| Some(show::number(point.setting.amps * 1e3, 2))),
    field("rext", "R_ext", Kind::Rext, "")
        .only(Part::has_rext)
        .solved(|point, _| Some(show::number(point.setting.rext?, 2))),
    field("vled", "V_LED", Kind::Range, "4.75..5.25"),
    field("vdd", "V_DD", Kind::Range, "").solved(|point, _| Some(show::number(point.driver.vdd.typ, 3))),
    field("chips", "Chips", Kind::Count, "1"),
    field("package", "Package", Kind::Choice(packages), ""),
];

pub const LOAD: &[Field] = &[
    field("vf", "V_F of one LED", Kind::Range, "min..max")
        .solved(|point, load| Some(show::range(point.driver.loads.get(load)?.vf).replace(" V", ""))),
    field("leds", "LEDs in series", Kind::Count, "1"),
    field("led", "LED preset", Kind::Preset, ""),
    field("channels", "Channels per chip", Kind::Count, "")
        .solved(|point, load| Some(point.driver.loads.get(load)?.channels.to_string())),
    field("drop", "Dropper", Kind::Dropper, ""),
];

pub const LOAD_MORE: &[Field] = &[
    field("name", "Load name", Kind::Text, ""),
    field("led_max", "LED current limit", Kind::Value(Unit::Amps), "not checked")
        .solved(|point, load| Some(show::number(point.driver.loads.get(load)?.led_max? * 1e3, 2))),
    field("vf_short", "V_F when shorted", Kind::Value(Unit::Volts), "0").only(detects_shorts),
    field("vf_test", "V_F at the test current", Kind::Range, "assumed").only(|part| part.silent_test_current.is_some()),
];

pub const CONDITIONS: &[Field] = &[
    field("ambient", "Ambient", Kind::Value(Unit::Celsius), "25"),
    field("controller.logic", "Controller level", Kind::Range, "not checked"),
];

pub const CHOICES: &[Field] = &[
    field("gain_code", "Gain code", Kind::GainCode, "")
        .only(has_gain)
        .solved(|point, _| Some(point.driver.part.gain()?.in_force(point.setting.code).to_string())),
    field("dim_to", "Dim down to", Kind::Value(Unit::Amps), "no dimming").only(has_gain),
    field("detection", "Short detection", Kind::Choice(detections), "").only(detects_shorts),
    field("threshold_code", "Threshold code", Kind::Count, "best")
        .only(|part| {
            matches!(part.short_threshold.as_ref().map(|figure| &figure.value), Some(ShortThreshold::Selectable { .. }))
        })
        .solved(|point, _| Some(point.threshold_code()?.to_string())),
    field(
        "colour",
        "LED colour",
        Kind::Choice(|_| options(&[("", "From V_F"), ("red", "Red"), ("green", "Green"), ("blue", "Blue")])),
        "",
    )
    .only(|part| matches!(part.protocol.value, Protocol::ColourWord { .. })),
    field("name", "Driver name", Kind::Text, ""),
];

pub const SCANNING: &[Field] = &[
    field("duty", "Duty", Kind::Value(Unit::Ratio), "100"),
    field("scan", "Rows scanned", Kind::Count, "1"),
    field("vswitch", "Row switch drop", Kind::Range, "0"),
];

pub const TIMING: &[Field] = &[
    field("controller.clock", "Clock", Kind::Value(Unit::Hertz), "part's limit").only(has_clock),
    field("controller.bit_depth", "Bit depth", Kind::Count, "1").only(|part| has_clock(part) && !part.has_greyscale()),
    field("controller.refresh", "Wanted refresh", Kind::Value(Unit::Rate), "not checked").only(has_clock),
];

pub const LIGHT: &[Field] = &[
    field("brightness.value", "Brightness", Kind::Plain, "such as mcd"),
    field("brightness.at", "Brightness taken at", Kind::Value(Unit::Amps), ""),
    field("brightness.share", "Share of white", Kind::Plain, "3, 6 or 1"),
    field("measured", "Measured current of each chip", Kind::Currents, "19.6 20.4 …").only(has_gain_per_chip),
    field("chip_gain_codes", "Gain code of each chip", Kind::Codes, "all the same").only(has_gain_per_chip),
];

pub const OVERRIDES: &[Field] = &[
    field("overrides.theta_ja", "θJA", Kind::Value(Unit::Theta), "")
        .solved(|point, _| Some(show::number(point.theta, 2))),
    field("overrides.headroom", "Headroom", Kind::Value(Unit::Volts), "")
        .solved(|point, _| Some(show::number(point.headroom, 2))),
    field("overrides.idd", "I_DD", Kind::Value(Unit::Amps), "")
        .solved(|point, _| Some(show::number(point.driver.idd(point.setting.bias_amps) * 1e3, 2))),
    field("overrides.chip_tolerance", "Chip tolerance", Kind::Value(Unit::Ratio), "")
        .solved(|point, _| Some(show::number(point.setting.tolerances.chip * 100.0, 2))),
    field("overrides.channel_tolerance", "Channel tolerance", Kind::Value(Unit::Ratio), "")
        .solved(|point, _| Some(show::number(point.setting.tolerances.channel * 100.0, 2))),
];

pub const BOARD: &[Field] = &[
    field("tj_max", "Junction limit", Kind::Value(Unit::Celsius), "")
        .solved(|point, _| Some(show::number(point.heat.junction_limit, 1))),
    field(
        "board",
        "Board for θJA",
        Kind::Choice(|_| {
            options(&[
                ("", "Worst given"),
                ("single_layer", "1 or 2 layers"),
                ("four_layer", "4 layers"),
                ("thermal_vias", "Thermal vias"),
            ])
        }),
        "",
    ),
    field(
        "series",
        "R_ext series",
        Kind::Choice(|_| options(&[("E12", "E12"), ("E24", "E24"), ("E48", "E48"), ("", "E96"), ("E192", "E192")])),
        "",
    )
    .only(Part::has_rext),
    field("resistor_tolerance", "Resistor tolerance", Kind::Value(Unit::Ratio), "1"),
];

pub const OF_DESIGN: [&[Field]; 4] = [NAME, CONDITIONS, TIMING, BOARD];
pub const OF_DRIVER: [&[Field]; 5] = [DRIVER, CHOICES, SCANNING, LIGHT, OVERRIDES];
pub const OF_LOAD: [&[Field]; 2] = [LOAD, LOAD_MORE];
