//! Writes the circuit down as an ordinary design, and asks for what the file does not say.

mod chips;
mod leds;
mod loads;
mod rails;

use serde_json::{Map, Value, json};

use self::chips::Setting;
use self::leds::Voltages;
use self::loads::{Draft, MAX_REFERENCES};
pub use self::rails::ELSEWHERE;
use self::rails::Rails;
use super::answers::{self, Answers, Question, Topic};
use super::circuit::Circuit;
use super::circuit::signals::WiredChain;
use super::names::list;
use crate::design::file::FORMAT;
use crate::design::model::resolve::chains;
use crate::read::Bounds;
use crate::units::show::{self, number};
use crate::units::{Resistance, Size, Unit};

pub struct Design {
    /// With no drivers if no chip's current is known.
    pub document: Value,
    /// The chips of each driver in it.
    pub drivers: Vec<Vec<usize>>,
    /// These two have an entry for each chip.
    pub rexts: Vec<Option<Resistance>>,
    pub addresses: Vec<Option<u32>>,
    pub questions: Vec<Question>,
}

/// Chips in a row that are alike in everything.
struct Driver {
    fields: Map<String, Value>,
    chips: Vec<usize>,
    loads: Option<Vec<Draft>>,
}

pub fn write(name: &str, circuit: &Circuit, answers: &Answers) -> Design {
    let mut questions = Vec::new();
    let settings = chips::settings(circuit, answers, &mut questions);
    let rails = Rails::ask(circuit, answers, &mut questions);
    let voltages = Voltages::ask(circuit, answers, &mut questions);
    let mut loads = loads::draft(circuit, &rails, &voltages, answers, &mut questions);

    let mut drivers: Vec<Driver> = Vec::new();
    for chain in &circuit.chains {
        let first = drivers.len();
        for &index in &chain.chips {
            let (mut fields, loads) = (std::mem::take(&mut loads[index].fields), loads[index].list.take());
            let Some(own) = chip_fields(circuit, index, &settings[index], &rails, answers) else { continue };
            fields.extend(own);
            // Chips on one I²C bus are counted together as those of a chain are.
            let may_join = drivers.len() > first || fields.contains_key("bus");
            match drivers.last_mut() {
                Some(last)
                    if may_join
                        && last.fields == fields
                        && (last.chips.len() + 1) * settings[index].rext_components.len().max(1) <= MAX_REFERENCES
                        && loads::can_join(&last.loads, &loads)
                        && settings[last.chips[0]].address.is_some() == settings[index].address.is_some() =>
                {
                    last.chips.push(index);
                    last.loads
                        .iter_mut()
                        .flatten()
                        .zip(loads.into_iter().flatten())
                        .for_each(|(all, more)| all.add_chip(more));
                }
                _ => drivers.push(Driver { fields, chips: vec![index], loads }),
            }
        }
        if drivers.len() > first + 1 && is_of_one_kind(circuit, chain) {
            let name = format!("from {}", circuit.chips[chain.chips[0]].reference);
            drivers[first..]
                .iter_mut()
                .for_each(|driver| _ = driver.fields.insert("chain".into(), name.clone().into()));
        }
    }

    let mut document = json!({"format": FORMAT, "name": name});
    let condition = |topic| answers.first(topic, [answers::ALL]).map(|answer| &*answer.text);
    if let Some(Ok(ambient)) =
        condition(Topic::Ambient).map(|text| answers::quantity(text, Unit::Celsius, Bounds::CELSIUS))
    {
        document["ambient"] = format!("{} °C", number(ambient, 6)).into();
    }
    if let Some(Ok(logic)) = condition(Topic::Logic).map(answers::volts) {
        document["controller"] = json!({"logic": show::range(logic)});
    }
    if let Some(pcb) = pcb(circuit) {
        document["pcb"] = pcb;
    }
    let chips = drivers.iter().map(|driver| driver.chips.clone()).collect();
    document["drivers"] = drivers.into_iter().map(|driver| driver.into_json(circuit, &settings)).collect();
    questions.sort_by_key(|question| question.topic);
    let rexts = settings.iter().map(|setting| setting.rext).collect();
    Design {
        document,
        drivers: chips,
        rexts,
        addresses: settings.iter().map(|setting| setting.address).collect(),
        questions,
    }
}

/// `None` while nothing says what current the chip sets.
fn chip_fields(
    circuit: &Circuit,
    index: usize,
    setting: &Setting,
    rails: &Rails,
    answers: &Answers,
) -> Option<Map<String, Value>> {
    let (chip, part) = (&circuit.chips[index], circuit.chips[index].part());
    let given = |topic, unit, bounds| {
        answers::quantity(&answers.first(topic, [&*chip.reference, answers::ALL])?.text, unit, bounds).ok()
    };
    if setting.rext.is_none() && part.has_rext() {
        return None;
    }
    let bus = chip.node("SDA").map(|sda| circuit.graph.name(circuit.signals.id(sda)));
    let vreg = chip
        .pin("VREG")
        .map(|pin| if pin.node.is_some() && pin.node == chip.node("VDD") { "tied" } else { "internal" });
    let fields = [
        ("part", Some(part.name.clone())),
        ("package", Some(part.packages[chip.package].name.clone())),
        ("vdd", chip.node("VDD").and_then(|node| rails.of_node(node)).map(show::range)),
        ("vreg", vreg.map(String::from)),
        ("bus", part.i2c.as_ref().map(|_| bus.unwrap_or_else(|| chip.reference.clone()))),
        ("rext", setting.rext.map(|rext| rext.to_string())),
        ("current", given(Topic::Current, Unit::Amps, Bounds::CURRENT).map(show::set_amps)),
        ("duty", given(Topic::Duty, Unit::Ratio, Bounds::DUTY).map(|duty| format!("{} %", number(duty * 100.0, 6)))),
    ];
    Some(fields.into_iter().filter_map(|(key, text)| Some((key.to_owned(), text?.into()))).collect())
}

/// A design's chain has parts that one firmware can drive.
fn is_of_one_kind(circuit: &Circuit, chain: &WiredChain) -> bool {
    let part = |index: usize| circuit.chips[index].part();
    chain.chips.iter().all(|&index| chains::obstacle(part(chain.chips[0]), part(index)).is_none())
}

fn pcb(circuit: &Circuit) -> Option<Value> {
    let board = circuit.graph.board;
    let size = board.size.map(|[width, height]| format!("{} x {} mm", number(width, 1), number(height, 1)))?;
    size.parse::<Size>().ok()?;
    let mut pcb = json!({"size": size, "layers": board.copper_layers.filter(|layers| *layers > 0).unwrap_or(2)});
    let has_leds = circuit.loads.iter().flatten().any(|load| load.connector.is_none());
    if !has_leds && circuit.matrices.iter().flatten().all(|matrix| matrix.leds.is_empty()) {
        pcb["leds_on_board"] = false.into();
    }
    Some(pcb)
}

impl Driver {
    fn into_json(self, circuit: &Circuit, settings: &[Setting]) -> Value {
        let references: Vec<&str> = self.chips.iter().map(|&index| &*circuit.chips[index].reference).collect();
        let name = match references[..] {
            [first, _, .., last] => format!("{first} to {last}"),
            _ => list(&references),
        };
        let mut driver = json!({"name": name, "part": null, "package": null, "chips": self.chips.len()});
        self.fields.into_iter().for_each(|(key, value)| driver[key] = value);
        if let Some(addresses) = self.chips.iter().map(|&index| settings[index].address).collect::<Option<Vec<u32>>>() {
            driver["addresses"] = addresses.into();
        }
        driver["references"] = json!({"chips": references});
        if self.chips.iter().all(|&index| !settings[index].rext_components.is_empty()) {
            driver["references"]["rext"] =
                self.chips.iter().flat_map(|&index| circuit.references(&settings[index].rext_components)).collect();
        }
        if let Some(loads) = self.loads {
            driver["loads"] = loads.into_iter().map(|load| load.into_json(circuit)).collect();
        }
        driver
    }
}
