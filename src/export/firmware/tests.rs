use serde_json::json;

use super::template::Context;
use super::*;
use crate::design::Evaluation;

fn outcome(part: &str, chips: u32, name: &str) -> CheckedDriver {
    let driver =
        json!({"name": name, "part": part, "chips": chips, "current": "20 mA", "vled": 4, "loads": [{"vf": 3}]});
    CheckedDriver::clone(&Evaluation::of(json!({"drivers": [driver]})).unwrap().drivers[0])
}

/// The contents of a diagram's text elements.
fn texts(svg: &str) -> String {
    svg.split("</text>").filter_map(|piece| piece.rsplit('>').next()).collect::<Vec<_>>().join(" ")
}

#[test]
fn conditions_nest_and_values_are_not_expanded_again() {
    let context = Context { flags: vec!["a"], values: vec![("x", "${x}\n//% end".into())] };
    let template = "//% if b|a\n1\n#% if !a\n2\n#% else\n${x} $5\n#% end\n//% else\n4\n//% end\n";
    assert_eq!(context.fill(template), "1\n${x}\n//% end $5\n");
}

#[test]
fn file_names_are_plain_and_no_keyword() {
    let name = |driver, format| export("", &outcome("LP135", 1, driver), format).name;
    assert_eq!(name("class", Format::Micropython), "class_leds.py");
    assert_eq!(name("../Row 1", Format::Vcd), "row_1_init.vcd");
    assert_eq!(name("绿", Format::Arduino), "chain_leds.ino");
}

#[test]
fn frames_say_where_the_latch_rises() {
    let story = |part, chips| {
        let frames = sequence::init(&outcome(part, chips, "leds").point).frames();
        frames
            .iter()
            .map(|frame| format!("{} ({}): {}", frame.label, frame.bytes.len(), frame.note))
            .collect::<Vec<_>>()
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
    let svg = diagram(&outcome("MBI5124", 3, "<b>").point);
    assert!(texts(&svg).contains("1 45 0 46 1 47 1 48 Configure"), "{}", texts(&svg));
    assert!(svg.contains("role=\"img\"") && svg.contains("LE high over clocks 45-48 of 48"));
    assert!(!svg.contains("<b>") && !svg.contains('#'));
}

#[test]
fn the_diagram_of_the_longest_chain_stays_small() {
    for (part, last) in [("MBI5039", "16384"), ("TLC5927", "16384"), ("TLC5940", "196608"), ("TLC5947", "294912")] {
        let svg = diagram(&outcome(part, 1024, "leds").point);
        assert!(svg.len() < 8000 && texts(&svg).contains(last), "{part}: {} bytes", svg.len());
    }
}
