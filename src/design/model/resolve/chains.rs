//! Joins the drivers that name the same chain.

use crate::design::model::{ChainPlace, Driver};
use crate::parts::Part;
use crate::read::Rules;
use crate::units::show::quote;

use super::MAX_CHIPS;

pub fn link(drivers: &mut [Driver], rules: &mut Rules) {
    for first in 0..drivers.len() {
        let members = members(drivers, first);
        if drivers[first].chain.name.is_none() || members[0] != first {
            continue;
        }
        let chips: u32 = members.iter().map(|&member| drivers[member].chips).fold(0, u32::saturating_add);
        let too_long = format!("has more than {MAX_CHIPS} chips in all");
        rules.refuse_if(members.len() > 1 && chips > MAX_CHIPS, &format!("drivers[{first}]"), "chain", &too_long);
        let mut upstream_high = None;
        for &member in &members {
            let (head, driver) = (&drivers[first], &drivers[member]);
            if member != first
                && let Some(reason) = obstacle(&head.part, &driver.part)
            {
                let message = format!("cannot follow {} in one chain: {reason}", quote(&head.name));
                rules.refuse(&format!("drivers[{member}]"), "chain", &message);
            }
            let driver = &mut drivers[member];
            driver.chain = ChainPlace { name: driver.chain.name.take(), chips, upstream_high };
            upstream_high = Some(driver.sdo_high());
        }
    }
}

/// The drivers in one chain with driver `index`, nearest the controller first.
pub fn members(drivers: &[Driver], index: usize) -> Vec<usize> {
    let Some(name) = &drivers[index].chain.name else { return vec![index] };
    (0..drivers.len()).filter(|&other| drivers[other].chain.name.as_ref() == Some(name)).collect()
}

/// Why one firmware cannot drive these two parts in a row.
pub fn obstacle(one: &Part, other: &Part) -> Option<String> {
    if !other.abilities().is_shifted() {
        Some(format!("{} has no serial output", other.name))
    } else if !one.protocol.value.is_same_family(&other.protocol.value) {
        Some(format!("{} and {} have different protocols", one.name, other.name))
    } else if one.channels.value != other.channels.value {
        Some(format!("{} and {} have different numbers of outputs", one.name, other.name))
    } else {
        None
    }
}
