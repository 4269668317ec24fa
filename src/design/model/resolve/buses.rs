//! Checks the given I²C addresses, and tells each driver who else is on its bus.

use std::sync::Arc;

use crate::calc::i2c;
use crate::design::file::keys::{Key, driver_key};
use crate::design::model::Driver;
use crate::design::model::bus::Member;
use crate::parts::AddressRule;
use crate::read::Rules;
use crate::units::show::{count, hex};

/// Refuses an address that no wiring of the pins gives. One that clashes is for the checks.
pub fn suit_part(driver: &Driver, path: &str, rules: &mut Rules) {
    let part = &*driver.part;
    let given = &driver.bus.given;
    let mut refuse = |key: Key, is_given: bool, message: &str| {
        rules.refuse_if(is_given && !key.is_allowed_on(part), path, key.name, message);
    };
    let not_i2c = format!("{} is not an I²C part", part.name);
    refuse(driver_key::VREG.key, driver.vreg.is_some(), &format!("{} has no regulator", part.name));
    refuse(driver_key::ADDRESSES.key, !given.is_empty(), &not_i2c);
    refuse(driver_key::BUS.key, driver.bus.name.is_some(), &not_i2c);
    let shares_a_bus = "is for shift registers; I²C chips share a bus, which \"bus\" names";
    refuse(driver_key::CHAIN.key, driver.chain.name.is_some(), shares_a_bus);
    let Some(figures) = &part.i2c else { return };
    let (values, chips) = (count(given.len() as u32, "value"), count(driver.chips, "chip"));
    let is_miscounted = !given.is_empty() && given.len() != driver.chips as usize;
    rules.refuse_if(is_miscounted, path, "addresses", &format!("has {values} for {chips}; give one for each chip"));
    for (index, &address) in given.iter().enumerate() {
        rules.take(path, &format!("addresses[{index}]"), selectable(&figures.address.value, &part.name, address));
    }
}

fn selectable(rule: &AddressRule, part: &str, address: u32) -> Result<(), String> {
    let is_selectable = |address| rule.straps_of(address).is_some();
    if is_selectable(address) {
        return Ok(());
    }
    let as_hex = u32::from_str_radix(&address.to_string(), 16).ok().filter(|&meant| is_selectable(meant));
    let hint = match as_hex {
        _ if address <= 0xFF && is_selectable(address >> 1) => {
            format!("; without the read/write bit it is {}", hex(address >> 1, 8))
        }
        Some(meant) => format!("; for hexadecimal, write \"{}\"", hex(meant, 8)),
        None => String::new(),
    };
    let span = match rule.count() {
        1 => format!("is fixed at {}", hex(rule.base, 8)),
        count => format!("has {} to {}", hex(rule.base, 8), hex(rule.base + count - 1, 8)),
    };
    Err(format!("{} is not an address of {part}, which {span}{hint}", hex(address, 8)))
}

pub fn link(drivers: &mut [Driver]) {
    let mut names: Vec<Option<String>> = Vec::new();
    for (index, driver) in drivers.iter_mut().enumerate() {
        driver.bus.index = index;
        if driver.part.i2c.is_some() && !names.contains(&driver.bus.name) {
            names.push(driver.bus.name.clone());
        }
    }
    for name in names {
        let mut on_bus: Vec<&mut Driver> = drivers.iter_mut().filter(|driver| driver.bus.name == name).collect();
        let members = Arc::new(give_out_addresses(&on_bus));
        for driver in &mut on_bus {
            driver.bus.members = members.clone();
        }
    }
}

/// Given addresses stand. Then the part with the fewest to choose from goes first, so that a wide range gives way.
fn give_out_addresses(drivers: &[&mut Driver]) -> Vec<Member> {
    let mut order: Vec<(usize, &Driver)> = Vec::new();
    let mut members = Vec::new();
    for driver in drivers {
        let Some(figures) = &driver.part.i2c else { continue };
        order.push((i2c::usable_addresses(&figures.address.value).len(), driver));
        members.extend(Member::of(driver, driver.bus.given.clone()));
    }
    order.sort_by_key(|&(choices, _)| choices);
    for (_, driver) in order {
        let addresses = driver.addresses_beside(&members);
        if let Some(member) = members.iter_mut().find(|member| member.index == driver.bus.index) {
            member.addresses = addresses;
        }
    }
    members
}
