//! Every input of the form: its key in the design file, its label and its kind. The key knows the parts that it applies to.

use super::choices;
use super::companions;
use super::definition::{Field, Group, field};
use super::kind::Kind;
use crate::calc::dropper::DropKind;
use crate::design::file::keys::{Key, design_key, driver_key, load_key};
use crate::units::{Unit, show};

/// The value of each kind of voltage drop, in the order of `DropKind::ALL`.
pub const DROP_VALUES: [Field; 4] = {
    const fn value(key: Key, label: &'static str, kind: Kind) -> Field {
        field(key, label, kind, "sized for you")
            .solved(|point, load| Some(show::number(point.load(load)?.circuit.dropper?.value, 2)))
            .also(companions::keep_drop_kind)
    }
    [
        value(load_key::drop_value(DropKind::Resistor), "Series resistor", Kind::Value(Unit::Ohms)),
        value(load_key::drop_value(DropKind::Shared), "Shared resistor", Kind::Value(Unit::Ohms)),
        value(load_key::drop_value(DropKind::Zener), "Zener voltage", Kind::Value(Unit::Volts)),
        value(load_key::drop_value(DropKind::Diodes), "Number of diodes", Kind::Count),
    ]
};

pub const NAME: &[Field] = &[field(design_key::NAME.key, "Design name", Kind::Text, "Untitled design").wide()];

pub const DRIVER: &[Field] = &[
    field(driver_key::PART.key, "Part", Kind::Part, "").wide(),
    field(driver_key::CURRENT.key, "Target current", Kind::Value(Unit::Amps), "")
        .solved(|point, _| Some(show::number(point.setting.amps * 1e3, 2))),
    field(driver_key::REXT.key, "R_ext", Kind::Rext, "")
        .solved(|point, _| Some(point.rext()?.to_string().replace(" Ω", "").replace(" kΩ", "k"))),
    field(driver_key::VDD.key, "V_DD", Kind::Range, "").solved(|point, _| Some(show::number(point.driver.vdd.typ, 3))),
    field(driver_key::CHIPS.key, "Chips", Kind::Count, "1"),
    field(driver_key::PACKAGE.key, "Package", Kind::Choice(choices::packages), "").wide(),
    field(driver_key::VREG.key, "V_REG pin", Kind::Choice(choices::vreg_wirings), "").wide(),
];

pub const RAIL: &[Field] = &[field(driver_key::VLED.key, "V_LED", Kind::Range, "not given")];

pub const LOAD: &[Field] = &[
    field(load_key::VF.key, "V_F of one LED", Kind::Range, "not given").also(companions::adopt_leds).solved(
        |point, load| {
            let vf = point.load(load).map(|load| load.circuit.vf).or(point.driver.loads.get(load)?.vf)?;
            let text = format!("{}..{}", show::number(vf.min, 2), show::number(vf.max, 2));
            Some(if vf.max > 0.0 { text } else { "no LEDs".into() })
        },
    ),
    field(load_key::LEDS.key, "LEDs in series", Kind::Count, "1"),
    field(load_key::PRESET.key, "LED preset", Kind::Preset, ""),
    field(load_key::CHANNELS.key, "Channels per chip", Kind::Count, "")
        .solved(|point, load| Some(point.driver.loads.get(load)?.channels.to_string())),
    field(load_key::DROP.key, "Voltage drop", Kind::Drop, ""),
];

pub const LOAD_WIRING: &[Field] = &[
    field(load_key::JOINED.key, "Outputs joined", Kind::Count, "1"),
    field(load_key::PARALLEL.key, "Strings in parallel", Kind::Count, "1"),
    field(load_key::VLED.key, "Own V_LED rail", Kind::Range, "as above"),
    field(load_key::SWITCHED.key, "Current is set by", Kind::Choice(choices::switched), ""),
    field(load_key::OUTPUTS.key, "Output numbers", Kind::Codes, "the next free ones").wide(),
];

pub const LOAD_MORE: &[Field] = &[
    field(load_key::NAME.key, "Load name", Kind::Text, ""),
    field(load_key::LED_MAX.key, "LED current limit", Kind::Value(Unit::Amps), "not checked")
        .solved(|point, load| Some(show::number(point.driver.loads.get(load)?.led_max? * 1e3, 2))),
    field(load_key::VF_SHORT.key, "V_F when shorted", Kind::Value(Unit::Volts), "0"),
    field(load_key::VF_TEST.key, "V_F in a test", Kind::Range, "assumed"),
    field(load_key::LED_REFERENCES.key, "LED designators", Kind::Names, "numbered"),
    field(load_key::DROP_REFERENCES.key, "Resistor designators", Kind::Names, "numbered"),
];

pub const DUTY: &[Field] = &[
    field(driver_key::DUTY.key, "Duty", Kind::Value(Unit::Ratio), "100"),
    field(driver_key::SCAN.key, "Rows scanned", Kind::Count, "1")
        .solved(|point, _| Some(point.driver.scan.to_string())),
];

pub const CONDITIONS: &[Field] = &[
    field(design_key::AMBIENT.key, "Ambient", Kind::Value(Unit::Celsius), "25"),
    field(design_key::LOGIC.key, "MCU logic voltage", Kind::Range, "not checked"),
];

const PCB: &[Field] = &[
    field(design_key::PCB_SIZE.key, "Board size", Kind::Size, "not given").also(companions::two_layers),
    field(design_key::PCB_LAYERS.key, "Copper layers", Kind::Count, "2"),
    field(design_key::PCB_COPPER.key, "Copper weight", Kind::Value(Unit::Copper), "1"),
    field(design_key::PCB_POUR.key, "Far side in copper", Kind::Value(Unit::Ratio), "50"),
    field(design_key::PCB_OPEN_FACES.key, "Faces in free air", Kind::Choice(choices::open_faces), ""),
    field(design_key::PCB_LEDS_ON_BOARD.key, "The LEDs are", Kind::Choice(choices::leds_on_board), ""),
];

const CHOICES: &[Field] = &[
    field(driver_key::GAIN_CODE.key, "Gain code", Kind::GainCode, "")
        .solved(|point, _| Some(point.driver.part.gain()?.in_force(point.setting.code).to_string())),
    field(driver_key::DIM_TO.key, "Dim down to", Kind::Value(Unit::Amps), "no dimming"),
    field(driver_key::TRIM_TO.key, "Trimmer down to", Kind::Value(Unit::Amps), "no trimmer"),
    field(driver_key::DETECTION.key, "Short detection", Kind::Choice(choices::detections), ""),
    field(driver_key::THRESHOLD_CODE.key, "Threshold code", Kind::Count, "best")
        .solved(|point, _| Some(point.threshold_code()?.to_string())),
    field(driver_key::COLOUR.key, "LED colour", Kind::Choice(choices::colours), ""),
];

const SCANNING: &[Field] = &[
    field(driver_key::PERIOD.key, "Period of the duty", Kind::Value(Unit::Period), "not given"),
    field(driver_key::VSWITCH.key, "Row switch drop", Kind::Range, "0"),
];

const TIMING: &[Field] = &[
    field(design_key::CLOCK.key, "Clock", Kind::Value(Unit::Hertz), "part's limit"),
    field(design_key::GSCLK.key, "GSCLK", Kind::Value(Unit::Hertz), "part's limit"),
    field(design_key::BIT_DEPTH.key, "Bit depth", Kind::Count, "1"),
    field(design_key::REFRESH.key, "Target refresh", Kind::Value(Unit::Rate), "not checked"),
];

const BUS_PLACE: &[Field] = &[
    field(driver_key::ADDRESSES.key, "Address of each chip", Kind::Addresses, "").solved(|point, _| {
        Some(point.driver.addresses().iter().map(|&address| show::hex(address, 8)).collect::<Vec<_>>().join(" "))
    }),
    field(driver_key::BUS.key, "Bus name", Kind::Text, "the one bus"),
];

const BUS: &[Field] = &[
    field(design_key::I2C_CLOCK.key, "Bus clock", Kind::Kilohertz, "")
        .solved(|point, _| point.driver.part.i2c.is_some().then(|| show::number(point.driver.bus_clock() / 1e3, 1))),
    field(design_key::PULL_UP.key, "Pull-up resistor", Kind::Value(Unit::Ohms), "not checked"),
    field(design_key::BUS_CAPACITANCE.key, "Bus capacitance", Kind::Value(Unit::Farads), "assumed"),
];

const NAMES: &[Field] = &[
    field(driver_key::NAME.key, "Driver name", Kind::Text, ""),
    field(driver_key::CHAIN.key, "Chain name", Kind::Text, "its own chain"),
    field(driver_key::CHIP_REFERENCES.key, "Chip designators", Kind::Names, "numbered"),
    field(driver_key::REXT_REFERENCES.key, "R_ext designators", Kind::Names, "numbered"),
];

pub const BRIGHTNESS: &[Field] = &[
    field(driver_key::BRIGHTNESS.key, "Brightness", Kind::Plain, "such as 600 mcd"),
    field(driver_key::BRIGHTNESS_AT.key, "Brightness taken at", Kind::Value(Unit::Amps), "such as 20"),
    field(driver_key::BRIGHTNESS_SHARE.key, "Share of white", Kind::Plain, "3, 6 or 1"),
];

pub const TRIM: &[Field] = &[
    field(driver_key::MEASURED.key, "Measured current of each chip", Kind::Currents, "19.6 20.4 …").wide(),
    field(driver_key::CHIP_GAIN_CODES.key, "Gain code of each chip", Kind::Codes, "all the same").wide(),
];

const OVERRIDES: &[Field] = &[
    field(driver_key::OWN_THETA_JA.key, "θJA", Kind::Value(Unit::Theta), "")
        .solved(|point, _| Some(show::number(point.cooling.listed, 2))),
    field(driver_key::OWN_HEADROOM.key, "Headroom", Kind::Value(Unit::Volts), "")
        .solved(|point, _| Some(show::number(point.setting.headroom, 2))),
    field(driver_key::OWN_IDD.key, "I_DD", Kind::Value(Unit::Amps), "")
        .solved(|point, _| Some(show::number(point.driver.idd(point.setting.bias_amps) * 1e3, 2))),
    field(driver_key::OWN_CHIP_TOLERANCE.key, "Chip tolerance", Kind::Value(Unit::Ratio), "")
        .solved(|point, _| Some(show::number(point.setting.tolerances.chip * 100.0, 2))),
    field(driver_key::OWN_CHANNEL_TOLERANCE.key, "Channel tolerance", Kind::Value(Unit::Ratio), "")
        .solved(|point, _| Some(show::number(point.setting.tolerances.channel * 100.0, 2))),
];

const LIMITS: &[Field] = &[
    field(design_key::TJ_MAX.key, "Junction limit", Kind::Value(Unit::Celsius), "")
        .solved(|point, _| Some(show::number(point.heat.junction_limit, 1))),
    field(design_key::BOARD.key, "Test board for θJA", Kind::Choice(choices::test_boards), ""),
    field(design_key::SERIES.key, "R_ext series", Kind::Choice(choices::series), ""),
    field(design_key::RESISTOR_TOLERANCE.key, "Resistor tolerance", Kind::Value(Unit::Ratio), "1"),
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
    BRIGHTNESS.iter().chain(TRIM).any(|other| other.key.name == field.key.name)
}
