//! Bad input ends with status 2 and a message that names the field and the cause.

use serde_json::{Value, json};

use crate::run::*;

#[track_caller]
fn refused(arguments: &str, input: &[u8], words: &[&str]) {
    let output = run(arguments, input);
    assert_eq!((output.status, &*output.text), (2, ""), "{}", output.errors);
    words.iter().for_each(|words| says(&output.errors, words));
}

#[test]
fn flags() {
    let cases = [
        ("rext MBI5039 --current 20V", ["--current", "is a voltage"]),
        ("rext MBI5039 --current -5", ["--current", "must be from"]),
        ("rext MBI5039 --current NaN", ["--current", "not a current"]),
        ("rext MBI5039 --current 20 --series E7", ["--series", "E96"]),
        ("rext MBI539 --current 20", ["PART", "did you mean \"MBI5039\""]),
        ("rext TLC5955 --current 20", ["not a known part", "--parts"]),
        ("rext BL8582 --current 20", ["PART", "no R_ext"]),
        ("current MBI5039 --rext 1,260", ["--rext", "ambiguous"]),
        ("current MBI5039 --rext 0", ["--rext", "must be from"]),
        ("current MBI5039", ["--rext", "missing"]),
        ("current MBI5039 --rext 700 --gain-code 64", ["--gain-code", "0 to 63"]),
        ("current MBI5039 --rext 700 --vdd 5.5..4.5", ["--vdd", "reversed"]),
        ("gain LP135 --rext 700 --current 20", ["PART", "no gain code"]),
        ("thermal MBI5039 --current 20 --vds 1 --ambient 25 --tj-max 175", ["--tj-max", "150 °C"]),
        ("thermal MBI5039 --current 20 --vds 1 --ambient 25 --duty 120", ["--duty", "100 %"]),
        ("decode MBI5039 0x1716B", ["WORD", "16 bits"]),
        ("decode LP135 0", ["WORD", "no configuration register"]),
        ("design no-such-file.json", ["cannot read", "no-such-file.json"]),
        ("export examples/rgb-sign.json --as c --driver amber", ["--driver", "1 to 3"]),
    ];
    for (arguments, words) in cases {
        refused(arguments, b"", &words);
    }
}

#[test]
fn every_fault_of_a_design_is_listed_by_path() {
    let driver =
        json!({"curent": 1, "current": "20", "chips": 0, "duty": 50, "package": "DIP", "vled": {"min": 5, "max": 4}});
    let errors = json_with("design -", &design(driver, json!({"vf": "3 A", "leds": 1.5, "drop": {"resistor": -1}})), 2)
        ["errors"]
        .take();
    let expected = [
        ("curent", "did you mean \\\"current\\\""),
        ("current", "no unit"),
        ("chips", "from 1 to 1024"),
        ("duty", "not 5000 %"),
        ("package", "GF, GP, GFN"),
        ("vled", "reversed"),
        ("loads[0].vf", "is a current"),
        ("loads[0].leds", "whole number"),
        ("loads[0].drop.resistor", "must be from 0"),
    ];
    for (key, cause) in expected {
        says(&find(&errors, "path", &format!("drivers[0].{key}"))["message"], cause);
    }
    assert_eq!(errors.as_array().unwrap().len(), expected.len(), "{errors}");
}

#[test]
fn what_a_part_cannot_do_is_not_ignored() {
    let cases = [
        (json!({"part": "LP135", "gain_code": 3}), "gain_code: LP135 has no gain code"),
        (json!({"part": "LP135", "detection": "in-message"}), "detection: LP135 has no short detection"),
        (json!({"part": "BL8582", "rext": 700}), "rext: BL8582 has no R_ext"),
        (json!({"part": "MBI5039GF-B", "package": "GP"}), "package: differs"),
        (json!({"chips": 3, "chip_gain_codes": [1, 2]}), "2 values for 3 chips"),
        (json!({"current": null}), "current: is missing"),
        (json!({"loads": [{"channels": 9, "vf": 3}, {"channels": 9, "vf": 3}]}), "need 18 channels, and a chip has 16"),
    ];
    for (driver, words) in cases {
        refused("design -", design(driver, json!({})).to_string().as_bytes(), &[words]);
    }
}

#[test]
fn files_beyond_the_limits() {
    let many: Vec<Value> = vec![design(json!({}), json!({}))["drivers"][0].take(); 257];
    let cases = [
        (String::new(), "empty"),
        ("[1]".into(), "one JSON object"),
        ("{\"name\": }".into(), "line 1 column 10"),
        ("{\"name\": \"a\"\n\"ambient\": 1}".into(), "comma"),
        ("{\"ambient\": NaN}".into(), "at \"NaN}\""),
        ("{\"name\": \"a\", \"Name\": \"b\"}".into(), "given twice"),
        ("{\"ambient\": 1e999}".into(), "out of range"),
        ("{\"format\": 99, \"future\": 1}".into(), "newer ledsink"),
        ("[".repeat(100_000), "32 levels"),
        (" ".repeat(2 << 20), "1 MiB"),
        (json!({"drivers": many}).to_string(), "more than 256 drivers"),
    ];
    for (text, words) in cases {
        refused("design -", text.as_bytes(), &[words]);
    }
}

#[test]
fn damaged_utf_8_is_not_taken_for_windows_1252() {
    refused("design -", &["{\"name\": \"Grün ".as_bytes(), b"\xEB\"}"].concat(), &["save it as UTF-8"]);
}

#[test]
fn another_code_page_is_refused_and_not_garbled() {
    let names: [(&str, &[&str]); 3] = [
        ("gbk", &["红色", "LED灯", "绿LED", "蓝", "5 V ±5 %", "50℃", "1 kΩ"]),
        ("shift_jis", &["赤", "緑", "白", "表示板", "パネル", "5 V ±5 %", "LED電源"]),
        ("windows-1251", &["Красный", "12 В", "5В", "Табло №1"]),
    ];
    for (label, names) in names {
        for name in names {
            let text = format!("{:#}", design(json!({"name": name}), json!({})));
            let bytes = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
            let output = run("design -", &bytes);
            assert!(output.status == 2 && output.errors.contains("save it as UTF-8"), "{name}: {}", output.errors);
        }
    }
    for name in ["Größe", "süß", "Façade à l’été", "ILUMINAÇÃO", "„Grün“ – 160 × 80", "Ääni", "20 µA, ±5 %, 50 °C"]
    {
        let text = design(json!({"name": name}), json!({})).to_string();
        says(run("design -", &encoding_rs::WINDOWS_1252.encode(&text).0).text, name);
    }
}

#[test]
fn a_misplaced_key_is_told_where_it_belongs() {
    let cases = [
        (json!({"vf": 3}), json!({}), "drivers[0].vf: \"vf\" belongs in drivers[0].loads[0]\n"),
        (json!({"led": "red"}), json!({}), "\"led\" belongs in drivers[0].loads[0]\n"),
        (json!({"ambient": 50}), json!({}), "\"ambient\" belongs at the top level"),
        (json!({"theta_ja": 50}), json!({}), "\"theta_ja\" belongs in drivers[0].overrides\n"),
        (json!({"clock": 1e6}), json!({}), "\"clock\" belongs in controller\n"),
        (json!({}), json!({"current": 0.02}), "\"current\" belongs in drivers[0]\n"),
        (json!({}), json!({"resistor": 100}), "\"resistor\" belongs in drivers[0].loads[0].drop\n"),
        // A part file has this key, but a part is a file of its own.
        (json!({"packages": "GP"}), json!({}), "did you mean \"package\"?"),
        (json!({"wombat": 1}), json!({}), "unknown key \"wombat\"; choose from name, part,"),
    ];
    for (driver, load, words) in cases {
        refused("design -", design(driver, load).to_string().as_bytes(), &[words]);
    }
}

#[test]
fn a_wrong_shape_is_shown_the_right_one() {
    let cases = [
        (json!({}), json!({"drop": "100R"}), r#"write {"resistor": "100R"} or {"shared": "100R"}"#),
        (json!({}), json!({"drop": "3V3"}), r#"write {"zener": "3V3"}"#),
        (json!({}), json!({"drop": "big"}), r#"auto, none, {"resistor": "4.7 kΩ"}"#),
        (json!({}), json!({"vf": [3.0, 3.4]}), r#"write "3.0..3.4""#),
        (json!({"loads": {"vf": 3}}), json!({}), "write [{…}]"),
        (json!({"overrides": "80 °C/W"}), json!({}), r#"such as {"theta_ja": "80 °C/W"}"#),
    ];
    for (driver, load, words) in cases {
        refused("design -", design(driver, load).to_string().as_bytes(), &[words]);
    }
}

#[test]
fn a_name_cannot_drive_the_terminal() {
    let output = run("design -", design(json!({"name": "a\u{1b}[2Jb"}), json!({})).to_string().as_bytes());
    assert!(output.text.contains("a [2Jb") && !output.text.contains('\u{1b}'));
}
