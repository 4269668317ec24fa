//! An I²C bus: each chip's address and wiring, the time for a picture, and the pull-up resistors.

use super::{Block, INPUTS, Line, Row, Section, Table};
use crate::calc::i2c::{self, CONTROLLER_CAPACITANCE, LOW_LEVEL};
use crate::design::CheckedDriver;
use crate::design::model::Driver;
use crate::design::model::bus::{Bus, PullUps, WIRING_CAPACITANCE};
use crate::design::operating::assumed::Topic;
use crate::parts::I2c;
use crate::units::show::{self, count, farads, hertz, ohms, seconds, set_amps, set_volts};

const CAPACITANCES: [f64; 4] = [50e-12, 100e-12, 200e-12, 400e-12];

/// `None` unless the part is I²C.
pub fn section(checked: &CheckedDriver) -> Option<Section> {
    let driver = &checked.point.driver;
    let (figures, bus) = (driver.part.i2c.as_ref()?, driver.i2c_bus()?);
    let mut rows = vec![fit_row(driver, figures), clock_row(driver, figures, &bus), frame_row(&bus)];
    rows.extend(
        [capacitance_row(figures, &bus), pull_up_row(figures, &bus)].map(|row| row.resting_on(checked, &[Topic::Bus])),
    );
    let title =
        driver.bus.name.as_ref().map_or_else(|| "I²C bus".into(), |name| format!("I²C bus {}", show::quote(name)));
    Some(Section::new(&title, vec![addresses(driver, figures, &bus), Block::Rows(rows), by_capacitance(&bus)]))
}

/// For the summary; `None` unless the part is I²C.
pub fn address_row(driver: &Driver) -> Option<Row> {
    let addresses = driver.addresses();
    let first: Vec<String> = addresses.iter().take(3).map(|&address| show::hex(address, 8)).collect();
    let detail = match addresses[..] {
        [] => return None,
        [_] if driver.part.i2c.as_ref()?.address.value.pins.is_empty() => "fixed".into(),
        [only] => driver.part.address_wiring(only),
        _ if addresses.len() > first.len() => format!("and {} more", addresses.len() - first.len()),
        _ => String::new(),
    };
    Some(Row::new("I²C address", first.join(", ")).detail(detail))
}

fn addresses(driver: &Driver, figures: &I2c, bus: &Bus) -> Block {
    let rule = &figures.address.value;
    let mut lines = Vec::new();
    // Beyond this many, addresses repeat whatever the wiring.
    for (chip, &address) in bus.own.addresses.iter().enumerate().take(128) {
        let name = driver.references.chips.get(chip).cloned().unwrap_or_else(|| (chip + 1).to_string());
        let wiring = driver.part.address_wiring(address);
        lines.push(Line::new(vec![name, show::hex(address, 8), show::hex(address << 1, 8), wiring]));
    }
    let is_chosen = driver.bus.given.is_empty() && !rule.pins.is_empty();
    let caption = if is_chosen { "Addresses, chosen from the free ones" } else { "Addresses" };
    Block::Table(Table::new(caption, &["Chip", "7-bit address", "With the write bit", "Address pins"], lines))
}

fn fit_row(driver: &Driver, figures: &I2c) -> Row {
    let rule = &figures.address.value;
    let (usable, free) = (i2c::usable_addresses(rule).len(), driver.free_addresses(&driver.bus.members).len());
    let detail = if free < usable { format!("{free} beside the other drivers' chips") } else { String::new() };
    let formula = match rule.count() as usize - usable {
        0 => format!("The pins select {} addresses", rule.count()),
        lost => format!(
            "The pins select {} addresses, of which {lost} are reserved or answered by every chip",
            rule.count()
        ),
    };
    let formula = if rule.pins.is_empty() { "The address is fixed".into() } else { formula };
    Row::new("Chips that fit one bus", usable.to_string()).detail(detail).how(formula, "", figures.address.citation())
}

fn clock_row(driver: &Driver, figures: &I2c, bus: &Bus) -> Row {
    let basis = if driver.given_bus_clock().is_some() { "" } else { "not given; " };
    let detail = format!("{basis}{}; the chips on the bus allow {}", bus.mode().name, hertz(bus.clock_max()));
    let formula = "The given clock, or else 400 kHz; 100 kHz if the given pull-ups are too weak for that".into();
    Row::new("Clock", hertz(bus.clock)).detail(detail).how(formula, "", figures.clock_max.citation())
}

fn frame_row(bus: &Bus) -> Row {
    let time = bus.frame_time();
    let detail = format!("every LED of {}; up to {}", count(bus.chips(), "chip"), hertz(1.0 / time));
    let formula = format!(
        "{} clocks / {}\n9 clocks for each byte, the address included, and 2 for each START and STOP",
        show::number(time * bus.clock, 0),
        hertz(bus.clock)
    );
    Row::new("Frame time", seconds(time)).detail(detail).how(formula, "back-to-back bytes", INPUTS.into())
}

fn capacitance_row(figures: &I2c, bus: &Bus) -> Row {
    let limit = format!("the limit is {}", farads(bus.capacitance_max().value));
    let row = Row::new("Bus capacitance", farads(bus.capacitance()));
    if bus.given_capacitance.is_some() {
        return row.detail(format!("on each line; {limit}"));
    }
    let formula = format!(
        "{} for {} + {} for the MCU + {} for wiring",
        farads(bus.pin_capacitance() - CONTROLLER_CAPACITANCE),
        count(bus.chips(), "chip"),
        farads(CONTROLLER_CAPACITANCE),
        farads(WIRING_CAPACITANCE)
    );
    row.detail(format!("not given, so estimated; {limit}")).how(formula, "", figures.pin_capacitance.citation())
}

fn span(range: PullUps) -> String {
    if range.min <= range.max { format!("{} to {}", range.shown_min(), range.shown_max()) } else { "none".into() }
}

fn pull_up_row(figures: &I2c, bus: &Bus) -> Row {
    let range = bus.pull_ups(bus.capacitance());
    let given = bus.given_pull_up.map(|given| {
        let rise = seconds(i2c::rise_time(given, bus.capacitance()));
        format!("the given {} rises in {rise}, of {} allowed", ohms(given), seconds(bus.mode().rise))
    });
    let advice = match range.choice() {
        Some(choice) => format!("{} suits; one on SCL and one on SDA, for the whole bus", ohms(choice)),
        None if range.min > range.max => {
            "the rise time needs more current than the pins sink; use a slower clock".into()
        }
        None => "one on SCL and one on SDA, for the whole bus".into(),
    };
    let detail = given.unwrap_or(advice);
    let formula = format!(
        "Least: ({} − {}) / {} = {}\nMost: {} / (0.8473 × {}) = {}",
        set_volts(bus.volts),
        set_volts(LOW_LEVEL),
        set_amps(bus.sink().value),
        ohms(range.min),
        seconds(bus.mode().rise),
        farads(bus.capacitance()),
        ohms(range.max)
    );
    let source = format!("{}; {}'s rise time and sink current", figures.sda_sink.citation(), bus.mode().name);
    Row::new("Pull-up resistors", span(range)).detail(detail).how(formula, "highest bus voltage, weakest pin", source)
}

fn by_capacitance(bus: &Bus) -> Block {
    let line = |farads: f64| {
        let range = bus.pull_ups(farads);
        Line::new(vec![show::farads(farads), span(range), range.choice().map_or_else(String::new, ohms)])
    };
    let lines = CAPACITANCES.into_iter().filter(|&farads| farads <= bus.capacitance_max().value * 1.001).map(line);
    let caption = format!("Pull-ups by bus capacitance, at {}", hertz(bus.clock));
    Block::Table(Table::new(&caption, &["Capacitance", "Range", "E12 value"], lines.collect()).folded())
}
