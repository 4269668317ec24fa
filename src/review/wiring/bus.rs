//! I²C: address pins, pull-ups, and the addresses on each bus.

use std::collections::BTreeMap;

use crate::parts::{AddressRule, Strap};
use crate::review::circuit::chip::Chip;
use crate::review::circuit::graph::NodeId;
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::{Circuit, signals};
use crate::review::findings::Observation;
use crate::review::findings::cause::Cause;

pub fn check(circuit: &Circuit, addresses: &[Option<u32>], seen: &mut Vec<Observation>) {
    // The chips on each pair of signals, SDA and SCL.
    let mut buses: BTreeMap<[NodeId; 2], Vec<usize>> = BTreeMap::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        let Some(i2c) = &chip.part().i2c else { continue };
        address_pins(circuit, chip, &i2c.address.value, seen);
        let (Some(sda), Some(scl)) = (chip.node("SDA"), chip.node("SCL")) else { continue };
        buses.entry([sda, scl].map(|node| circuit.signals.id(node))).or_default().push(index);
        if lacks_pull_up(circuit, sda) || lacks_pull_up(circuit, scl) {
            seen.push(Observation::of_chip(&chip.reference, Cause::NoPullUps));
        }
    }
    for ([sda, _], members) in buses {
        clashes(circuit, sda, &members, addresses, seen);
    }
}

fn address_pins(circuit: &Circuit, chip: &Chip, rule: &AddressRule, seen: &mut Vec<Observation>) {
    if rule.straps.contains(&Strap::Open) {
        return;
    }
    for pin in rule.pins.iter().filter_map(|name| chip.pin(name)) {
        if signals::tie(&circuit.graph, chip, &circuit.signals, &pin.name).straps == [Strap::Open] {
            seen.push(Observation::of_chip(&chip.reference, Cause::AddressPinFloats { pin: pin.describe() }));
        }
    }
}

fn lacks_pull_up(circuit: &Circuit, node: NodeId) -> bool {
    let graph = &circuit.graph;
    let Some(line) = circuit.signals.line(node) else { return false };
    // Pull-ups may be on the other side of a connector or a jumper, or on a module.
    let is_chip =
        |&source: &usize| graph.kinds[source] == Kind::Other && graph.component(source).footprint.contains("Package_");
    line.is_driven() && line.pulls.is_empty() && !line.is_port && line.sources.iter().all(is_chip)
}

/// `members` are the chips on the bus of this SDA.
fn clashes(circuit: &Circuit, sda: NodeId, members: &[usize], addresses: &[Option<u32>], seen: &mut Vec<Observation>) {
    let mut counts: BTreeMap<u32, u32> = BTreeMap::new();
    for address in members.iter().filter_map(|&index| addresses[index]) {
        *counts.entry(address).or_default() += 1;
    }
    let reserved: Vec<_> = members
        .iter()
        .filter_map(|&index| circuit.chips[index].part().i2c.as_ref())
        .flat_map(|i2c| &i2c.address.value.shared)
        .collect();
    for &index in members {
        let Some(address) = addresses[index] else { continue };
        let bus = circuit.graph.name(sda);
        let cause = if counts[&address] > 1 {
            Cause::SameAddress { address, bus }
        } else if let Some(reserved) = reserved.iter().find(|reserved| reserved.address == address) {
            Cause::ReservedAddress { address, purpose: reserved.name.clone(), bus }
        } else {
            continue;
        };
        seen.push(Observation::of_chip(&circuit.chips[index].reference, cause));
    }
}
