//! Checks on an I²C bus: addresses, clock, capacitance and pull-ups.

use super::logic::CLOCK;
use super::{Checks, Status, Subject, and_list, or_list};
use crate::calc::i2c::{self, FAST, STANDARD};
use crate::design::model::Driver;
use crate::design::model::bus::Bus;
use crate::design::operating::assumed::Topic;
use crate::parts::AddressRule;
use crate::units::show::{self, count, farads, hertz, ohms, seconds, set_amps, set_volts};

const ADDRESS: Subject =
    Subject { id: "i2c-address", title: "I²C address", show: |free| format!("{free} free"), rests_on: &[] };
const CAPACITANCE: Subject =
    Subject { id: "bus-capacitance", title: "Bus capacitance", show: farads, rests_on: &[Topic::Bus] };
const PULL_UP: Subject = Subject { id: "pull-up", title: "Pull-up resistors", show: ohms, rests_on: &[Topic::Bus] };

pub fn all(checks: &mut Checks, driver: &Driver) {
    let (Some(figures), Some(bus)) = (&driver.part.i2c, driver.i2c_bus()) else { return };
    addresses(checks, driver, &figures.address.value, &bus);
    if let Some(clock) = driver.given_bus_clock() {
        checks.limit(&CLOCK, bus.own.clock_max - clock, &|| {
            let message = format!("The I²C clock is {}; the limit is {}.", hertz(clock), hertz(bus.own.clock_max));
            (message, format!("Clock the bus at {} or less.", hertz(bus.clock_max())))
        });
    }
    capacitance(checks, &bus);
    pull_up(checks, &bus);
}

fn hex(address: u32) -> String {
    show::hex(address, 8)
}

/// The first few, as "0x60, 0x61 and 0x62".
fn some_of(addresses: &[u32]) -> String {
    let mut names: Vec<String> = addresses.iter().take(4).copied().map(hex).collect();
    names.extend((addresses.len() > 4).then(|| format!("{} more", addresses.len() - 4)));
    and_list(&names)
}

/// Why chip `chip` of this driver does not have its address to itself.
fn clash(bus: &Bus, chip: usize) -> Option<String> {
    let address = bus.own.addresses[chip];
    for member in bus.members() {
        if let Some(shared) = member.shared.iter().find(|shared| shared.address == address) {
            return Some(format!(
                "{} is the {} address that every {} answers.",
                hex(address),
                shared.name,
                member.part
            ));
        }
    }
    if let Some(earlier) = bus.own.addresses[..chip].iter().position(|&other| other == address) {
        return Some(format!("Chips {} and {} both have {}.", earlier + 1, chip + 1, hex(address)));
    }
    let other = bus.others.iter().find(|other| other.addresses.contains(&address))?;
    Some(format!("{} is also the address of a {} in {}.", hex(address), other.part, show::quote(&other.name)))
}

fn addresses(checks: &mut Checks, driver: &Driver, rule: &AddressRule, bus: &Bus) {
    let (own, free) = (&bus.own.addresses, driver.free_addresses(&driver.bus.members));
    let spare = free.len() as f64 - own.len() as f64;
    if spare < 0.0 && (driver.bus.given.is_empty() || (0..own.len()).any(|chip| clash(bus, chip).is_some())) {
        return checks.add(&ADDRESS, Status::Fail, spare, &|| {
            let (usable, left) = (i2c::usable_addresses(rule).len(), free.len());
            let taken = if left < usable { format!(", and other chips leave {left} free") } else { String::new() };
            let has = if usable == 1 { "one address".into() } else { format!("{usable} usable addresses") };
            (
                format!("{} has {has}{taken}; the design has {}.", driver.part.name, count(driver.chips, "chip")),
                "Put some chips on a second bus, or behind an I²C switch, as a driver with its own \"bus\".".into(),
            )
        });
    }
    let remedy = || {
        let unused: Vec<u32> = free.iter().copied().filter(|address| !own.contains(address)).collect();
        match unused.first() {
            Some(&address) => format!("Use {}: {}.", hex(address), driver.part.address_wiring(address)),
            None => "Put the chip on a second bus.".into(),
        }
    };
    let clashes: Vec<String> = (0..own.len()).filter_map(|chip| clash(bus, chip)).collect();
    if let Some(first) = clashes.first() {
        return checks.add(&ADDRESS, Status::Fail, -(clashes.len() as f64), &|| (first.clone(), remedy()));
    }
    if let Some(&reserved) = own.iter().find(|&&address| i2c::is_reserved(address)) {
        return checks.add(&ADDRESS, Status::Warn, -1.0, &|| {
            (format!("I²C reserves {}, and some controllers and drivers refuse it.", hex(reserved)), remedy())
        });
    }
    checks.limit(&ADDRESS, spare.max(0.0), &|| {
        let message = if driver.bus.given.is_empty() && !rule.pins.is_empty() {
            format!("Wire the address pins for {}, which no other chip of the design answers.", some_of(own))
        } else {
            format!("No other chip of the design answers {}.", some_of(own))
        };
        (message, String::new())
    });
}

/// Without a given capacitance, only what the pins alone add is held against the bus.
fn known_capacitance(bus: &Bus) -> (f64, String) {
    match bus.given_capacitance {
        Some(given) => (given, farads(given)),
        None => (bus.pin_capacitance(), format!("{} from the pins alone", farads(bus.pin_capacitance()))),
    }
}

fn capacitance(checks: &mut Checks, bus: &Bus) {
    let ((known, described), limit) = (known_capacitance(bus), bus.capacitance_max());
    if bus.given_capacitance.is_none() && known <= limit.value {
        return;
    }
    // Scaled, since picofarads are under the slack that a status allows.
    let otherwise = if limit.is_assumed { Status::Warn } else { Status::Fail };
    checks.add(&CAPACITANCE, Status::of(1.0 - known / limit.value, otherwise), limit.value - known, &|| {
        (
            format!("Each line has {described}; the limit is {}.", farads(limit.value)),
            "Shorten the wiring, or split the bus with an I²C buffer or switch.".into(),
        )
    });
}

fn pull_up(checks: &mut Checks, bus: &Bus) {
    let given = bus.given_pull_up;
    let (known, described) = known_capacitance(bus);
    let (range, sink) = (bus.pull_ups(known), bus.sink());
    let slower =
        [FAST, STANDARD].into_iter().find(|mode| mode.clock_max < bus.clock && mode.pull_up_max(known) >= range.min);
    let remedy = || {
        let mut helps = Vec::new();
        helps.extend(
            bus.pull_ups(bus.capacitance())
                .choice()
                .or(range.choice())
                .map(|choice| format!("{} on each line", ohms(choice))),
        );
        let is_slow = given.is_none_or(|given| given > range.max);
        helps.extend(slower.filter(|_| is_slow).map(|mode| format!("a clock of {}", hertz(mode.clock_max))));
        helps.extend((range.min > range.max).then(|| "an I²C buffer that splits the bus".to_owned()));
        or_list(helps, "helps")
    };
    let Some(given) = given else {
        if bus.given_capacitance.is_some() || range.min > range.max {
            checks.advice(&PULL_UP, range.max - range.min, &|| {
                let (least, most) = (range.shown_min(), range.shown_max());
                let message = format!(
                    "The pins need {least} or more; at {} with {described}, the rise time needs {most} or less.",
                    hertz(bus.clock)
                );
                (message, remedy())
            });
        }
        return;
    };
    if given < range.min {
        let drawn = (bus.volts - i2c::LOW_LEVEL) / given;
        let is_certain = bus.members().any(|member| !member.sink.is_assumed && drawn > member.sink.value);
        return checks.add(&PULL_UP, if is_certain { Status::Fail } else { Status::Warn }, given - range.min, &|| {
            let (volts, drawn, sink) = (set_volts(bus.volts), show::amps(drawn), set_amps(sink.value));
            (
                format!(
                    "{} to {volts} draws {drawn} from a low line; the weakest pin is sure to sink {sink}.",
                    ohms(given)
                ),
                remedy(),
            )
        });
    }
    // Beyond half a clock period the line no longer gets high in time.
    let rise = i2c::rise_time(given, known);
    let otherwise = if rise > 0.5 / bus.clock { Status::Fail } else { Status::Warn };
    checks.add(&PULL_UP, Status::of(range.max - given, otherwise), (range.max - given).min(given - range.min), &|| {
        let allowed = format!("{} allows {}", bus.mode().name, seconds(bus.mode().rise));
        (format!("With {} and {described}, a line rises in {}; {allowed}.", ohms(given), seconds(rise)), remedy())
    });
}
