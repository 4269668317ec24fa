//! `decode` on the parts whose registers have addresses, and on the TLC5971's header.

use serde_json::{Value, json};

use crate::run::*;

/// The register's name and its fields' meanings, for each write.
fn story(arguments: &str) -> Vec<String> {
    let line = |write: &Value| {
        let meanings: Vec<&str> =
            write["fields"].as_array().unwrap().iter().map(|field| field["meaning"].as_str().unwrap()).collect();
        format!("{}: {}", write["register"].as_str().unwrap_or("?"), meanings.join(", "))
    };
    json(&format!("decode {arguments}"), 0)["writes"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn max7219_words() {
    // Tables 2, 3, 7 and 8. The top four bits are ignored.
    assert_eq!(
        story("MAX7219 0x0A07 0xFB07 0x0C01 0x0D00"),
        ["Intensity: 15/32", "Scan limit: 8 digits", "Shutdown: running", "?: "]
    );
    assert_eq!(story("MAX7221 0x0A0F 0x0A07"), ["Intensity: 15/16", "Intensity: 8/16"]);
    // Table 5: a 7 lights segments A, B and C.
    assert_eq!(story("MAX7219 0x0370"), ["Digit 2: off, on, on, on, off, off, off, off"]);
    says(run("decode MAX7219 0x0A 0x07", b"").errors, "such as 0x0A07");
}

#[test]
fn auto_increment_needs_its_flag() {
    let addresses = |transfer: &str| -> Vec<Value> {
        let writes = json(&format!("decode TLC59116 {transfer}"), 0)["writes"].take();
        writes.as_array().unwrap().iter().map(|write| write["address"].clone()).collect()
    };
    // p11 and Figure 19 on p26.
    assert_eq!(addresses("0xA2 1 2 3"), [2, 3, 4]);
    assert_eq!(addresses("0x02 1 2 3"), [2, 2, 2]);
    assert_eq!(story("TLC59116 iref=0xC0"), ["IREF: gain 0.5"]);
    assert_eq!(story("IS31FL3236A 0x26 0x03 0x01"), ["LED control 0: gain 0.5, on", "LED control 1: gain 1, on"]);
}

#[test]
fn pages_are_followed() {
    assert_eq!(story("IS31FL3733 0xFE 0xC5; 0xFD 3; 0x01 0x80")[2], "Global current: gain 0.5");
    assert_eq!(story("IS31FL3731 0xFD 0x0B; 0x0A 1"), ["Page: function registers", "Shutdown: running"]);
    says(run("decode IS31FL3733 0xFD 3; 0x01 0x80", b"").errors, "without 0xFE 0xC5 before it");
    says(run("decode IS31FL3731 0x0A 1", b"").errors, "does not say which page");
    assert_eq!(json("decode IS31FL3731 0xFD 9", 1)["valid"], false);
}

#[test]
fn bad_writes_are_refused_by_cause() {
    for (arguments, cause) in [
        ("SN3218 0x01", "needs a register's number and then its data"),
        ("SN3218 0x01 0x100", "more than a byte"),
        ("SN3218 ;", "is empty"),
        ("SN3218 IREF=1", "which has Shutdown, PWM"),
        ("MAX7219 0x10A07", "more than 16 bits"),
    ] {
        let output = run(&format!("decode {arguments}"), b"");
        assert_eq!(output.status, 2);
        says(output.errors, cause);
    }
}

#[test]
fn tlc5971_header() {
    // p23-24: command 0x25, OUTTMG, TMGRST and DSPRPT set, then blue 1, green 2 and red 3.
    let word = 0x25 << 26 | 0b10110 << 21 | 1 << 14 | 2 << 7 | 3u32;
    let fields = json(&format!("decode TLC5971 {word:#x}"), 0)["fields"].take();
    let values: Vec<&Value> = fields.as_array().unwrap().iter().map(|field| &field["value"]).collect();
    assert_eq!(json!(values), json!([0x25, 1, 0, 1, 1, 0, 1, 2, 3]));
    assert_eq!(json("decode TLC5971 0x02DFFFFF", 1)["valid"], false);
}
