//! Checks on an I²C bus: addresses, clock, capacitance and pull-ups.

use super::check::{Checks, Status};
use super::facts::{BusFacts, Clash, LineCapacitance};
use super::help::Help;
use super::id::CheckId;
use crate::calc::i2c::{self, FAST, STANDARD};
use crate::design::model::Driver;
use crate::design::model::bus::Bus;
use crate::parts::AddressRule;

pub fn all(checks: &mut Checks, driver: &Driver) {
    let (Some(figures), Some(bus)) = (&driver.part.i2c, driver.i2c_bus()) else { return };
    addresses(checks, driver, &figures.address.value, &bus);
    if let Some(clock) = driver.given_bus_clock() {
        let limit = bus.own.clock_max;
        checks.limit(CheckId::Clock, limit - clock, BusFacts::Clock { clock, limit, bus_limit: bus.clock_max() });
    }
    let line = LineCapacitance {
        farads: bus.given_capacitance.unwrap_or(bus.pin_capacitance()),
        is_given: bus.given_capacitance.is_some(),
    };
    capacitance(checks, &bus, line);
    pull_up(checks, &bus, line);
}

/// Why chip `chip` of this driver does not have its address to itself.
fn clash(bus: &Bus, chip: usize) -> Option<Clash> {
    let address = bus.own.addresses[chip];
    for member in bus.members() {
        if let Some(shared) = member.shared.iter().find(|shared| shared.address == address) {
            return Some(Clash::Shared { name: shared.name.clone(), part: member.part.clone() });
        }
    }
    if let Some(first) = bus.own.addresses[..chip].iter().position(|&other| other == address) {
        return Some(Clash::Chips { first, second: chip });
    }
    let other = bus.others.iter().find(|other| other.addresses.contains(&address))?;
    Some(Clash::Driver { name: other.name.clone(), part: other.part.clone() })
}

fn addresses(checks: &mut Checks, driver: &Driver, rule: &AddressRule, bus: &Bus) {
    const ID: CheckId = CheckId::I2cAddress;
    let own = &bus.own.addresses;
    let free = driver.free_addresses(&driver.bus.members);
    let spare = free.len() as f64 - own.len() as f64;
    let unused = free.iter().copied().find(|address| !own.contains(address));
    let are_chosen = driver.bus.given.is_empty();
    let clashes = || (0..own.len()).filter_map(|chip| Some((own[chip], clash(bus, chip)?)));
    if spare < 0.0 && (are_chosen || clashes().next().is_some()) {
        let facts = BusFacts::TooFewAddresses { usable: i2c::usable_addresses(rule).len(), free: free.len() };
        checks.add(ID, Status::Fail, spare, facts);
    } else if let Some((address, with)) = clashes().next() {
        checks.add(ID, Status::Fail, -(clashes().count() as f64), BusFacts::Clash { address, with, unused });
    } else if let Some(&address) = own.iter().find(|&&address| i2c::is_reserved(address)) {
        checks.add(ID, Status::Warn, -1.0, BusFacts::Reserved { address, unused });
    } else {
        let facts = BusFacts::Addresses { own: own.clone(), are_to_be_wired: are_chosen && !rule.pins.is_empty() };
        checks.add(ID, Status::Pass, spare.max(0.0), facts);
    }
}

fn capacitance(checks: &mut Checks, bus: &Bus, line: LineCapacitance) {
    let limit = bus.capacitance_max();
    if !line.is_given && line.farads <= limit.value {
        return;
    }
    let otherwise = if limit.is_assumed { Status::Warn } else { Status::Fail };
    // Scaled, since picofarads are under the slack that a status allows.
    let status = Status::of(1.0 - line.farads / limit.value, otherwise);
    let facts = BusFacts::Capacitance { line, limit: limit.value };
    checks.add(CheckId::BusCapacitance, status, limit.value - line.farads, facts);
}

fn pull_up(checks: &mut Checks, bus: &Bus, line: LineCapacitance) {
    const ID: CheckId = CheckId::PullUp;
    let range = bus.pull_ups(line.farads);
    let added = match bus.given_pull_up {
        None if !line.is_given && range.min <= range.max => return,
        None => checks.advice(ID, range.max - range.min, BusFacts::PullUpRange { range, clock: bus.clock, line }),
        Some(ohms) if ohms < range.min => {
            let drawn = (bus.volts - i2c::LOW_LEVEL) / ohms;
            let is_certain = bus.members().any(|member| !member.sink.is_assumed && drawn > member.sink.value);
            let status = if is_certain { Status::Fail } else { Status::Warn };
            let facts = BusFacts::StrongPullUp { ohms, volts: bus.volts, drawn, sink: bus.sink().value };
            checks.add(ID, status, ohms - range.min, facts)
        }
        Some(ohms) => {
            let rise = i2c::rise_time(ohms, line.farads);
            // Beyond half a clock period the line no longer gets high in time.
            let otherwise = if rise > 0.5 / bus.clock { Status::Fail } else { Status::Warn };
            let margin = (range.max - ohms).min(ohms - range.min);
            let facts = BusFacts::RiseTime { ohms, line, rise, mode: bus.mode() };
            checks.add(ID, Status::of(range.max - ohms, otherwise), margin, facts)
        }
    };
    added.helped_by(|| pull_up_helps(bus, line.farads));
}

fn pull_up_helps(bus: &Bus, farads: f64) -> Vec<Help> {
    let range = bus.pull_ups(farads);
    let mut helps = Vec::new();
    helps.extend(bus.pull_ups(bus.capacitance()).choice().or(range.choice()).map(Help::PullUp));
    if bus.given_pull_up.is_none_or(|ohms| ohms > range.max) {
        let suits = |mode: &i2c::Mode| mode.clock_max < bus.clock && mode.pull_up_max(farads) >= range.min;
        helps.extend([FAST, STANDARD].into_iter().find(suits).map(|mode| Help::Clock(mode.clock_max)));
    }
    if range.min > range.max {
        helps.push(Help::BusBuffer);
    }
    helps
}
