//! Part files of format 2: the frozen samples, and the faults that its new keys can have.

use serde_json::{Value, json};

use crate::run::*;

fn frozen(name: &str) -> Value {
    read_json(&format!("tests/frozen/v2/parts/{name}.json"))
}

#[test]
fn format_2_parts_open_whole_and_calculate_under_another_name() {
    // R_ext, and the current in mA that the datasheet gives for it.
    let samples = [
        ("MAX7219", "28k", 20.0),
        ("IS31FL3731", "20k", 34.0),
        ("IS31FL3733", "20k", 41.84),
        ("IS31FL3236A", "3k3", 23.0),
        ("TLC59116", "720", 26.0),
        ("PCA9955B", "2k", 28.69),
        ("LP5012", "4k9", 15.0),
        ("TLC5971", "2k48", 20.0),
        ("ICN2037", "1k23", 15.0),
        ("TLC5941", "1k92", 20.34),
    ];
    for (name, rext, milliamps) in samples {
        assert_eq!(json(&format!("parts {name} --parts tests/frozen/v2/parts/{name}.json"), 0), frozen(name));
        let part = merged(frozen(name), json!({"name": "OWN"}));
        let vled = if part["matrix"].is_null() { json!(3.3) } else { Value::Null };
        let driver = json!({"part": "OWN", "rext": rext, "vled": vled, "loads": [{"vf": 2}]});
        let result = solve(&json!({"parts": [part], "drivers": [driver]}), 0);
        near(&result["amps"], milliamps / 1e3, 0.00005);
        assert_eq!(result["i2c"].is_null(), part["i2c"].is_null(), "{name}");
    }
}

#[test]
fn faults_in_the_new_keys_are_named_by_path() {
    let cases = [
        ("TLC59116", "/i2c/address/value/base", json!("0xC0"), "i2c.address.value.base: gives addresses above 0x7F"),
        ("TLC59116", "/i2c/address/value/pins/0", json!("AD0"), "pins[0]: is not a pin of every pinout"),
        ("TLC59116", "/i2c/address/value/straps", json!(["gnd"]), "straps: needs two or more"),
        ("TLC59116", "/i2c/writes/value/init", json!(["gain"]), "init: needs the step clear_pwm"),
        ("TLC59116", "/i2c/writes/value/init/5", json!({"wait": "1 ms"}), "init: cannot end in a wait"),
        ("TLC59116", "/i2c/writes/value/blank/dark", json!("0xAA"), "blank.dark: must differ from shown"),
        ("TLC59116", "/i2c/writes/value/gain", Value::Null, "gain: must be given when the part has a gain law"),
        ("TLC59116", "/i2c", Value::Null, "protocol.value: this protocol needs i2c"),
        ("TLC59116", "/registers/1/value/address", json!(0), "registers[1].value.address: is used twice"),
        ("IS31FL3733", "/i2c/writes/value/pwm/register", json!(100), "pwm.register: must lie from 0 to 0xFF"),
        ("IS31FL3733", "/i2c/writes/value/pwm/page", Value::Null, "pwm.page: must be given when the part has paging"),
        ("IS31FL3733", "/gain_law/value/linear/bits", json!(40), "linear.bits: must be from 1 to 8"),
        ("IS31FL3236A", "/i2c/writes/value/gain/shift", json!(7), "shift: moves the gain code out"),
        ("MAX7219", "/current_law/value/table_by_vf/1/vf", json!(1), "[1].vf: must be above the table before it"),
        ("MAX7219", "/current_law/value/table_by_vf/1/points", json!([]), "must have the currents of the table before"),
        ("MAX7219", "/matrix/rows/value", json!(9), "needs a matrix of 8 rows"),
        ("MAX7219", "/protocol/value", json!("edge_latch"), "matrix: needs the protocol i2c or digit_registers"),
        ("TLC5971", "/logic_supply/value/regulator/output/min", json!(4), "output: must have min ≤ typ ≤ max"),
        ("TLC5971", "/register/value/advised", Value::Null, "power_on: is missing"),
    ];
    for (name, pointer, value, fault) in cases {
        let mut part = frozen(name);
        *part.pointer_mut(pointer).unwrap() = value;
        let design = json!({"parts": [part], "drivers": [{"part": name, "current": "10 mA"}]});
        let output = run("design -", design.to_string().as_bytes());
        assert_eq!(output.status, 2, "{pointer}");
        says(output.errors, fault);
    }
}
