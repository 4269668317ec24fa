use serde_json::{Value, json};

use super::*;
use crate::design::Evaluation;

fn table(driver: Value) -> Vec<String> {
    let evaluation = Evaluation::of(json!({"drivers": [driver]})).unwrap();
    let table = RegisterWrites.init_table(&Chain::of(&evaluation, 0)).unwrap();
    table.rows.iter().map(|row| row.join("|")).collect()
}

/// TLC59116 datasheet p14-19.
#[test]
fn the_table_lists_each_write_and_wait() {
    assert_eq!(
        table(json!({"part": "TLC59116", "chips": 2, "rext": 720, "chip_gain_codes": [0xC1, 0xC2]})),
        [
            "1|0x00|0x01|Start the oscillator",
            "|||Wait 500 µs",
            "2|0x01|0x00|Outputs change at the STOP condition",
            "3|0x82|0x00 × 16|Set every PWM value to 0",
            "4|0x1C|0xC1|Set the gain code; this is chip 0's, and each chip has its own",
            "5|0x94|0xAA × 4|Each channel follows its own PWM register",
        ]
    );
}

/// IS31FL3731 datasheet p11: two bytes a row, and the first column in the lowest bit.
#[test]
fn the_table_enables_only_the_leds_in_use() {
    let rows = table(json!({"part": "IS31FL3731", "rext": "20k", "scan": 5, "loads": [{"channels": 12, "vf": 2}]}));
    assert!(rows.iter().any(|row| row.ends_with("|0x00|(0xFF 0x0F) × 5, 0x00 × 8|Enable the LEDs in use")), "{rows:?}");
}

/// Address 0x54 with the write bit is 1010 1000, and each acknowledge is a 0.
#[test]
fn the_diagram_draws_the_first_write_bit_by_bit() {
    let evaluation = Evaluation::of(json!({"drivers": [{"part": "SN3218", "rext": "3k3"}]})).unwrap();
    let sequence = RegisterWrites.excerpt(&Chain::of(&evaluation, 0), Room::Page);
    let mut story = Vec::new();
    for step in &sequence.steps {
        let clocks = step.action.beats(None).into_iter().filter(|beat| beat.is_clock());
        let bits: String = clocks.map(|beat| if beat.is_high(sequence.wires[1]) { '1' } else { '0' }).collect();
        story.push(format!("{} {bits}", step.label));
    }
    assert_eq!(
        story,
        ["Write 1: START ", "Address 0x54, write 101010000", "Register 0x17 000101110", "Data 0xFF 111111110", "STOP "]
    );
}

#[test]
fn data_without_a_pattern_is_listed() {
    assert_eq!(data_text(&[1, 2, 3, 3, 4]), "0x01, 0x02, 0x03 × 2, 0x04");
}
