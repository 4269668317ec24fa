//! The drivers of the design: chips in a row that are alike in everything are counted together.

use super::chips::SettledChip;
use super::loads::{LoadDraft, LoadDrafter, MAX_REFERENCES};
use super::rails::RailVoltages;
use crate::design::file::written::{Voltage, Written};
use crate::design::model::resolve::chains;
use crate::parts::Vreg;
use crate::read::Bounds;
use crate::review::answers::{self, Answers, Topic};
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::Chip;
use crate::review::circuit::signals::WiredChain;
use crate::units::{Amps, Range, Ratio, Resistance, Scan, Unit};

pub struct DriverDraft {
    /// Indices into the circuit's chips, nearest the controller first.
    pub chips: Vec<usize>,
    pub settings: DriverSettings,
    /// The name that it shares with the other drivers of its chain.
    pub chain: Option<String>,
    /// One for each chip, if they are certain.
    pub addresses: Option<Vec<u32>>,
    /// Chip by chip, if every chip's R_ext is as it is drawn.
    pub rext_components: Option<Vec<usize>>,
    /// Those of each chip; `None` where they are not known.
    pub loads: Option<Vec<LoadDraft>>,
}

/// What the chips of a driver have in common. Each field is a key of the design file.
pub struct DriverSettings {
    pub part: String,
    pub package: String,
    pub vled: Option<Range>,
    pub scan: Option<Scan>,
    pub vswitch: Option<Range>,
    pub vdd: Option<Range>,
    pub vreg: Option<Vreg>,
    pub bus: Option<String>,
    pub rext: Option<Resistance>,
    pub current: Option<Amps>,
    pub duty: Option<Ratio>,
}

pub fn group(
    circuit: &Circuit,
    chips: &[SettledChip],
    rails: &RailVoltages,
    loads: &LoadDrafter,
    answers: &Answers,
) -> Vec<DriverDraft> {
    let mut drivers: Vec<DriverDraft> = Vec::new();
    for chain in &circuit.chains {
        let first = drivers.len();
        for &index in &chain.chips {
            let Some(next) = DriverDraft::of_chip(circuit, index, &chips[index], rails, loads, answers) else {
                continue;
            };
            // Chips on one I²C bus are counted together as those of a chain are.
            let may_join = drivers.len() > first || next.settings.bus.is_some();
            match drivers.last_mut() {
                Some(last) if may_join && last.can_take_in(&next) => last.take_in(next),
                _ => drivers.push(next),
            }
        }
        if drivers.len() > first + 1 && is_of_one_kind(circuit, chain) {
            for driver in &mut drivers[first..] {
                driver.chain = Some(format!("from {}", circuit.chips[chain.chips[0]].reference));
            }
        }
    }
    drivers
}

/// A design's chain has parts that one firmware can drive.
fn is_of_one_kind(circuit: &Circuit, chain: &WiredChain) -> bool {
    let part = |index: usize| circuit.chips[index].part();
    chain.chips.iter().all(|&index| chains::obstacle(part(chain.chips[0]), part(index)).is_none())
}

impl DriverDraft {
    /// `None` while nothing says what current the chip sets.
    fn of_chip(
        circuit: &Circuit,
        index: usize,
        settled: &SettledChip,
        rails: &RailVoltages,
        loads: &LoadDrafter,
        answers: &Answers,
    ) -> Option<DriverDraft> {
        let chip = &circuit.chips[index];
        let part = chip.part();
        if settled.rext.is_none() && part.has_rext() {
            return None;
        }
        let given = |topic, unit, bounds| {
            let answer = answers.first(topic, [&*chip.reference, answers::ALL])?;
            answers::quantity(&answer.text, unit, bounds).ok()
        };
        let loads = loads.of_chip(index);
        let settings = DriverSettings {
            part: part.name.clone(),
            package: part.packages[chip.package].name.clone(),
            vled: loads.vled,
            scan: loads.scan,
            vswitch: loads.vswitch,
            vdd: chip.node("VDD").and_then(|node| rails.of_node(node)),
            vreg: vreg(chip),
            bus: bus(circuit, chip),
            rext: settled.rext,
            current: given(Topic::Current, Unit::Amps, Bounds::CURRENT).map(Amps),
            duty: given(Topic::Duty, Unit::Ratio, Bounds::DUTY).map(Ratio),
        };
        Some(DriverDraft {
            chips: vec![index],
            settings,
            chain: None,
            addresses: settled.address.map(|address| vec![address]),
            rext_components: settled.rext_components.clone(),
            loads: loads.list,
        })
    }

    /// Whether the driver of one chip is like this one, and the lists of references have room for it.
    fn can_take_in(&self, next: &DriverDraft) -> bool {
        let resistors_per_chip = next.rext_components.as_ref().map_or(1, Vec::len);
        let has_like_loads = match (&self.loads, &next.loads) {
            (Some(own), Some(more)) => {
                own.len() == more.len() && own.iter().zip(more).all(|(own, more)| own.can_serve_chip_with(more))
            }
            (None, None) => true,
            _ => false,
        };
        has_like_loads
            && self.chain == next.chain
            && self.addresses.is_some() == next.addresses.is_some()
            && (self.chips.len() + 1) * resistors_per_chip <= MAX_REFERENCES
            && self.settings.is_like(&next.settings)
    }

    fn take_in(&mut self, next: DriverDraft) {
        self.chips.extend(next.chips);
        if let (Some(own), Some(more)) = (&mut self.addresses, next.addresses) {
            own.extend(more);
        }
        match (&mut self.rext_components, next.rext_components) {
            (Some(own), Some(more)) => own.extend(more),
            _ => self.rext_components = None,
        }
        for (own, more) in self.loads.iter_mut().flatten().zip(next.loads.into_iter().flatten()) {
            own.add_components(more);
        }
    }
}

impl DriverSettings {
    fn is_like(&self, other: &DriverSettings) -> bool {
        let voltage = |range: Option<Range>| range.map(Voltage::from);
        self.part == other.part
            && self.package == other.package
            && self.scan == other.scan
            && self.vreg == other.vreg
            && self.bus == other.bus
            && is_same(voltage(self.vled), voltage(other.vled))
            && is_same(voltage(self.vswitch), voltage(other.vswitch))
            && is_same(voltage(self.vdd), voltage(other.vdd))
            && is_same(self.rext, other.rext)
            && is_same(self.current, other.current)
            && is_same(self.duty, other.duty)
    }
}

/// A difference that is too small for a design file to hold, as between two sums of the same resistors, is none.
fn is_same<T: PartialEq + Written>(one: Option<T>, other: Option<T>) -> bool {
    one == other || one.written() == other.written()
}

fn vreg(chip: &Chip) -> Option<Vreg> {
    let node = chip.pin("VREG")?.node;
    Some(if node.is_some() && node == chip.node("VDD") { Vreg::Tied } else { Vreg::Internal })
}

/// An I²C bus is called after its SDA. A chip whose SDA is on no net has a bus to itself.
fn bus(circuit: &Circuit, chip: &Chip) -> Option<String> {
    chip.part().i2c.as_ref()?;
    Some(match chip.node("SDA") {
        Some(sda) => circuit.graph.name(circuit.signals.id(sda)),
        None => chip.reference.clone(),
    })
}
