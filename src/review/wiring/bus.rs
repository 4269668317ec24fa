//! I²C: address pins, pull-ups, and the addresses on each bus.

use std::collections::BTreeMap;

use crate::parts::Strap;
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::{Circuit, signals};
use crate::review::findings::{ADDRESS, Findings, PULL_UP, Severity, UNCONNECTED};
use crate::units::show::hex;

/// `addresses` has those that are certain.
pub fn check(circuit: &Circuit, addresses: &[Option<u32>], findings: &mut Findings) {
    let graph = &circuit.graph;
    let mut buses: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        let Some(rule) = chip.part().i2c.as_ref().map(|i2c| &i2c.address.value) else { continue };
        for pin in rule.pins.iter().filter_map(|name| chip.pin(name)).filter(|_| !rule.straps.contains(&Strap::Open)) {
            if signals::tie(graph, chip, &circuit.signals, &pin.name).straps == [Strap::Open] {
                let text = format!(
                    "the address pin {} floats, so the address is not defined. Tie it to a rail.",
                    pin.describe()
                );
                findings.add(UNCONNECTED, Severity::Fail, &chip.reference, text);
            }
        }
        let (Some(sda), Some(scl)) = (chip.node("SDA"), chip.node("SCL")) else { continue };
        buses.entry([sda, scl].map(|node| circuit.signals.id(node))).or_default().push(index);
        for node in [sda, scl] {
            let Some(line) = circuit.signals.line(node).filter(|line| line.is_driven() && line.pulls.is_empty()) else {
                continue;
            };
            // They may be on the other side of a connector or a jumper, or on a module.
            let is_chip = |&source: &usize| {
                graph.kinds[source] == Kind::Other && graph.component(source).footprint.contains("Package_")
            };
            if !line.is_port && line.sources.iter().all(is_chip) {
                let text =
                    "the bus has no pull-up resistors. A controller's own are too weak for all but a short, slow bus.";
                findings.add(PULL_UP, Severity::Note, &chip.reference, text.into());
            }
        }
    }
    for members in buses.values() {
        let mut counts: BTreeMap<u32, u32> = BTreeMap::new();
        members
            .iter()
            .filter_map(|&index| addresses[index])
            .for_each(|address| *counts.entry(address).or_default() += 1);
        let shared: Vec<_> = members
            .iter()
            .filter_map(|&index| circuit.chips[index].part().i2c.as_ref())
            .flat_map(|i2c| &i2c.address.value.shared)
            .collect();
        for (chip, address) in members.iter().filter_map(|&index| Some((&circuit.chips[index], addresses[index]?))) {
            let (bus, shown) =
                (chip.node("SDA").map(|sda| graph.name(circuit.signals.id(sda))).unwrap_or_default(), hex(address, 7));
            if counts[&address] > 1 {
                let text = format!(
                    "they have the same address, {shown}, on {bus}. Tie their address pins differently, or use another bus."
                );
                findings.add(ADDRESS, Severity::Fail, &chip.reference, text);
            } else if let Some(shared) = shared.iter().find(|shared| shared.address == address) {
                let text = format!(
                    "its address, {shown}, is also the {} address on {bus}. Tie its address pins differently.",
                    shared.name
                );
                findings.add(ADDRESS, Severity::Fail, &chip.reference, text);
            }
        }
    }
}
