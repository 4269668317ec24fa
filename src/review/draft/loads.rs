//! The outputs' loads as a design has them, with those that are alike counted together.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::{Map, Value, json};

use super::leds::{Place, Voltages};
use super::rails::Rails;
use crate::read::Bounds;
use crate::review::answers::{self, Answer, Answers, Guess, Question, Topic};
use crate::review::circuit::Circuit;
use crate::review::circuit::graph::Element;
use crate::review::circuit::loads::{LedSupply, WiredLoad};
use crate::review::circuit::matrix::WiredMatrix;
use crate::review::names::list;
use crate::units::show::{self, number};
use crate::units::{self, Range, Unit};

/// The longest list that a design file takes.
pub const MAX_REFERENCES: usize = 1024;

#[derive(Default)]
pub struct ChipLoads {
    /// What the loads add to their driver.
    pub fields: Map<String, Value>,
    /// `None` where they are not known.
    pub list: Option<Vec<Draft>>,
}

pub struct Draft {
    circuit: Likeness,
    outputs: Vec<u32>,
    leds: Vec<usize>,
    resistors: Vec<usize>,
    connectors: Vec<usize>,
}

/// Everything but which outputs and components a load has.
#[derive(PartialEq)]
struct Likeness {
    joined: usize,
    parallel: u32,
    leds: u32,
    /// The kinds of LED in it, which keep loads apart while their V_F is not known.
    kinds: BTreeSet<usize>,
    vf: Option<Range>,
    rail: Option<LedSupply>,
    vled: Option<Range>,
    /// In series with each string.
    ohms: f64,
    /// A resistor on the common anode, and the number of loads on the whole board that share it.
    shared: Option<(f64, usize)>,
    diodes: usize,
}

/// Whether another chip's loads are like those of a driver, and its lists have room for their references.
pub fn can_join(a: &Option<Vec<Draft>>, b: &Option<Vec<Draft>>) -> bool {
    let has_room = |a: &Draft, b: &Draft| {
        (a.leds.len() + b.leds.len()).max(a.resistors.len() + b.resistors.len()) <= MAX_REFERENCES
    };
    match (a, b) {
        (Some(a), Some(b)) => {
            a.len() == b.len()
                && a.iter().zip(b).all(|(a, b)| a.circuit == b.circuit && a.outputs == b.outputs && has_room(a, b))
        }
        (a, b) => a.is_none() && b.is_none(),
    }
}

struct Drafter<'a> {
    circuit: &'a Circuit<'a>,
    rails: &'a Rails,
    voltages: &'a Voltages,
    answers: &'a Answers,
    /// How many loads each common resistor feeds, by edge.
    sharers: HashMap<usize, usize>,
    /// For resistors without a value, and for LEDs that are not on the board.
    resistor: Option<&'a Answer>,
    leds: Option<&'a Answer>,
}

pub fn draft(
    circuit: &Circuit,
    rails: &Rails,
    voltages: &Voltages,
    answers: &Answers,
    questions: &mut Vec<Question>,
) -> Vec<ChipLoads> {
    let mut sharers = HashMap::new();
    circuit
        .loads
        .iter()
        .flatten()
        .flat_map(|load| &load.feed.shared)
        .for_each(|&edge| *sharers.entry(edge).or_default() += 1);
    let mut ask =
        |topic, pick: &dyn Fn(usize, &WiredLoad) -> Vec<usize>, words: &dyn Fn(String) -> (String, Option<Guess>)| {
            let loads =
                circuit.loads.iter().enumerate().flat_map(|(chip, loads)| loads.iter().map(move |load| (chip, load)));
            let components: BTreeSet<usize> = loads.flat_map(|(chip, load)| pick(chip, load)).collect();
            let refs = circuit.references(&components.into_iter().collect::<Vec<_>>());
            let answer = answers.first(topic, refs.iter().map(String::as_str).chain([answers::ALL]));
            let (text, guess) = words(list(&refs));
            let question = Question::new(topic, refs.first()?, text);
            questions.push(Question { refs, guess, ..question }.answered_by(answer));
            answer
        };
    let resistor = ask(
        Topic::Resistor,
        &|_, load| if load.ohms.is_none() { load.resistors.clone() } else { Vec::new() },
        &|names| (format!("What is the resistance of {names}, on the outputs? The file gives none."), None),
    );
    let leds = ask(
        Topic::Leds,
        &|chip, load| Vec::from_iter(load.connector.map(|_| circuit.chips[chip].component)),
        &|names| {
            (
                format!("How many LEDs are in series on each output of {names}?"),
                Guess::new("1", "as they are not on the board"),
            )
        },
    );
    let vswitch = ask(Topic::Vswitch, &|_, load| Vec::from_iter(load.feed.switch), &|names| {
        (
            format!("What is the drop across {names}, in the LEDs' supply?"),
            Guess::new("0 V", "which gives the most heat, but also the most headroom"),
        )
    });
    let vswitch = vswitch.and_then(|answer| units::parse_range(&answer.text).ok());
    let drafter = Drafter { circuit, rails, voltages, answers, sharers, resistor, leds };
    let chip_loads = |(chip, matrix): (usize, &Option<WiredMatrix>)| match matrix {
        _ if circuit.chips[chip].pins.is_empty() => ChipLoads::default(),
        Some(matrix) => drafter.matrix(chip, matrix),
        None => drafter.outputs(chip, vswitch),
    };
    circuit.matrices.iter().enumerate().map(chip_loads).collect()
}

impl Drafter<'_> {
    fn outputs(&self, chip: usize, vswitch: Option<Range>) -> ChipLoads {
        let loads: Vec<&WiredLoad> =
            self.circuit.loads[chip].iter().filter(|load| !matches!(load.feed.supply, LedSupply::Ground(_))).collect();
        let mut drafts: Vec<Draft> = Vec::new();
        for draft in loads.iter().filter_map(|load| self.load(chip, load)) {
            match drafts.iter_mut().find(|other| other.circuit == draft.circuit) {
                Some(other) => {
                    other.outputs.extend(&draft.outputs);
                    other.add_chip(draft);
                }
                None => drafts.push(draft),
            }
        }
        let mut fields = Map::new();
        if let Some(vled) = drafts.first().and_then(|first| first.circuit.vled)
            && drafts.iter().all(|draft| draft.circuit.vled == Some(vled))
        {
            fields.insert("vled".into(), show::range(vled).into());
            drafts.iter_mut().for_each(|draft| draft.circuit.vled = None);
        }
        if let Some(rows) = loads.iter().map(|load| load.rows.len()).max().filter(|&rows| rows > 1) {
            fields.insert("scan".into(), rows.into());
        }
        if let Some(vswitch) = vswitch.filter(|_| loads.iter().any(|load| load.feed.switch.is_some())) {
            fields.insert("vswitch".into(), show::range(vswitch).into());
        }
        ChipLoads { fields, list: (loads.is_empty() || !drafts.is_empty()).then_some(drafts) }
    }

    /// `None` for a pull-up whose value is not known.
    fn load(&self, chip: usize, load: &WiredLoad) -> Option<Draft> {
        let graph = &self.circuit.graph;
        let own = self.answers.first(Topic::Resistor, load.resistors.iter().map(|&index| graph.reference(index)));
        let answered =
            own.or(self.resistor).and_then(|answer| answers::quantity(&answer.text, Unit::Ohms, Bounds::DROP).ok());
        let ohms = load.ohms.or(answered);
        let mut strings: Vec<Vec<Place>> =
            load.strings.iter().map(|string| string.iter().map(|&led| Place { led, chip }).collect()).collect();
        if let Some(connector) = load.connector {
            let own =
                self.answers.first(Topic::Leds, [graph.reference(connector), &self.circuit.chips[chip].reference]);
            let count = own.or(self.leds).and_then(|answer| answers::whole(&answer.text, 1, 100).ok()).unwrap_or(1);
            strings.push(vec![Place::beyond(connector, chip); count as usize]);
        }
        if strings.is_empty() {
            ohms?;
        }
        let mut likeness = self.likeness(&strings);
        let shared = load.feed.shared.iter().find_map(|&edge| match graph.edges[edge].element {
            Element::Resistor(ohms) => Some((ohms?, self.sharers[&edge])),
            _ => None,
        });
        let common_diodes =
            load.feed.shared.iter().filter(|&&edge| graph.edges[edge].element == Element::Diode).count();
        likeness = Likeness {
            joined: load.outputs.len(),
            parallel: load.parallel,
            // Without the resistor's value, nothing that rests on V_F may be worked out.
            vf: likeness.vf.filter(|_| ohms.is_some()),
            rail: Some(load.feed.supply),
            vled: self.rails.of_load(chip, load.feed.supply),
            ohms: ohms.unwrap_or(0.0),
            shared,
            diodes: load.diodes.len() / load.parallel.max(1) as usize + common_diodes,
            ..likeness
        };
        Some(Draft {
            circuit: likeness,
            outputs: load.outputs.clone(),
            leds: load.strings.iter().flatten().map(|led| led.component).collect(),
            resistors: load.resistors.clone(),
            connectors: Vec::from_iter(load.connector),
        })
    }

    fn matrix(&self, chip: usize, matrix: &WiredMatrix) -> ChipLoads {
        let places = matrix
            .leds
            .iter()
            .map(|&led| Place { led, chip })
            .chain(matrix.connector.map(|connector| Place::beyond(connector, chip)));
        let strings: Vec<Vec<Place>> = places.map(|place| vec![place]).collect();
        let draft = Draft {
            circuit: self.likeness(&strings),
            outputs: matrix.columns.clone(),
            leds: matrix.leds.iter().map(|led| led.component).collect(),
            resistors: Vec::new(),
            connectors: Vec::from_iter(matrix.connector),
        };
        let list = match (matrix.columns.is_empty(), strings.is_empty()) {
            (true, _) => Some(Vec::new()),
            // It drives transistors, which a design cannot describe.
            (false, true) => None,
            (false, false) => Some(vec![draft]),
        };
        ChipLoads { fields: Map::from_iter([("scan".to_owned(), matrix.rows.into())]), list }
    }

    /// Unlike strings become one whose V_F spans them all.
    fn likeness(&self, strings: &[Vec<Place>]) -> Likeness {
        let leds = strings.iter().map(Vec::len).max().unwrap_or(0);
        let mean = |string: &Vec<Place>| {
            let mut sum = [0.0; 3];
            for &place in string {
                let vf = self.voltages.at(place).vf?;
                sum = [sum[0] + vf.min, sum[1] + vf.typ, sum[2] + vf.max];
            }
            let [min, typ, max] = sum.map(|volts| volts / leds as f64);
            Some(Range { min, typ, max })
        };
        let span = |a: Range, b: Range| Range { min: a.min.min(b.min), typ: a.typ.min(b.typ), max: a.max.max(b.max) };
        let means: Option<Vec<Range>> = strings.iter().map(mean).collect();
        Likeness {
            joined: 1,
            parallel: 1,
            leds: leds as u32,
            kinds: strings.iter().flatten().map(|&place| self.voltages.at(place).kind).collect(),
            vf: means.and_then(|means| means.into_iter().reduce(span)),
            rail: None,
            vled: None,
            ohms: 0.0,
            shared: None,
            diodes: 0,
        }
    }
}

impl Draft {
    /// Takes in the components of a like load.
    pub fn add_chip(&mut self, other: Draft) {
        self.leds.extend(other.leds);
        self.resistors.extend(other.resistors);
        self.connectors.extend(other.connectors);
    }

    pub fn into_json(self, circuit: &Circuit) -> Value {
        let distinct = |components: &[usize]| {
            let mut seen = HashSet::new();
            circuit.references(&components.iter().copied().filter(|&index| seen.insert(index)).collect::<Vec<_>>())
        };
        let [leds, resistors, connectors] =
            [&self.leds, &self.resistors, &self.connectors].map(|components| distinct(components));
        let name = match (&leds[..], &connectors[..], &resistors[..]) {
            ([only], ..) | ([], [], [only]) => only.clone(),
            ([first, ..], ..) | ([], [], [first, ..]) => format!("{first} and others"),
            (_, connectors, _) => format!("LEDs beyond {}", connectors.first().map_or("", |first| first)),
        };
        let Likeness { joined, parallel, leds: in_series, vf, vled, .. } = self.circuit;
        let fields = [
            ("name", Some(name.into())),
            ("channels", Some(self.outputs.len().into())),
            ("outputs", Some(self.outputs.clone().into())),
            ("joined", (joined > 1).then(|| joined.into())),
            ("parallel", (parallel > 1).then(|| parallel.into())),
            ("leds", Some(in_series.into())),
            ("vled", vled.map(|vled| show::range(vled).into())),
            ("vf", vf.map(|vf| show::range(vf).into())),
            ("drop", Some(self.drop())),
        ];
        let mut load: Value = fields.into_iter().filter_map(|(key, value)| Some((key, value?))).collect();
        for (key, references) in [("leds", leds), ("drop", resistors)]
            .into_iter()
            .filter(|(_, references)| (1..=MAX_REFERENCES).contains(&references.len()))
        {
            load["references"][key] = references.into();
        }
        load
    }

    /// A design has one kind of series part for a load, so a common resistor is spread over all the loads on it.
    fn drop(&self) -> Value {
        let Likeness { joined, parallel, ohms, shared, diodes, .. } = self.circuit;
        let text = |ohms: f64| format!("{} Ω", number(ohms, 3));
        match shared {
            Some((common, sharers)) if ohms > 0.0 => {
                json!({"resistor": text(ohms + common * sharers as f64 * f64::from(parallel))})
            }
            Some((common, sharers)) => {
                json!({"shared": text(common * (sharers * joined) as f64 / self.outputs.len() as f64)})
            }
            None if ohms > 0.0 => json!({"resistor": text(ohms)}),
            None if diodes > 0 => json!({"diodes": diodes}),
            None => "none".into(),
        }
    }
}
