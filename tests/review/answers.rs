//! Questions, guesses and their answers, and the design that comes of them.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::boards::*;

#[test]
fn an_open_question_is_no_failure_and_no_pass() {
    let review = Board::sound().review("");
    assert_eq!((review.status, &review.json["verdict"]), (0, &json!("warn")));
    assert_eq!(review.questions(), ["rail +5V ~ 5 V", "vf D1"]);
    assert_eq!(review.json["questions"][1]["flag"], "--vf D1=VOLTS");
    let text = run_text("board.kicad_pcb", Board::sound().layout(), "").text;
    says(&text, "No fault found so far. Some checks wait for 1 answer. This rests on 1 guess.");
    says(&text, "Taken as 5 V, from the net's name.");
}

#[test]
fn answers_switch_the_checks_on() {
    let cool = Board::sound().review("--rail +5v=5 --vf d4=3.0..3.4");
    assert_eq!((cool.status, cool.questions(), &cool.json["verdict"]), (0, vec![], &json!("pass")));
    // 8 × 19 mA × 13 V is 2 W in a SOIC.
    let on_15v = (1..=8)
        .fold(Board::sound(), |board, led| board.wire(&format!("D{led}"), 2, "VLED"))
        .wire("J1", 6, "VLED")
        .wire("U1", 13, "GND");
    assert_eq!(on_15v.review("--vf D1=2").status, 0);
    assert_eq!(on_15v.review("--vf D1=2 --rail VLED=15").status, 1);
}

#[test]
fn a_rail_is_guessed_only_where_the_board_says_something() {
    let guess = |board: Board| board.review("").questions()[0].clone();
    for (name, volts) in [("3V3", "3.3"), ("/power/ext5v", "5"), ("VDD_3.3V", "3.3"), ("P3V3", "3.3"), ("VBUS", "5")] {
        assert_eq!(
            guess(Board::sound().renamed("+5V", name)),
            format!("rail {} ~ {volts} V", name.rsplit('/').next().unwrap())
        );
    }
    let plain = Board::sound().renamed("+5V", "VCC");
    assert_eq!((guess(plain.clone()), &plain.review("").driver()["vled"]), ("rail VCC".into(), &Value::Null));
    assert_eq!(guess(plain.with("W1", "4.4V", "Measurement_Point", "VCC")), "rail VCC ~ 4.4 V");
    assert_eq!(guess(Board::sound().renamed("+5V", "Net-(C1-Pad1)")), "rail U1.16");
}

#[test]
fn labels_are_one_kind_of_led_and_colours_are_several() {
    let labelled = Board::sound().valued("D1", "FUEL PUMP").valued("D2", "LED12").valued("D3", "GEAR");
    assert_eq!(labelled.review("").questions()[1..], ["vf D1"]);
    let mixed = labelled.valued("D5", "Blue").valued("D6", "LED_BLUE").valued("D7", "LTST-C190KRKT");
    assert_eq!(mixed.review("").questions()[1..], ["vf D1", "vf D5", "vf D7"]);
    let loads = mixed.review("--vf all=2 --vf D6=3.1").loads();
    assert_eq!(
        (&loads[1]["outputs"], &loads[1]["vf"], &loads[2]["vf"]),
        (&json!([4, 5]), &json!("3.1 V"), &json!("2 V"))
    );
}

#[test]
fn a_series_resistor_without_a_value_holds_the_checks_back() {
    let board = Board::bare().led("D1", "A +5V").resistor("R5", "R", "A O1_0");
    let open = board.review("--vf D1=2");
    assert_eq!((&*open.questions()[1], &open.loads()[0]["vf"]), ("resistor R5", &Value::Null));
    assert_eq!(
        board.review("--vf D1=2 --resistor R5=68").loads(),
        json!([{"outputs": [0], "leds": 1, "vf": "2 V", "drop": {"resistor": "68 Ω"}}])
    );
}

#[test]
fn conditions_reach_the_design() {
    let design = Board::sound().review("--ambient -10 --duty 50 --current U1=10 --logic 5").json["design"].take();
    assert_eq!([&design["ambient"], &design["controller"]["logic"]], ["-10 °C", "5 V"]);
    assert_eq!([&design["drivers"][0]["duty"], &design["drivers"][0]["current"]], ["50 %", "10 mA"]);
}

#[test]
fn a_bad_answer_names_its_flag_and_cause() {
    for (flags, words) in [
        ("--rail +5W=5", "--rail +5W: the board has no net called \"+5W\""),
        ("--rail +5V=5mA", "--rail +5V: \"5mA\" is a current"),
        ("--rail 5", "--rail: \"5\" is not of the form NET=VOLTS"),
        ("--vf D99=2", "no component called \"D99\""),
        ("--vf D1.7=2", "no component called \"D1.7\""),
        ("--vf D1=-2", "--vf D1:"),
        ("--package U1=QFN", "not a package of TLC5916"),
        ("--rext R1=1k", "no driver called \"R1\""),
    ] {
        let output = run_text("board.kicad_pcb", Board::sound().layout(), flags);
        assert_eq!(output.status, 2, "{flags}");
        says(&output.errors, words);
    }
}

fn ledsink(arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ledsink"));
    let mut child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn the_result_is_that_of_an_ordinary_design() {
    let board = Board::sound().without("R1").resistor("R47", "1k", "REXT1 GND");
    let design = run_text("board.kicad_pcb", board.layout(), "--vf D1=3 --design").text;
    let result: Value = serde_json::from_str(&ledsink(&["design", "-", "--json"], &design)).unwrap();
    assert_eq!(result, board.review("--vf D1=3").json["result"]);
    says(&ledsink(&["export", "-", "--as", "bom"], &design), "R47");
}

#[test]
fn text_from_a_board_stays_text() {
    let board = Board::sound().renamed("+5V", "VCC$(id)").layout().replace("\"U1\"", "\"U1\u{1b}[2J\\n\u{202e}\"");
    let text = run_text("board.kicad_pcb", board, "").text;
    assert!(!text.contains(['\u{1b}', '\u{202e}']), "{text:?}");
    says(&text, "--rail='VCC$(id)'=VOLTS");
}
