//! The forward voltage of each LED. No file gives it, so it is asked once for each kind of LED.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::review::answers::{self, Answer, Answers, Question, Topic};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::loads::Led;
use crate::review::circuit::{Circuit, values};
use crate::review::names::list;
use crate::units::Range;

/// An LED on the board, or the connector that leads to some.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LedPlace {
    pub led: Led,
    pub chip: usize,
}

/// The strings of a load, taken as all alike.
#[derive(PartialEq)]
pub struct LedStrings {
    /// In series.
    pub leds: u32,
    /// The kinds of LED in them, which keep loads apart while their V_F is not known.
    kinds: BTreeSet<usize>,
    /// Of one LED.
    pub vf: Option<Range>,
}

pub struct ForwardVoltages(BTreeMap<LedPlace, ForwardVoltage>);

struct ForwardVoltage {
    /// The number of its `LedKind`.
    kind: usize,
    vf: Option<Range>,
}

/// LEDs of one kind share a question.
#[derive(PartialEq, Eq, Hash)]
enum LedKind<'a> {
    OnBoard {
        footprint: &'a str,
        /// A value is often only a label, so it counts only for the part number or the colour that it gives.
        marking: Option<&'a str>,
        die: Option<usize>,
    },
    Elsewhere,
}

impl LedPlace {
    pub fn beyond(connector: usize, chip: usize) -> LedPlace {
        LedPlace { led: Led { component: connector, die: None }, chip }
    }
}

impl ForwardVoltages {
    pub fn ask(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> ForwardVoltages {
        let mut voltages = BTreeMap::new();
        for (kind, places) in places_by_kind(circuit).iter().enumerate() {
            let given = answers_for(circuit, places, answers);
            let mut open = Vec::new();
            for (&place, answer) in places.iter().zip(&given) {
                let vf = answer.and_then(|answer| answers::volts(&answer.text).ok());
                voltages.insert(place, ForwardVoltage { kind, vf });
                if answer.is_none() {
                    open.push(place);
                }
            }
            if open.is_empty() {
                questions.push(question(circuit, places).answered_by(given[0]));
            } else {
                questions.push(question(circuit, &open));
            }
        }
        ForwardVoltages(voltages)
    }

    /// Unlike strings become as long as the longest, with a V_F that spans them all.
    pub fn of_strings(&self, strings: &[Vec<LedPlace>]) -> LedStrings {
        let leds = strings.iter().map(Vec::len).max().unwrap_or(0);
        let each: Option<Vec<Range>> = strings.iter().map(|string| self.spread_over(leds, string)).collect();
        let span = |a: Range, b: Range| Range { min: a.min.min(b.min), typ: a.typ.min(b.typ), max: a.max.max(b.max) };
        LedStrings {
            leds: leds as u32,
            kinds: strings.iter().flatten().map(|place| self.0[place].kind).collect(),
            vf: each.and_then(|each| each.into_iter().reduce(span)),
        }
    }

    /// The V_F at which this many equal LEDs drop as much as the string does.
    fn spread_over(&self, leds: usize, string: &[LedPlace]) -> Option<Range> {
        let mut sum = Range::exactly(0.0);
        for place in string {
            let vf = self.0[place].vf?;
            sum = Range { min: sum.min + vf.min, typ: sum.typ + vf.typ, max: sum.max + vf.max };
        }
        let leds = leds as f64;
        Some(Range { min: sum.min / leds, typ: sum.typ / leds, max: sum.max / leds })
    }
}

/// The answer for each of the places of one kind: its own, its chip's, that of another of the kind, or that for all.
fn answers_for<'a>(circuit: &Circuit, places: &[LedPlace], answers: &'a Answers) -> Vec<Option<&'a Answer>> {
    let own = |place: &LedPlace| {
        answers.first(Topic::Vf, [&*subject(circuit, place.led), circuit.graph.reference(place.led.component)])
    };
    let of_chip = |place: &LedPlace| answers.first(Topic::Vf, [&*circuit.chips[place.chip].reference]);
    let mut of_kind = places.iter().find_map(own);
    // LEDs that are not on the board are asked about under a chip's name.
    if of_kind.is_none() && kind_of(circuit, places[0].led) == LedKind::Elsewhere {
        of_kind = places.iter().find_map(of_chip);
    }
    let rest = of_kind.or_else(|| answers.first(Topic::Vf, [answers::ALL]));
    places.iter().map(|place| own(place).or(of_chip(place)).or(rest)).collect()
}

/// The kinds are in the order of their first LEDs.
fn places_by_kind(circuit: &Circuit) -> Vec<Vec<LedPlace>> {
    let mut numbers = HashMap::new();
    let mut kinds: Vec<Vec<LedPlace>> = Vec::new();
    for place in places(circuit) {
        let number = *numbers.entry(kind_of(circuit, place.led)).or_insert(kinds.len());
        if number == kinds.len() {
            kinds.push(Vec::new());
        }
        kinds[number].push(place);
    }
    kinds
}

fn places(circuit: &Circuit) -> BTreeSet<LedPlace> {
    let mut places = BTreeSet::new();
    for chip in 0..circuit.chips.len() {
        for load in &circuit.loads[chip] {
            places.extend(load.strings.iter().flatten().map(|&led| LedPlace { led, chip }));
            places.extend(load.connector.map(|connector| LedPlace::beyond(connector, chip)));
        }
        if let Some(matrix) = &circuit.matrices[chip] {
            places.extend(matrix.leds.iter().map(|&led| LedPlace { led, chip }));
            places.extend(matrix.connector.map(|connector| LedPlace::beyond(connector, chip)));
        }
    }
    places
}

fn kind_of<'a>(circuit: &Circuit<'a>, led: Led) -> LedKind<'a> {
    let component = circuit.graph.component(led.component);
    if !matches!(circuit.graph.kinds[led.component], Kind::Led | Kind::Display) {
        return LedKind::Elsewhere;
    }
    let value = &*component.value;
    let marking = if values::is_part_number(value) { Some(value) } else { values::colour(value) };
    LedKind::OnBoard { footprint: component.footprint_name(), marking, die: led.die }
}

/// `D1`, or `D1.3` for the colour on its pad 3.
fn subject(circuit: &Circuit, led: Led) -> String {
    let component = circuit.graph.component(led.component);
    led.die.map_or_else(
        || component.reference.clone(),
        |pad| format!("{}.{}", component.reference, component.pads[pad].number),
    )
}

fn question(circuit: &Circuit, places: &[LedPlace]) -> Question {
    let first = places[0];
    let mut refs: Vec<String> =
        places.iter().map(|place| circuit.graph.reference(place.led.component).to_owned()).collect();
    refs.dedup();
    let LedKind::OnBoard { marking, .. } = kind_of(circuit, first.led) else {
        let text =
            format!("What is V_F of the LEDs beyond {}? For several colours, give the whole range.", list(&refs));
        return Question { refs, ..Question::new(Topic::Vf, &circuit.chips[first.chip].reference, text) };
    };
    let component = circuit.graph.component(first.led.component);
    let die =
        first.led.die.map_or_else(String::new, |pad| format!("the colour on pad {} of ", component.pads[pad].number));
    let detail = marking.map_or_else(String::new, |marking| format!(" ({marking})"));
    let whole = if circuit.graph.kinds[first.led.component] == Kind::Display {
        " Give that of a whole segment or dot."
    } else {
        ""
    };
    let text = format!("What is V_F of {die}{}{detail}?{whole}", list(&refs));
    Question { refs, ..Question::new(Topic::Vf, &subject(circuit, first.led), text) }
}
