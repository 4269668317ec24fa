//! Feeds the parsers mutated input. Nothing may panic, and what is accepted must give finite results.

use super::*;
use crate::design::Evaluation;
use crate::design::advice::compare;
use crate::design::file::edit::{self, Edit};
use crate::design::file::link;
use crate::export::firmware::{self, Format};
use crate::export::{bom, report, spice};
use crate::units::{self, Bare, Unit};
use crate::{read, sheet};

const EXAMPLES: &str = include_str!(concat!(env!("OUT_DIR"), "/examples.txt"));

fn example(random: &mut Rng) -> Value {
    read::parse_json(random.choice(EXAMPLES.lines().collect::<Vec<_>>()).unwrap()).unwrap()
}

#[test]
fn typed_values() {
    let tokens: Vec<&str> = "0|1|7|20|260|999999999999|.|,|..|-|+|−|±|+/-|~|/|%|e|E|e308|k|M|m|µ|R|V|A|Ω|°C|Hz| |\u{a0}|0x|0b|h|'|_|F|é|🙂|\0|NaN|inf| to ".split('|').collect();
    let random = &mut Rng::with_seed(5);
    let mut accepted = 0;
    for _ in rounds(30_000) {
        let text: String = (0..random.usize(..7)).map(|_| *random.choice(&tokens).unwrap()).collect();
        let unit =
            random.choice([Unit::Volts, Unit::Amps, Unit::Ohms, Unit::Ratio, Unit::Celsius, Unit::Hertz]).unwrap();
        match units::parse(&text, unit, Bare::Shown) {
            Ok(value) => accepted += u64::from(value.is_finite().then_some(true).expect(&text)),
            Err(message) => assert!(message.len() > 10 && !message.contains('\0'), "{text:?}"),
        }
        if let Ok(range) = units::parse_range(&text) {
            assert!(
                range.min <= range.typ && range.typ <= range.max && range.min.is_finite() && range.max.is_finite(),
                "{text:?}"
            );
        }
        if let Ok(word) = units::parse_word(&text) {
            assert_eq!(units::parse_word(&units::show::hex(word, 16)), Ok(word));
        }
        assert!(units::parse_words(&text).is_err() || !text.trim().is_empty());
    }
    assert!(accepted > 500, "{accepted}");
}

fn damage(random: &mut Rng, mut bytes: Vec<u8>) -> Vec<u8> {
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..bytes.len());
        match random.u8(..8) {
            0 => bytes.truncate(at + 1),
            1 => bytes[at] = random.u8(..),
            2 => bytes.insert(0, random.choice([0, 0xFF, 0xFE, 0xEF]).unwrap()),
            3 => bytes.insert(at, *random.choice(b"{}[]\",:-e.").unwrap()),
            _ => bytes[at] = random.u8(b'0'..=b'9'),
        }
    }
    bytes
}

#[test]
fn damaged_files_and_links() {
    for seed in rounds(1500) {
        let random = &mut Rng::with_seed(seed);
        let document = example(random);
        let bytes = damage(random, document.to_string().into_bytes());
        if let Err(faults) = read::document(&bytes).and_then(Evaluation::of) {
            assert!(!faults.is_empty() && faults.iter().all(|fault| !fault.message.is_empty()));
        }
        let fragment =
            String::from_utf8_lossy(&damage(random, link::encode(&document).unwrap().into_bytes())).into_owned();
        assert!(link::decode(&fragment).ok().is_none_or(|opened| opened == document), "{fragment}");
    }
}

fn paths(value: &Value, path: &str, found: &mut Vec<String>) {
    value.as_object().into_iter().flatten().for_each(|(key, child)| paths(child, &read::join(path, key), found));
    value
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
        .for_each(|(index, child)| paths(child, &format!("{path}[{index}]"), found));
    found.extend((!path.is_empty() && !path.ends_with("source") && !path.ends_with("kind")).then(|| path.to_owned()));
}

fn odd_value(random: &mut Rng) -> Value {
    let numbers = [
        0.0,
        -0.0,
        -1.0,
        1e-300,
        1e-6,
        1e-4,
        0.1,
        0.5,
        1.0,
        2.0,
        10.0,
        15.0,
        63.0,
        200.0,
        256.0,
        500.0,
        1000.0,
        1e7,
        1e9,
        4294967295.0,
        1e308,
    ];
    let others = [
        json!(null),
        json!(""),
        json!("NaN"),
        json!("5..4"),
        json!("0.1..1000"),
        json!([]),
        json!({}),
        json!(true),
        json!([0]),
        json!({"shared": 1e6}),
    ];
    if random.u8(..4) == 0 { random.choice(others).unwrap() } else { random.choice(numbers).into() }
}

/// Everything that the page and the command line would show.
fn all_output(evaluation: &Evaluation, random: &mut Rng) -> String {
    let point = &evaluation.drivers[0].point;
    let export = firmware::export(evaluation, 0, random.choice(Format::ALL).unwrap());
    assert!(!export.bytes.is_empty());
    let mut text = report::report(evaluation) + &bom::bom(evaluation) + &spice::netlist("fuzz", point);
    if random.u8(..8) == 0 {
        let rows = compare::compare(point, &evaluation.design.catalogue);
        let sections = (
            sheet::compare::section(point, 0, &rows),
            sheet::compare::swap_section(point, &rows),
            sheet::part::sections(&point.driver.part),
        );
        text += &format!("{sections:?}");
    }
    text
}

#[test]
fn extreme_values_in_designs_and_parts() {
    let optional = "rext gain_code dim_to duty scan chips vswitch threshold_code measured chip_gain_codes overrides.theta_ja overrides.headroom \
        overrides.idd overrides.chip_tolerance loads[0].drop.resistor loads[0].drop.zener loads[0].led_max loads[0].vf_test loads[0].channels \
        trim_to period chain addresses bus vreg loads[0].joined loads[0].parallel loads[0].vled loads[0].switched loads[0].outputs loads[0].leds";
    let mut accepted = 0;
    for seed in rounds(700) {
        let random = &mut Rng::with_seed(seed);
        let mut document = if random.bool() { example(random) } else { any_circuit(random) };
        if random.u8(..4) == 0 {
            document["pcb"] = json!({"size": "80 x 50 mm", "layers": 2, "copper": 1, "pour": 0.5, "open_faces": 2});
        }
        let mut places: Vec<String> = optional.split_whitespace().map(|key| format!("drivers[0].{key}")).collect();
        places.extend(
            [
                "tj_max",
                "resistor_tolerance",
                "controller.bit_depth",
                "controller.refresh",
                "controller.clock",
                "controller.gsclk",
                "controller.i2c_clock",
                "controller.bus_capacitance",
                "controller.pull_up",
            ]
            .map(String::from),
        );
        if random.bool() {
            let file =
                Catalogue::with(Vec::new()).find(document["drivers"][0]["part"].as_str().unwrap()).unwrap().0.file();
            document["parts"] = json!([read::parse_json(file.unwrap()).unwrap()]);
        }
        paths(&document, "", &mut places);
        let edits: Vec<Edit> =
            (0..random.usize(1..3)).map(|_| Edit::new(random.choice(&places).unwrap(), odd_value(random))).collect();
        edit::apply(&mut document, &edits);
        if let Ok(evaluation) = Evaluation::of(document) {
            let output = all_output(&evaluation, random);
            let bad = output.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word == "inf" || word == "NaN");
            assert!(!bad || edits.iter().any(|edit| edit.value == "NaN"), "seed {seed}: {edits:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 70, "{accepted}");
}
