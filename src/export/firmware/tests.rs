use serde_json::json;

use super::*;
use crate::protocol::sequence::Step;

fn evaluate(part: &str, chips: u32, name: &str) -> Evaluation {
    let driver =
        json!({"name": name, "part": part, "chips": chips, "current": "20 mA", "vled": 4, "loads": [{"vf": 3}]});
    Evaluation::of(json!({"drivers": [driver]})).unwrap()
}

/// The contents of a diagram's text elements.
fn texts(svg: &str) -> String {
    svg.split("</text>").filter_map(|piece| piece.rsplit('>').next()).collect::<Vec<_>>().join(" ")
}

#[test]
fn file_names_are_plain_and_no_keyword() {
    let name = |driver, format| export(&evaluate("LP135", 1, driver), 0, format).name;
    assert_eq!(name("class", Format::Micropython), "class_leds.py");
    assert_eq!(name("../Row 1", Format::Vcd), "row_1_init.vcd");
    assert_eq!(name("绿", Format::Arduino), "chain_leds.ino");
}

#[test]
fn frames_say_where_the_latch_rises() {
    let story = |part, chips| {
        let evaluation = evaluate(part, chips, "leds");
        let chain = Chain::of(&evaluation, 0);
        let steps = families::of(chain.part()).init(&chain).steps;
        let line = |Step { label, action }| format!("{label} ({}): {}", action.bytes().len(), action.note());
        steps.into_iter().map(line).collect::<Vec<_>>()
    };
    assert_eq!(
        story("MBI5039", 3)[1..],
        [
            "Configure (6): LE high over clocks 45-48 of 48",
            "Clear (6): LE pulse after clock 48 of 48",
            "Enable (0): /OE low"
        ]
    );
    assert_eq!(story("TLC5916", 1)[2], "Special mode (0): 5 clocks with /OE at 1 0 1 1 1 and LE at 0 0 0 1 0");
    assert_eq!(story("TLC5940", 2)[1], "Dot correction (24): VPRG high; LE pulse after clock 192 of 192");
}

#[test]
fn the_diagram_numbers_the_clocks_under_the_latch() {
    // Every advised word ends in 1011; each bit comes before its clock's number.
    let svg = diagram(&evaluate("MBI5124", 3, "<b>"), 0);
    assert!(texts(&svg).contains("1 45 0 46 1 47 1 48 Configure"), "{}", texts(&svg));
    assert!(svg.contains("role=\"img\"") && svg.contains("LE high over clocks 45-48 of 48"));
    assert!(!svg.contains("<b>") && !svg.contains('#'));
}

#[test]
fn the_diagram_of_the_longest_chain_stays_small() {
    for (part, last) in [("MBI5039", "16384"), ("TLC5927", "16384"), ("TLC5940", "196608"), ("TLC5947", "294912")] {
        let svg = diagram(&evaluate(part, 1024, "leds"), 0);
        assert!(svg.len() < 8000 && texts(&svg).contains(last), "{part}: {} bytes", svg.len());
    }
}

#[test]
fn the_diagram_of_a_register_part_shows_one_write() {
    let driver = json!({"part": "MAX7219", "chips": 4, "rext": "28k"});
    let shown = texts(&diagram(&Evaluation::of(json!({"drivers": [driver]})).unwrap(), 0));
    // Five control registers, eight digits, and the end of shutdown.
    assert!(shown.contains("64 Test off (the first of 14 writes)") && !shown.contains("Run"), "{shown}");
}
