//! Every input of the form: its key in the design file, its label, its kind, and the parts that it applies to.

use super::choices::{detections, options, packages};
use super::companions;
use super::definition::{Field, Group, field};
use super::kind::Kind;
use crate::parts::{LogicSupply, Part, Protocol, ShortThreshold};
use crate::units::{Unit, show};

fn has_gain(part: &Part) -> bool {
    part.gain().is_some()
}

fn has_gain_per_chip(part: &Part) -> bool {
    has_gain(part) && has_clock(part)
}

fn has_clock(part: &Part) -> bool {
    !matches!(part.protocol.value, Protocol::SingleWire { .. })
}

fn drives_strings(part: &Part) -> bool {
    part.matrix.is_none()
}

fn is_shifted(part: &Part) -> bool {
    has_clock(part) && !is_i2c(part)
}

fn is_i2c(part: &Part) -> bool {
    part.i2c.is_some()
}

fn has_regulator(part: &Part) -> bool {
    matches!(part.logic_supply.as_ref().map(|figure| &figure.value), Some(LogicSupply::Regulator { .. }))
}

fn takes_gsclk(part: &Part) -> bool {
    part.protocol.value == Protocol::GreyscaleDotCorrection
}

fn detects_shorts(part: &Part) -> bool {
    part.short_threshold.is_some()
}

/// The value of each kind of voltage drop, in the order of `DropKind::ALL`.
pub const DROP_VALUES: [Field; 4] = {
    const fn value(key: &'static str, label: &'static str, kind: Kind) -> Field {
        field(key, label, kind, "sized for you")
            .solved(|point, load| Some(show::number(point.load(load)?.circuit.dropper?.value, 2)))
            .also(companions::keep_drop_kind)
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
        .solved(|point, _| Some(point.rext()?.to_string().replace(" Ω", "").replace(" kΩ", "k"))),
    field("vdd", "V_DD", Kind::Range, "").solved(|point, _| Some(show::number(point.driver.vdd.typ, 3))),
    field("chips", "Chips", Kind::Count, "1"),
    field("package", "Package", Kind::Choice(packages), "").wide(),
    field(
        "vreg",
        "V_REG pin",
        Kind::Choice(|_| {
            options(&[("", "Auto"), ("internal", "From the internal regulator"), ("tied", "Tied to the supply")])
        }),
        "",
    )
    .only(has_regulator)
    .wide(),
];

pub const RAIL: &[Field] = &[field("vled", "V_LED", Kind::Range, "not given").only(drives_strings)];

pub const LOAD: &[Field] = &[
    field("vf", "V_F of one LED", Kind::Range, "not given").also(companions::adopt_leds).solved(|point, load| {
        let vf = point.load(load).map(|load| load.circuit.vf).or(point.driver.loads.get(load)?.vf)?;
        let text = format!("{}..{}", show::number(vf.min, 2), show::number(vf.max, 2));
        Some(if vf.max > 0.0 { text } else { "no LEDs".into() })
    }),
    field("leds", "LEDs in series", Kind::Count, "1"),
    field("led", "LED preset", Kind::Preset, ""),
    field("channels", "Channels per chip", Kind::Count, "")
        .solved(|point, load| Some(point.driver.loads.get(load)?.channels.to_string())),
    field("drop", "Voltage drop", Kind::Drop, "").only(drives_strings),
];

pub const LOAD_WIRING: &[Field] = &[
    field("joined", "Outputs joined", Kind::Count, "1").only(drives_strings),
    field("parallel", "Strings in parallel", Kind::Count, "1").only(drives_strings),
    field("vled", "Own V_LED rail", Kind::Range, "as above").only(drives_strings),
    field(
        "switched",
        "Current is set by",
        Kind::Choice(|_| options(&[("", "The chip"), ("true", "The resistor")])),
        "",
    )
    .only(drives_strings),
    field("outputs", "Output numbers", Kind::Codes, "the next free ones").wide(),
];

pub const LOAD_MORE: &[Field] = &[
    field("name", "Load name", Kind::Text, ""),
    field("led_max", "LED current limit", Kind::Value(Unit::Amps), "not checked")
        .solved(|point, load| Some(show::number(point.driver.loads.get(load)?.led_max? * 1e3, 2))),
    field("vf_short", "V_F when shorted", Kind::Value(Unit::Volts), "0").only(detects_shorts),
    field("vf_test", "V_F in a test", Kind::Range, "assumed").only(|part| part.silent_test_current.is_some()),
    field("references.leds", "LED designators", Kind::Names, "numbered"),
    field("references.drop", "Resistor designators", Kind::Names, "numbered"),
];

pub const DUTY: &[Field] = &[
    field("duty", "Duty", Kind::Value(Unit::Ratio), "100"),
    field("scan", "Rows scanned", Kind::Count, "1").solved(|point, _| Some(point.driver.scan.to_string())),
];

pub const CONDITIONS: &[Field] = &[
    field("ambient", "Ambient", Kind::Value(Unit::Celsius), "25"),
    field("controller.logic", "MCU logic voltage", Kind::Range, "not checked"),
];

const PCB: &[Field] = &[
    field("pcb.size", "Board size", Kind::Size, "not given").also(companions::two_layers),
    field("pcb.layers", "Copper layers", Kind::Count, "2"),
    field("pcb.copper", "Copper weight", Kind::Value(Unit::Copper), "1"),
    field("pcb.pour", "Far side in copper", Kind::Value(Unit::Ratio), "50"),
    field("pcb.open_faces", "Faces in free air", Kind::Choice(|_| options(&[("", "2"), ("1", "1")])), ""),
    field(
        "pcb.leds_on_board",
        "The LEDs are",
        Kind::Choice(|_| options(&[("", "On this board"), ("false", "Elsewhere")])),
        "",
    ),
];

const CHOICES: &[Field] = &[
    field("gain_code", "Gain code", Kind::GainCode, "")
        .only(has_gain)
        .solved(|point, _| Some(point.driver.part.gain()?.in_force(point.setting.code).to_string())),
    field("dim_to", "Dim down to", Kind::Value(Unit::Amps), "no dimming").only(has_gain),
    field("trim_to", "Trimmer down to", Kind::Value(Unit::Amps), "no trimmer").only(Part::has_rext),
    field("detection", "Short detection", Kind::Choice(detections), "").only(detects_shorts),
    field("threshold_code", "Threshold code", Kind::Count, "best")
        .only(|part| {
            matches!(part.short_threshold.as_ref().map(|figure| &figure.value), Some(ShortThreshold::Selectable { .. }))
        })
        .solved(|point, _| Some(point.threshold_code()?.to_string())),
    field(
        "colour",
        "LED colour",
        Kind::Choice(|_| options(&[("", "Auto"), ("red", "Red"), ("green", "Green"), ("blue", "Blue")])),
        "",
    )
    .only(|part| matches!(part.protocol.value, Protocol::ColourWord { .. })),
];

const SCANNING: &[Field] = &[
    field("period", "Period of the duty", Kind::Value(Unit::Period), "not given"),
    field("vswitch", "Row switch drop", Kind::Range, "0").only(drives_strings),
];

const TIMING: &[Field] = &[
    field("controller.clock", "Clock", Kind::Value(Unit::Hertz), "part's limit").only(is_shifted),
    field("controller.gsclk", "GSCLK", Kind::Value(Unit::Hertz), "part's limit").only(takes_gsclk),
    field("controller.bit_depth", "Bit depth", Kind::Count, "1")
        .only(|part| has_clock(part) && drives_strings(part) && !part.has_greyscale()),
    field("controller.refresh", "Target refresh", Kind::Value(Unit::Rate), "not checked").only(has_clock),
];

const BUS_PLACE: &[Field] = &[
    field("addresses", "Address of each chip", Kind::Addresses, "").only(is_i2c).solved(|point, _| {
        Some(point.driver.addresses().iter().map(|&address| show::hex(address, 8)).collect::<Vec<_>>().join(" "))
    }),
    field("bus", "Bus name", Kind::Text, "the one bus").only(is_i2c),
];

const BUS: &[Field] = &[
    field("controller.i2c_clock", "Bus clock", Kind::Kilohertz, "")
        .only(is_i2c)
        .solved(|point, _| point.driver.part.i2c.is_some().then(|| show::number(point.driver.bus_clock() / 1e3, 1))),
    field("controller.pull_up", "Pull-up resistor", Kind::Value(Unit::Ohms), "not checked").only(is_i2c),
    field("controller.bus_capacitance", "Bus capacitance", Kind::Value(Unit::Farads), "assumed").only(is_i2c),
];

const NAMES: &[Field] = &[
    field("name", "Driver name", Kind::Text, ""),
    field("chain", "Chain name", Kind::Text, "its own chain").only(is_shifted),
    field("references.chips", "Chip designators", Kind::Names, "numbered"),
    field("references.rext", "R_ext designators", Kind::Names, "numbered").only(Part::has_rext),
];

pub const BRIGHTNESS: &[Field] = &[
    field("brightness.value", "Brightness", Kind::Plain, "such as 600 mcd"),
    field("brightness.at", "Brightness taken at", Kind::Value(Unit::Amps), "such as 20"),
    field("brightness.share", "Share of white", Kind::Plain, "3, 6 or 1"),
];

pub const TRIM: &[Field] = &[
    field("measured", "Measured current of each chip", Kind::Currents, "19.6 20.4 …").only(has_gain_per_chip).wide(),
    field("chip_gain_codes", "Gain code of each chip", Kind::Codes, "all the same").only(has_gain_per_chip).wide(),
];

const OVERRIDES: &[Field] = &[
    field("overrides.theta_ja", "θJA", Kind::Value(Unit::Theta), "")
        .solved(|point, _| Some(show::number(point.cooling.listed, 2))),
    field("overrides.headroom", "Headroom", Kind::Value(Unit::Volts), "")
        .solved(|point, _| Some(show::number(point.setting.headroom, 2))),
    field("overrides.idd", "I_DD", Kind::Value(Unit::Amps), "")
        .solved(|point, _| Some(show::number(point.driver.idd(point.setting.bias_amps) * 1e3, 2))),
    field("overrides.chip_tolerance", "Chip tolerance", Kind::Value(Unit::Ratio), "")
        .solved(|point, _| Some(show::number(point.setting.tolerances.chip * 100.0, 2))),
    field("overrides.channel_tolerance", "Channel tolerance", Kind::Value(Unit::Ratio), "")
        .solved(|point, _| Some(show::number(point.setting.tolerances.channel * 100.0, 2))),
];

const LIMITS: &[Field] = &[
    field("tj_max", "Junction limit", Kind::Value(Unit::Celsius), "")
        .solved(|point, _| Some(show::number(point.heat.junction_limit, 1))),
    field(
        "board",
        "Test board for θJA",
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
    Group { title: "I²C bus", of_design: BUS, of_driver: BUS_PLACE, note: "Addresses have 7 bits, such as 0x60." },
    Group {
        title: "Your circuit board",
        of_design: PCB,
        of_driver: &[],
        note: "Type a size such as 160 x 80. Without one, θJA is for one chip alone on the vendor's test board.",
    },
    Group {
        title: "Gain, trimmer and detection",
        of_design: &[],
        of_driver: CHOICES,
        note: "R_ext itself can be typed as it is built: 619 + 82.5, 715 || 37k4, 1k2 + 0..5k, or 4.3k(1%).",
    },
    Group { title: "Timing and row switch", of_design: TIMING, of_driver: SCANNING, note: "" },
    Group {
        title: "Name, chain and designators",
        of_design: &[],
        of_driver: NAMES,
        note: "Drivers with the same chain name are one chain, the first nearest the MCU.",
    },
    Group { title: "Limits and resistors", of_design: LIMITS, of_driver: &[], note: "" },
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
    [LOAD, LOAD_WIRING, LOAD_MORE].into_iter().flatten()
}

/// Whether a driver's field stands beside its result, under Board, instead of in the form.
pub fn is_under_board(field: &Field) -> bool {
    BRIGHTNESS.iter().chain(TRIM).any(|other| other.key == field.key)
}
