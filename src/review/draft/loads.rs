//! The outputs' loads as a design has them, with those that are alike counted together.

use std::collections::HashMap;

use super::leds::{ForwardVoltages, LedPlace, LedStrings};
use super::load_answers::LoadAnswers;
use super::rails::RailVoltages;
use crate::design::file::DropFile;
use crate::review::circuit::Circuit;
use crate::review::circuit::graph::Element;
use crate::review::circuit::loads::{LedSupply, WiredLoad};
use crate::review::circuit::matrix::WiredMatrix;
use crate::units::{Ohms, Range, Scan};

/// The longest list that a design file takes.
pub const MAX_REFERENCES: usize = 1024;

/// A chip's loads, and what they add to its driver.
#[derive(Default)]
pub struct ChipLoads {
    /// `None` where they are not known.
    pub list: Option<Vec<LoadDraft>>,
    /// The supply of the LEDs, where all the loads have the same.
    pub vled: Option<Range>,
    pub scan: Option<Scan>,
    pub vswitch: Option<Range>,
}

/// The outputs of a chip that have equal strings and wiring.
pub struct LoadDraft {
    pub strings: LedStrings,
    pub wiring: LoadWiring,
    pub outputs: Vec<u32>,
    /// These two list components, of every chip of the driver, and may have one more than once.
    pub leds: Vec<usize>,
    pub resistors: Vec<usize>,
    /// The first through which it leaves the board.
    pub connector: Option<usize>,
}

/// What lies around a load's strings.
#[derive(PartialEq)]
pub struct LoadWiring {
    /// Outputs that are tied together.
    pub joined: u32,
    /// Strings side by side.
    pub parallel: u32,
    /// `None` where the chip feeds its LEDs itself.
    supply: Option<LedSupply>,
    /// The supply's voltage, where it is known and the driver does not give it.
    pub vled: Option<Range>,
    /// In series with each string.
    ohms: f64,
    common_resistor: Option<CommonResistor>,
    diodes: u32,
}

/// A resistor between the supply and a common anode.
#[derive(Clone, Copy, PartialEq)]
struct CommonResistor {
    ohms: f64,
    /// The loads on the whole board that it feeds.
    loads: usize,
}

impl LoadWiring {
    /// Each LED of a matrix lies straight between two of the chip's pins.
    const IN_MATRIX: LoadWiring =
        LoadWiring { joined: 1, parallel: 1, supply: None, vled: None, ohms: 0.0, common_resistor: None, diodes: 0 };
}

impl LoadDraft {
    fn is_like(&self, other: &LoadDraft) -> bool {
        self.strings == other.strings && self.wiring == other.wiring
    }

    /// Whether another chip's load is like this one, on the same outputs, and the lists of references have room for it.
    pub fn can_serve_chip_with(&self, other: &LoadDraft) -> bool {
        self.is_like(other)
            && self.outputs == other.outputs
            && self.leds.len() + other.leds.len() <= MAX_REFERENCES
            && self.resistors.len() + other.resistors.len() <= MAX_REFERENCES
    }

    /// Takes in the components of a like load.
    pub fn add_components(&mut self, other: LoadDraft) {
        self.leds.extend(other.leds);
        self.resistors.extend(other.resistors);
        self.connector = self.connector.or(other.connector);
    }

    /// A design has one kind of series part for a load, so a common resistor is spread over all the loads on it.
    pub fn drop(&self) -> DropFile {
        let LoadWiring { joined, parallel, ohms, common_resistor, diodes, .. } = self.wiring;
        match common_resistor {
            Some(common) if ohms > 0.0 => {
                let share = common.ohms * common.loads as f64 * f64::from(parallel);
                DropFile::Resistor(Some(Ohms(ohms + share)))
            }
            Some(common) => {
                let outputs_on_it = common.loads as f64 * f64::from(joined);
                DropFile::Shared(Some(Ohms(common.ohms * outputs_on_it / self.outputs.len() as f64)))
            }
            None if ohms > 0.0 => DropFile::Resistor(Some(Ohms(ohms))),
            None if diodes > 0 => DropFile::Diodes(Some(diodes)),
            None => DropFile::None,
        }
    }
}

pub struct LoadDrafter<'a> {
    circuit: &'a Circuit<'a>,
    rails: &'a RailVoltages,
    voltages: &'a ForwardVoltages,
    answers: &'a LoadAnswers<'a>,
    /// How many loads each common resistor or diode feeds, by its edge.
    loads_on_edge: HashMap<usize, usize>,
}

impl<'a> LoadDrafter<'a> {
    pub fn new(
        circuit: &'a Circuit<'a>,
        rails: &'a RailVoltages,
        voltages: &'a ForwardVoltages,
        answers: &'a LoadAnswers<'a>,
    ) -> LoadDrafter<'a> {
        let mut loads_on_edge = HashMap::new();
        for load in circuit.loads.iter().flatten() {
            for &edge in &load.feed.shared {
                *loads_on_edge.entry(edge).or_default() += 1;
            }
        }
        LoadDrafter { circuit, rails, voltages, answers, loads_on_edge }
    }

    pub fn of_chip(&self, chip: usize) -> ChipLoads {
        if self.circuit.chips[chip].pins.is_empty() {
            return ChipLoads::default();
        }
        match &self.circuit.matrices[chip] {
            Some(matrix) => {
                ChipLoads { list: self.of_matrix(chip, matrix), scan: Some(Scan(matrix.rows)), ..ChipLoads::default() }
            }
            None => self.of_outputs(chip),
        }
    }

    fn of_outputs(&self, chip: usize) -> ChipLoads {
        let can_light = |load: &&WiredLoad| !matches!(load.feed.supply, LedSupply::Ground(_));
        let loads: Vec<&WiredLoad> = self.circuit.loads[chip].iter().filter(can_light).collect();
        let mut drafts: Vec<LoadDraft> = Vec::new();
        for draft in loads.iter().filter_map(|load| self.of_load(chip, load)) {
            match drafts.iter_mut().find(|earlier| earlier.is_like(&draft)) {
                Some(earlier) => {
                    earlier.outputs.extend(&draft.outputs);
                    earlier.add_components(draft);
                }
                None => drafts.push(draft),
            }
        }
        let vled = take_common_vled(&mut drafts);
        let rows = loads.iter().map(|load| load.rows.len()).max().unwrap_or(0);
        let is_switched = loads.iter().any(|load| load.feed.switch.is_some());
        let is_unknown = drafts.is_empty() && !loads.is_empty();
        ChipLoads {
            list: if is_unknown { None } else { Some(drafts) },
            vled,
            scan: if rows > 1 { Some(Scan(rows as u32)) } else { None },
            vswitch: if is_switched { self.answers.vswitch } else { None },
        }
    }

    /// `None` for a pull-up whose value is not known.
    fn of_load(&self, chip: usize, load: &WiredLoad) -> Option<LoadDraft> {
        let mut places: Vec<Vec<LedPlace>> = Vec::new();
        for string in &load.strings {
            places.push(string.iter().map(|&led| LedPlace { led, chip }).collect());
        }
        if let Some(connector) = load.connector {
            let leds = self.answers.leds_beyond(self.circuit, connector, chip);
            places.push(vec![LedPlace::beyond(connector, chip); leds as usize]);
        }
        let mut strings = self.voltages.of_strings(&places);
        let ohms = self.answers.ohms(self.circuit, load);
        if ohms.is_none() {
            if places.is_empty() {
                return None;
            }
            // Without the resistor's value, nothing that rests on V_F may be worked out.
            strings.vf = None;
        }
        Some(LoadDraft {
            strings,
            wiring: self.wiring(chip, load, ohms.unwrap_or(0.0)),
            outputs: load.outputs.clone(),
            leds: load.strings.iter().flatten().map(|led| led.component).collect(),
            resistors: load.resistors.clone(),
            connector: load.connector,
        })
    }

    fn wiring(&self, chip: usize, load: &WiredLoad, ohms: f64) -> LoadWiring {
        let mut common_resistor = None;
        let mut diodes = load.diodes.len() as u32 / load.parallel.max(1);
        for edge in &load.feed.shared {
            match self.circuit.graph.edges[*edge].element {
                Element::Resistor(Some(ohms)) if common_resistor.is_none() => {
                    common_resistor = Some(CommonResistor { ohms, loads: self.loads_on_edge[edge] });
                }
                Element::Diode => diodes += 1,
                _ => {}
            }
        }
        LoadWiring {
            joined: load.outputs.len() as u32,
            parallel: load.parallel,
            supply: Some(load.feed.supply),
            vled: self.rails.of_load(chip, load.feed.supply),
            ohms,
            common_resistor,
            diodes,
        }
    }

    /// All the LEDs of a matrix are one load. `None` if it drives transistors, which a design cannot describe.
    fn of_matrix(&self, chip: usize, matrix: &WiredMatrix) -> Option<Vec<LoadDraft>> {
        if matrix.columns.is_empty() {
            return Some(Vec::new());
        }
        let mut places: Vec<Vec<LedPlace>> = matrix.leds.iter().map(|&led| vec![LedPlace { led, chip }]).collect();
        if let Some(connector) = matrix.connector {
            places.push(vec![LedPlace::beyond(connector, chip)]);
        }
        if places.is_empty() {
            return None;
        }
        Some(vec![LoadDraft {
            strings: self.voltages.of_strings(&places),
            wiring: LoadWiring::IN_MATRIX,
            outputs: matrix.columns.clone(),
            leds: matrix.leds.iter().map(|led| led.component).collect(),
            resistors: Vec::new(),
            connector: matrix.connector,
        }])
    }
}

/// A voltage that all the loads have is given once, for their driver.
fn take_common_vled(drafts: &mut [LoadDraft]) -> Option<Range> {
    let vled = drafts.first()?.wiring.vled?;
    if drafts.iter().any(|draft| draft.wiring.vled != Some(vled)) {
        return None;
    }
    for draft in drafts {
        draft.wiring.vled = None;
    }
    Some(vled)
}
