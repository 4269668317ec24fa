//! Every input of the form: its key in the design file, its label, its kind, and the parts that it applies to.

use super::kind::Kind;
use crate::calc::dropper::DropKind;
use crate::design::model::presets::PRESETS;
use crate::design::operating::OperatingPoint;
use crate::parts::{Part, Protocol, ShortThreshold};
use crate::units::{Unit, show};
use crate::web::widgets::Choice;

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
    /// It takes both columns of the form.
    pub is_wide: bool,
}

/// Fields that fold away under one title.
pub struct Group {
    pub title: &'static str,
    pub of_design: &'static [Field],
    pub of_driver: &'static [Field],
    pub note: &'static str,
}

const fn field(key: &'static str, label: &'static str, kind: Kind, hint: &'static str) -> Field {
    Field { key, label, kind, hint, solved: |_, _| None, applies: |_| true, is_wide: false }
}

impl Field {
    const fn wide(self) -> Field {
        Field { is_wide: true, ..self }
    }

    const fn only(self, applies: fn(&Part) -> bool) -> Field {
        Field { applies, ..self }
    }

    const fn solved(self, solved: fn(&OperatingPoint, usize) -> Option<String>) -> Field {
        Field { solved, ..self }
    }
}

fn options(pairs: &[(&str, &str)]) -> Vec<Choice> {
    pairs.iter().map(|&(value, label)| Choice::new(value, label)).collect()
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

fn packages(part: Option<&Part>) -> Vec<Choice> {
    let packages = part.into_iter().flat_map(|part| &part.packages);
    let named = packages.map(|package| Choice::new(&package.name, format!("{}: {}", package.name, package.outline)));
    options(&[("", "Auto")]).into_iter().chain(named).collect()
}

fn detections(part: Option<&Part>) -> Vec<Choice> {
    let all = [
        ("", "Not decided"),
        ("off", "Off"),
        ("in-message", "In-message"),
        ("compulsory", "Compulsory"),
        ("both", "Both"),
    ];
    options(&all[..if part.is_some_and(|part| part.silent_test_current.is_some()) { 5 } else { 3 }])
}

pub fn presets() -> Vec<Choice> {
    options(&[("", "Custom")])
        .into_iter()
        .chain(PRESETS.iter().map(|preset| Choice::new(preset.name, preset.name)))
        .collect()
}

pub fn drops() -> Vec<Choice> {
    let kinds = DropKind::ALL.map(|kind| (kind.key(), kind.name()));
    [options(&[("", "Auto"), ("none", "None")]), options(&kinds)].concat()
}

/// The value of each kind of voltage drop, in the order of `DropKind::ALL`.
pub const DROP_VALUES: [Field; 4] = {
    const fn value(key: &'static str, label: &'static str, kind: Kind) -> Field {
        field(key, label, kind, "sized for you").solved(|point, load| {
            let dropper = point.loads.get(load)?.circuit.dropper?;
            Some(show::number(dropper.value, 2))
        })
    }
    [
        value("drop.resistor", "Series resistor", Kind::Value(Unit::Ohms)),
        value("drop.shared", "Shared resistor", Kind::Value(Unit::Ohms)),
        value("drop.zener", "Zener voltage", Kind::Value(Unit::Volts)),
        value("drop.diodes", "Number of diodes", Kind::Count),
    ]
};

pub const NAME: &[Field] = &[field("name", "Design name", Kind::Text, "Untitled design").wide()];

pub const DRIVER: &[Field] = &[
    field("part", "Part", Kind::Part, "").wide(),
    field("current", "Target current", Kind::Value(Unit::Amps), "")
        .solved(|point, _| Some(show::number(point.setting.amps * 1e3, 2))),
    field("rext", "R_ext", Kind::Rext, "")
        .only(Part::has_rext)
        .solved(|point, _| Some(show::number(point.setting.rext?, 2))),
    field("vdd", "V_DD", Kind::Range, "").solved(|point, _| Some(show::number(point.driver.vdd.typ, 3))),
    field("chips", "Chips", Kind::Count, "1"),
    field("package", "Package", Kind::Choice(packages), "").wide(),
];

pub const RAIL: &[Field] = &[field("vled", "V_LED", Kind::Range, "4.75..5.25")];

pub const LOAD: &[Field] = &[
    field("vf", "V_F of one LED", Kind::Range, "min..max")
        .solved(|point, load| Some(show::range(point.driver.loads.get(load)?.vf).replace(" V", ""))),
    field("leds", "LEDs in series", Kind::Count, "1"),
    field("led", "LED preset", Kind::Preset, ""),
    field("channels", "Channels per chip", Kind::Count, "")
        .solved(|point, load| Some(point.driver.loads.get(load)?.channels.to_string())),
    field("drop", "Voltage drop", Kind::Drop, ""),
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
    field("controller.logic", "MCU logic voltage", Kind::Range, "not checked"),
];

const CHOICES: &[Field] = &[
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

pub const DUTY: &[Field] =
    &[field("duty", "Duty", Kind::Value(Unit::Ratio), "100"), field("scan", "Rows scanned", Kind::Count, "1")];

const SCANNING: &[Field] = &[field("vswitch", "Row switch drop", Kind::Range, "0")];

const TIMING: &[Field] = &[
    field("controller.clock", "Clock", Kind::Value(Unit::Hertz), "part's limit").only(has_clock),
    field("controller.bit_depth", "Bit depth", Kind::Count, "1").only(|part| has_clock(part) && !part.has_greyscale()),
    field("controller.refresh", "Target refresh", Kind::Value(Unit::Rate), "not checked").only(has_clock),
];

pub const BRIGHTNESS: &[Field] = &[
    field("brightness.value", "Brightness", Kind::Plain, "such as mcd"),
    field("brightness.at", "Brightness taken at", Kind::Value(Unit::Amps), "such as 20"),
    field("brightness.share", "Share of white", Kind::Plain, "3, 6 or 1"),
];

pub const TRIM: &[Field] = &[
    field("measured", "Measured current of each chip", Kind::Currents, "19.6 20.4 …").only(has_gain_per_chip).wide(),
    field("chip_gain_codes", "Gain code of each chip", Kind::Codes, "all the same").only(has_gain_per_chip).wide(),
];

const OVERRIDES: &[Field] = &[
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

const BOARD: &[Field] = &[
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

pub const FOLDS: &[Group] = &[
    Group { title: "Gain, detection and name", of_design: &[], of_driver: CHOICES, note: "" },
    Group { title: "Timing and row switch", of_design: TIMING, of_driver: SCANNING, note: "" },
    Group { title: "Limits and resistors", of_design: BOARD, of_driver: &[], note: "" },
    Group {
        title: "Override the part's figures",
        of_design: &[],
        of_driver: OVERRIDES,
        note: "To change any other figure, make your own part under Part.",
    },
];

pub fn of_design() -> impl Iterator<Item = &'static Field> {
    [NAME, CONDITIONS].into_iter().chain(FOLDS.iter().map(|group| group.of_design)).flatten()
}

pub fn of_driver() -> impl Iterator<Item = &'static Field> {
    [DRIVER, RAIL, DUTY, BRIGHTNESS, TRIM].into_iter().chain(FOLDS.iter().map(|group| group.of_driver)).flatten()
}

pub fn of_load() -> impl Iterator<Item = &'static Field> {
    LOAD.iter().chain(LOAD_MORE)
}

/// Whether a driver's field stands beside its result, under Board, instead of in the form.
pub fn is_under_board(field: &Field) -> bool {
    BRIGHTNESS.iter().chain(TRIM).any(|other| other.key == field.key)
}
