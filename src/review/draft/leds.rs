//! The forward voltage of each LED. No file gives it, so it is asked once for each kind of LED.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::review::answers::{self, Answer, Answers, Question, Topic};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::loads::Led;
use crate::review::circuit::{Circuit, values};
use crate::review::names::list;
use crate::units::Range;

/// An LED on the board, or the connector that leads to some.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub led: Led,
    pub chip: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Voltage {
    /// The same for LEDs that share a question.
    pub kind: usize,
    pub vf: Option<Range>,
}

pub struct Voltages(BTreeMap<Place, Voltage>);

/// What tells one kind of LED from another. Values are often labels, so only a colour or a part number counts.
#[derive(PartialEq, Eq, Hash)]
enum Likeness<'a> {
    OnBoard { footprint: &'a str, value: &'a str, die: Option<usize> },
    Elsewhere,
}

impl Place {
    pub fn beyond(connector: usize, chip: usize) -> Place {
        Place { led: Led { component: connector, die: None }, chip }
    }
}

impl Voltages {
    pub fn at(&self, place: Place) -> Voltage {
        self.0[&place]
    }

    pub fn ask(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> Voltages {
        let mut indices = HashMap::new();
        let mut kinds: Vec<Vec<Place>> = Vec::new();
        for place in places(circuit) {
            let index = *indices.entry(likeness(circuit, place.led)).or_insert(kinds.len());
            kinds.resize_with(kinds.len().max(index + 1), Vec::new);
            kinds[index].push(place);
        }
        let mut voltages = BTreeMap::new();
        for (kind, places) in kinds.iter().enumerate() {
            let is_elsewhere = likeness(circuit, places[0].led) == Likeness::Elsewhere;
            let own = |place: &Place| {
                answers.first(Topic::Vf, [&*subject(circuit, place.led), circuit.graph.reference(place.led.component)])
            };
            let of_chip = |place: &Place| answers.first(Topic::Vf, [&*circuit.chips[place.chip].reference]);
            let of_kind =
                places.iter().find_map(own).or_else(|| places.iter().find_map(of_chip).filter(|_| is_elsewhere));
            let rest = of_kind.or_else(|| answers.first(Topic::Vf, [answers::ALL]));
            let given: Vec<Option<&Answer>> =
                places.iter().map(|place| own(place).or(of_chip(place)).or(rest)).collect();
            for (place, answer) in places.iter().zip(&given) {
                voltages
                    .insert(*place, Voltage { kind, vf: answer.and_then(|answer| answers::volts(&answer.text).ok()) });
            }
            let open: Vec<Place> =
                places.iter().zip(&given).filter(|(_, answer)| answer.is_none()).map(|(place, _)| *place).collect();
            let answer = given[0].filter(|_| open.is_empty());
            questions.push(
                question(circuit, if open.is_empty() { places } else { &open }, is_elsewhere).answered_by(answer),
            );
        }
        Voltages(voltages)
    }
}

fn places(circuit: &Circuit) -> BTreeSet<Place> {
    let mut places = BTreeSet::new();
    for chip in 0..circuit.chips.len() {
        for load in &circuit.loads[chip] {
            places.extend(load.strings.iter().flatten().map(|&led| Place { led, chip }));
            places.extend(load.connector.map(|connector| Place::beyond(connector, chip)));
        }
        if let Some(matrix) = &circuit.matrices[chip] {
            places.extend(matrix.leds.iter().map(|&led| Place { led, chip }));
            places.extend(matrix.connector.map(|connector| Place::beyond(connector, chip)));
        }
    }
    places
}

fn likeness<'a>(circuit: &Circuit<'a>, led: Led) -> Likeness<'a> {
    let component = circuit.graph.component(led.component);
    if !matches!(circuit.graph.kinds[led.component], Kind::Led | Kind::Display) {
        return Likeness::Elsewhere;
    }
    let number = Some(&*component.value).filter(|value| values::is_part_number(value));
    let value = number.or(values::colour(&component.value)).unwrap_or_default();
    Likeness::OnBoard { footprint: component.footprint_name(), value, die: led.die }
}

/// `D1`, or `D1.3` for the colour on its pad 3.
fn subject(circuit: &Circuit, led: Led) -> String {
    let component = circuit.graph.component(led.component);
    led.die.map_or_else(
        || component.reference.clone(),
        |pad| format!("{}.{}", component.reference, component.pads[pad].number),
    )
}

fn question(circuit: &Circuit, places: &[Place], is_elsewhere: bool) -> Question {
    let first = places[0];
    let mut refs: Vec<String> =
        places.iter().map(|place| circuit.graph.reference(place.led.component).to_owned()).collect();
    refs.dedup();
    if is_elsewhere {
        let text =
            format!("What is V_F of the LEDs beyond {}? For several colours, give the whole range.", list(&refs));
        return Question { refs, ..Question::new(Topic::Vf, &circuit.chips[first.chip].reference, text) };
    }
    let component = circuit.graph.component(first.led.component);
    let die =
        first.led.die.map_or_else(String::new, |pad| format!("the colour on pad {} of ", component.pads[pad].number));
    let detail = match likeness(circuit, first.led) {
        Likeness::OnBoard { value, .. } if !value.is_empty() => format!(" ({value})"),
        _ => String::new(),
    };
    let whole = if circuit.graph.kinds[first.led.component] == Kind::Display {
        " Give that of a whole segment or dot."
    } else {
        ""
    };
    let text = format!("What is V_F of {die}{}{detail}?{whole}", list(&refs));
    Question { refs, ..Question::new(Topic::Vf, &subject(circuit, first.led), text) }
}
