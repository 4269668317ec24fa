//! Files as users save them, own parts, and the frozen samples of every released format.

use serde_json::{Value, json};

use crate::run::*;

fn shouted(value: &Value) -> Value {
    match value {
        Value::Object(object) => object.iter().map(|(key, value)| (key.to_uppercase(), shouted(value))).collect(),
        Value::Array(items) => items.iter().map(shouted).collect(),
        _ => value.clone(),
    }
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    let windows = |c: char| if c == '–' { 0x96 } else { u8::try_from(u32::from(c)).unwrap() };
    vec![
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        format!("// A note.\n{}", text.replacen("\n}", ", /* The end. */\n}", 1)).into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        text.chars().map(windows).collect(),
        shouted(&serde_json::from_str(text).unwrap()).to_string().into_bytes(),
    ]
}

#[test]
fn a_design_reads_the_same_however_it_is_saved() {
    let board = design(
        json!({"current": "20000 µA", "vled": "5 V ±5 %", "package": "GP", "detection": "in-message"}),
        json!({"vf": "3.0–3.4 V"}),
    );
    let text = format!("{:#}", merged(board, json!({"name": "Grün – süd", "ambient": "50 °C"})));
    let clean = run("design - --json", text.as_bytes());
    says(&clean.text, "Grün – süd");
    let other_case = text
        .replace("MBI5039", "mbi5039")
        .replace("GP", "gp")
        .replace("none", "NONE")
        .replace("in-message", "In_Message");
    for bytes in encodings(&text).into_iter().chain([other_case.into_bytes()]) {
        let output = run("design - --json", &bytes);
        assert_eq!((output.text, output.errors), (clean.text.clone(), String::new()));
    }
}

#[test]
fn a_part_file_reads_the_same_however_it_is_saved() {
    let text = read("tests/frozen/v1/part.json").replace('Ω', "ohm");
    for bytes in encodings(&text) {
        let output = run("current demo16 --rext 1k --parts - --json", &bytes);
        assert_eq!(output.errors, "");
        // 1.25 V × 16 / 1 kΩ.
        near(&serde_json::from_str::<Value>(&output.text).unwrap()["amps"], 0.02, 1e-12);
    }
}

#[test]
fn every_fault_of_a_part_file_is_listed_by_path() {
    let mut part = read_json("tests/frozen/v1/part.json");
    part["colour"] = json!("red");
    part["current_law"]["value"]["formula"]["reference"] = json!("1 A");
    part["current_law"]["source"] = json!(" ");
    part["supplies"][0]["vdd"]["value"]["max"] = json!(1);
    part["ratings"]["junction_max"]["kind"] = json!("guessed");
    part["packages"][0]["theta_ja"] = json!([]);
    let errors = json_with("parts --parts -", &part, 2)["errors"].take();
    let paths = [
        "colour",
        "current_law.value.formula.reference",
        "ratings.junction_max.kind",
        "current_law.source",
        "supplies[0].vdd.value",
        "packages[0].theta_ja",
    ];
    assert_eq!(
        errors.as_array().unwrap().iter().map(|error| error["path"].clone()).collect::<Value>(),
        json!(paths.map(|path| format!("-: {path}")))
    );
}

#[test]
fn a_design_carries_its_own_part_in_its_file_and_link() {
    let board = design(json!({"part": "DEMO16"}), json!({})).to_string();
    assert_eq!(run("design -", board.as_bytes()).status, 2);
    let export =
        |format| run(&format!("export - --as {format} --parts tests/frozen/v1/part.json"), board.as_bytes()).text;
    assert_eq!(solve(&serde_json::from_str(&export("design")).unwrap(), 0)["rext_ohms"], 1000.0);
    assert_eq!(
        json(&format!("design https://example.org/{}", export("link").trim()), 0)["drivers"][0]["rext_ohms"],
        1000.0
    );
}

#[test]
fn an_own_part_keeps_its_figures_when_a_built_in_one_has_its_name() {
    let part = merged(read_json("tests/frozen/v1/part.json"), json!({"name": "mbi5039"}));
    assert_eq!(solve(&merged(design(json!({}), json!({})), json!({"parts": [part]})), 0)["rext_ohms"], 1000.0);
}

#[test]
fn format_1_opens_whole() {
    let design = read_json("tests/frozen/v1/design.json");
    for source in ["tests/frozen/v1/design.json", read("tests/frozen/v1/link.txt").trim()] {
        assert_eq!(json(&format!("export {source} --as design"), 0), design);
        let drivers = json(&format!("design {source}"), 0)["drivers"].take();
        assert_eq!([0, 1, 2].map(|index| &drivers[index]["rext_ohms"]), [680.0, 1000.0, 910.0]);
        // Threshold 3, both triggers, detection on, check bits, and each chip's gain.
        assert_eq!(drivers[0]["config_words"], json!([0xF56A, 0xF56B]));
        assert_eq!([0, 1, 2, 3].map(|index| &drivers[1]["loads"][index]["drop"]["value"]), [47.0, 10.0, 2.4, 2.0]);
        assert_eq!(drivers[2]["config_word"], 0xED6B);
    }
    for name in ["MBI5039", "BL8582", "MBI5124", "STP16CP05", "TLC5917", "TLC5940", "TLC5947"] {
        let path = format!("tests/frozen/v1/parts/{name}.json");
        assert_eq!(json(&format!("parts {name} --parts {path}"), 0), read_json(&path));
    }
}
