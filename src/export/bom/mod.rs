//! The bill of materials: chips, R_ext, series parts and LEDs.

mod designators;

use self::designators::Designators;
use super::csv::csv;
use crate::calc::dropper::{DropKind, ZENER_TOLERANCE};
use crate::design::checks::Status;
use crate::design::model::{DropChoice, Load};
use crate::design::operating::LoadPoint;
use crate::design::operating::assumed::Topic;
use crate::design::{CheckedDriver, Evaluation};
use crate::parts::RextReturn;
use crate::sheet::{assumed_mark, summary};
use crate::units::{Wiring, show};

/// Scripts rely on these columns: add to the end, and never rename or move one.
const HEAD: [&str; 12] = [
    "Driver",
    "Item",
    "Quantity",
    "Value",
    "Tolerance",
    "Package",
    "Ordering code",
    "Note",
    "Designator",
    "Manufacturer",
    "Manufacturer part number",
    "Footprint",
];

/// R_ext dissipates a few milliwatts, so any size will do. This one is the easiest to buy and to rework.
const REXT_SIZE: &str = "0603";

#[derive(Default)]
struct Item<'a> {
    name: String,
    per_chip: u64,
    per_driver: u64,
    value: String,
    tolerance: Option<f64>,
    package: String,
    ordering_code: String,
    note: String,
    rests_on: &'a [Topic],
    /// The designators that the design gives, and the letters of new ones.
    references: Vec<String>,
    prefix: &'static str,
    manufacturer: String,
    footprint: String,
}

pub fn bom(evaluation: &Evaluation) -> String {
    let mut designators = Designators::new(&evaluation.design);
    let mut rows = vec![HEAD.map(String::from).to_vec()];
    for checked in &evaluation.drivers {
        let driver = &checked.point.driver;
        for item in items(checked) {
            let quantity = item.per_chip * u64::from(driver.chips) + item.per_driver;
            let notes = [item.note, assumed_mark(&checked.assumptions.under(item.rests_on))];
            rows.push(vec![
                driver.name.clone(),
                item.name,
                quantity.to_string(),
                item.value,
                item.tolerance.map_or(String::new(), |ratio| format!("±{}", show::percent(ratio))),
                item.package,
                item.ordering_code.clone(),
                notes.into_iter().filter(|note| !note.is_empty()).collect::<Vec<_>>().join(", "),
                designators.list(&item.references, item.prefix, quantity),
                item.manufacturer,
                item.ordering_code,
                item.footprint,
            ]);
        }
    }
    csv(&rows)
}

fn items(checked: &CheckedDriver) -> Vec<Item<'static>> {
    let point = &checked.point;
    let mut items = vec![chip(checked)];
    items.extend(rext(checked));
    items.extend(pull_ups(checked));
    for (index, load) in point.driver.loads.iter().enumerate() {
        items.extend(dropper(load, point.load(index), point.driver.board.resistor_tolerance));
        if load.leds > 0 {
            let vf = point.load(index).map(|solved| solved.circuit.vf).or(load.vf);
            let parallel = if load.parallel > 1 { format!("{} in parallel, ", load.parallel) } else { String::new() };
            items.push(Item {
                name: format!("LED for {}", load.name),
                per_chip: u64::from(load.strings()) * u64::from(load.leds) * u64::from(point.driver.scan),
                value: vf.map_or("not known yet".into(), |vf| format!("V_F {}", show::range(vf))),
                note: format!("{} in series, {parallel}{}", load.leds, show::count(point.driver.scan, "row")),
                rests_on: &[Topic::Pin],
                references: load.references.leds.clone(),
                prefix: "D",
                ..Item::default()
            });
        }
    }
    items
}

fn chip(checked: &CheckedDriver) -> Item<'static> {
    let driver = &checked.point.driver;
    let package = &driver.part.packages[checked.point.package];
    let code = driver.ordering_code.as_ref().or(package.ordering.first());
    let mut notes = Vec::new();
    notes.extend((checked.verdict() != Status::Pass).then(|| summary::verdict(checked.checks.iter())));
    let addresses: Vec<String> = driver.addresses().into_iter().map(|address| show::hex(address, 8)).collect();
    notes.extend((!addresses.is_empty()).then(|| format!("I²C at {}", addresses.join(" "))));
    notes.extend(driver.vreg_wiring().map(|wiring| wiring.name().to_owned()));
    notes.extend(code.is_none().then(|| "the datasheet gives no ordering code".to_owned()));
    Item {
        name: "LED driver".into(),
        per_chip: 1,
        value: driver.part.name.clone(),
        package: format!("{} ({})", package.name, package.outline),
        ordering_code: code.cloned().unwrap_or_default(),
        note: notes.join(", "),
        rests_on: Topic::JUNCTION,
        references: driver.references.chips.clone(),
        prefix: "U",
        manufacturer: driver.part.vendor.clone(),
        footprint: package.outline.clone(),
        ..Item::default()
    }
}

/// The two resistors of an I²C bus, listed with the first driver on it.
fn pull_ups(checked: &CheckedDriver) -> Option<Item<'static>> {
    let driver = &checked.point.driver;
    let bus = driver.i2c_bus().filter(|bus| bus.others.iter().all(|other| other.index > bus.own.index))?;
    let given = driver.board.controller.pull_up.map(f64::from);
    let ohms = given.or_else(|| bus.pull_ups(bus.capacitance()).choice())?;
    Some(Item {
        name: "I²C pull-up".into(),
        per_driver: 2,
        value: show::ohms(ohms),
        tolerance: Some(driver.board.resistor_tolerance),
        package: format!("SMD {REXT_SIZE}"),
        note: "on SCL and SDA, unless the bus has them elsewhere".into(),
        rests_on: if given.is_some() { &[] } else { &[Topic::Bus] },
        prefix: "R",
        footprint: format!("R_{REXT_SIZE}"),
        ..Item::default()
    })
}

/// A line for each resistor or trimmer of the network.
fn rext(checked: &CheckedDriver) -> Vec<Item<'static>> {
    let (point, driver) = (&checked.point, &checked.point.driver);
    let Some(network) = point.rext() else { return Vec::new() };
    let count = network.elements().len();
    let sets = match point.setting.trim_range(driver) {
        Some((least, most)) => show::span(least, most, show::amps),
        None => show::amps(point.setting.amps),
    };
    let wiring = match network.wiring() {
        _ if count == 1 => String::new(),
        Wiring::Series => format!("one of {count} in series, which together "),
        Wiring::Parallel => format!("one of {count} in parallel, which together "),
    };
    let rail = if driver.part.rext_return() == RextReturn::Vdd { ", goes to V_DD" } else { "" };
    let mut items = Vec::new();
    for (place, element) in network.elements().iter().enumerate() {
        let is_trimmer = element.is_trimmer();
        items.push(Item {
            name: if is_trimmer { "R_ext trimmer" } else { "R_ext" }.into(),
            per_chip: 1,
            value: show::ohms(element.high),
            tolerance: Some(element.tolerance_or(driver.board.resistor_tolerance)),
            package: if is_trimmer { String::new() } else { format!("SMD {REXT_SIZE}") },
            note: format!("{wiring}{} {sets}{rail}", if count == 1 { "sets" } else { "set" }),
            rests_on: &[Topic::Law],
            references: driver.references.rext.iter().skip(place).step_by(count).cloned().collect(),
            prefix: if is_trimmer { "RV" } else { "R" },
            footprint: if is_trimmer { "Trimmer".into() } else { format!("R_{REXT_SIZE}") },
            ..Item::default()
        });
    }
    items
}

/// A dropper that is given is listed even while its load lacks an input, though it cannot be sized yet.
fn dropper(load: &Load, solved: Option<&LoadPoint>, resistor_tolerance: f64) -> Option<Item<'static>> {
    let given = if let DropChoice::Given(dropper) = load.drop { dropper } else { None };
    let dropper = solved.map_or(given, |solved| solved.circuit.dropper)?;
    let (value, tolerance) = match dropper.kind {
        DropKind::Resistor | DropKind::Shared => (show::ohms(dropper.value), Some(resistor_tolerance)),
        DropKind::Zener => (show::set_volts(dropper.value), Some(ZENER_TOLERANCE)),
        DropKind::Diodes => (
            solved.map_or("silicon".into(), |solved| format!("silicon, for {}", show::amps(solved.dropper_amps()))),
            None,
        ),
    };
    let watts = solved.map(LoadPoint::dropper_watts);
    let size = watts.map_or(String::new(), |watts| dropper.size(watts));
    // A spreadsheet would turn a bare 0805 into 805.
    let is_chip = size.starts_with(|c: char| c.is_ascii_digit());
    Some(Item {
        name: format!("{} for {}", dropper.kind.name(), load.name),
        per_chip: dropper.count(load.strings()).into(),
        value,
        tolerance,
        package: if is_chip { format!("SMD {size}") } else { size.clone() },
        note: watts.map_or("its power is not known yet".into(), |watts| format!("up to {} each", show::watts(watts))),
        rests_on: Topic::LOW_CORNER,
        references: load.references.drop.clone(),
        prefix: if dropper.ohms().is_some() { "R" } else { "D" },
        footprint: if is_chip { format!("R_{size}") } else { size },
        ..Item::default()
    })
}
