use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

pub struct Output {
    pub status: i32,
    pub text: String,
    pub errors: String,
}

/// Arguments are split at spaces.
pub fn run(arguments: &str, input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ledsink"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_MANIFEST_DIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A refused file is not read to its end.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output { status: output.status.code().unwrap(), text: text(output.stdout), errors: text(output.stderr) }
}

/// The JSON of a command that must end with this status.
#[track_caller]
pub fn json_with(arguments: &str, input: &Value, status: i32) -> Value {
    let output = run(&format!("{arguments} --json"), input.to_string().as_bytes());
    assert_eq!(output.status, status, "{arguments}: {}{}", output.errors, output.text);
    serde_json::from_str(&output.text).unwrap()
}

#[track_caller]
pub fn json(arguments: &str, status: i32) -> Value {
    json_with(arguments, &Value::Null, status)
}

pub fn merged(mut base: Value, changes: Value) -> Value {
    base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    base
}

/// An MBI5039 at 20 mA on 5 V, with one LED on every channel and no dropper, and the given changes.
pub fn design(driver: Value, load: Value) -> Value {
    let load = merged(json!({"vf": "3.0..3.4", "drop": "none"}), load);
    json!({"format": 1, "drivers": [merged(json!({"part": "MBI5039", "current": "20 mA", "vled": 5, "loads": [load]}), driver)]})
}

/// The results of a design's first driver.
#[track_caller]
pub fn solve(design: &Value, status: i32) -> Value {
    json_with("design -", design, status)["drivers"][0].take()
}

#[track_caller]
pub fn find<'a>(list: &'a Value, key: &str, name: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|item| item[key] == name).unwrap_or_else(|| panic!("no {name} in {list}"))
}

#[track_caller]
pub fn check<'a>(result: &'a Value, id: &str) -> &'a Value {
    find(&result["checks"], "id", id)
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[track_caller]
pub fn near(value: &Value, expected: f64, tolerance: f64) {
    assert!((number(value) - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance}");
}

#[track_caller]
pub fn says(text: impl ToString, words: &str) {
    let text = text.to_string();
    assert!(text.contains(words), "no {words:?} in {text}");
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn read_json(path: &str) -> Value {
    serde_json::from_str(&read(path)).unwrap()
}

/// Whether a driver's results have a check with this id.
pub fn has_check(result: &Value, id: &str) -> bool {
    result["checks"].as_array().unwrap().iter().any(|check| check["id"] == id)
}

/// The fix whose label has these words.
#[track_caller]
pub fn fix<'a>(result: &'a Value, words: &str) -> &'a Value {
    let has_words = |fix: &&Value| fix["label"].as_str().unwrap().contains(words);
    result["fixes"]
        .as_array()
        .unwrap()
        .iter()
        .find(has_words)
        .unwrap_or_else(|| panic!("no {words:?} in {}", result["fixes"]))
}

/// The design with a fix's edits made, as a script would make them.
pub fn fixed(design: &Value, fix: &Value) -> Value {
    let mut design = design.clone();
    for edit in fix["edits"].as_array().unwrap() {
        let steps = edit["path"].as_str().unwrap().split(['.', '[']);
        let place = steps.fold(&mut design, |node, step| match step.strip_suffix(']') {
            Some(index) => &mut node[index.parse::<usize>().unwrap()],
            None => &mut node[step],
        });
        *place = edit["value"].clone();
    }
    design
}

/// A design with this one driver.
pub fn alone(driver: Value) -> Value {
    json!({"drivers": [driver]})
}

/// The names of the design files in examples/.
pub fn examples() -> Vec<String> {
    let entries = std::fs::read_dir(format!("{}/examples", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".json")).collect()
}
