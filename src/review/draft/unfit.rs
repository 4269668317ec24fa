//! Which drivers a design refuses, and for which key. A fault's path is looked up among those that the keys give.

use super::drivers::DriverDraft;
use crate::calc::dropper::DropKind;
use crate::design::file::keys::{self, Key, design_key, driver_key, load_key};
use crate::read::{Fault, join};

pub struct UnfitDriver<'a> {
    pub driver: usize,
    /// The name of the value that is refused.
    pub key: String,
    pub fault: &'a Fault,
}

/// In the order of the drivers, each with its first fault. Where no driver has one, the design's first counts for all.
pub fn find<'a>(drivers: &[DriverDraft], faults: &'a [Fault]) -> Vec<UnfitDriver<'a>> {
    let mut unfit = Vec::new();
    for (index, driver) in drivers.iter().enumerate() {
        let path = keys::driver_path(index);
        if let Some(fault) = faults.iter().find(|fault| fault.is_within(&path)) {
            let key = driver_key_at(&fault.path, index, driver).unwrap_or_else(|| fault.path.clone());
            unfit.push(UnfitDriver { driver: index, key, fault });
        }
    }
    if unfit.is_empty()
        && let Some(fault) = faults.first()
    {
        let key = key_at(&fault.path, "", design_key::ALL).unwrap_or_else(|| fault.path.clone());
        unfit.extend((0..drivers.len()).map(|driver| UnfitDriver { driver, key: key.clone(), fault }));
    }
    unfit
}

fn driver_key_at(path: &str, index: usize, driver: &DriverDraft) -> Option<String> {
    let parent = keys::driver_path(index);
    for chip in 0..driver.chips.len() {
        let address = format!("{}[{chip}]", driver_key::ADDRESSES.key.name);
        if path == join(&parent, &address) {
            return Some(address);
        }
    }
    let loads = driver.loads.as_ref().map_or(0, Vec::len);
    key_at(path, &parent, driver_key::ALL).or_else(|| (0..loads).find_map(|load| load_key_at(path, index, load)))
}

fn load_key_at(path: &str, driver: usize, load: usize) -> Option<String> {
    let drop = join(&keys::load_path(driver, load), load_key::DROP.key.name);
    for kind in [DropKind::Resistor, DropKind::Shared, DropKind::Diodes] {
        if path == join(&drop, kind.key()) {
            return Some(kind.key().to_owned());
        }
    }
    key_at(path, &keys::load_path(driver, load), load_key::ALL)
}

/// A key in a group, such as `pcb.layers`, goes by its own name.
fn key_at(path: &str, parent: &str, keys: &[Key]) -> Option<String> {
    let key = keys.iter().find(|key| path == join(parent, key.name))?;
    Some(key.name.split_once('.').map_or(key.name, |(_group, own)| own).to_owned())
}
