//! The init writes as bytes, and the current that they set.

use serde_json::{Value, json};

use super::bench::{Bus, Transfer};
use super::board::Board;
use super::scenario;
use crate::board::{export, ledsink};

/// Each record is an address, a count of two bytes and that many bytes. For address 0xFF the count is milliseconds.
pub fn replay_binary(board: &Board, design: &Value) -> Bus {
    let (mut bus, binary) = (Bus::of(board), export(design, "bin"));
    let mut rest = &binary[..];
    while let [address, low, high, after @ ..] = rest {
        let count = u16::from_le_bytes([*low, *high]);
        rest = after;
        if *address == 0xFF {
            bus.now += u64::from(count) * 1_000_000;
        } else {
            let bytes = rest.split_off(..usize::from(count)).unwrap();
            assert_eq!(bus.write(*address, bytes), 1 + bytes.len());
        }
    }
    assert_eq!(rest, [0; 0]);
    bus
}

fn replay_json(board: &Board) -> Bus {
    let (mut bus, document) = (Bus::of(board), serde_json::from_str::<Value>(&board.export("json")).unwrap());
    for step in document["steps"].as_array().unwrap() {
        if let Some(nanos) = step["wait_ns"].as_u64() {
            bus.now += nanos;
        } else {
            let bytes: Vec<u8> = serde_json::from_value(step["bytes"].clone()).unwrap();
            assert_eq!(step["clocks"], 9 * bus.write(step["address"].as_u64().unwrap() as u8, &bytes));
        }
    }
    bus
}

fn read_hex(listing: &str) -> Vec<Transfer> {
    let mut transfers = Vec::new();
    let byte = |text: &str| u8::from_str_radix(text, 16).unwrap();
    for line in listing.lines() {
        if let Some(rest) = line.strip_prefix("# Write to 0x") {
            transfers.push(Transfer { address: byte(&rest[..2]), bytes: Vec::new() });
        } else if !line.starts_with('#') && !line.is_empty() {
            transfers.last_mut().unwrap().bytes.extend(line.split(' ').map(byte));
        }
    }
    transfers
}

#[test]
fn the_binary_the_json_and_the_listing_initialise_every_part() {
    for board in Board::every_part().into_iter().chain([Board::own_part("TLC59108")]) {
        let (binary, json) = (replay_binary(&board, &board.design()), replay_json(&board));
        scenario::assert_initialised(&board, &binary, &board.gains());
        scenario::assert_initialised(&board, &json, &board.gains());
        assert_eq!(json.transfers, binary.transfers);
        assert_eq!(read_hex(&board.export("hex")), binary.transfers);
    }
}

/// Whatever R_ext and gain code the design ends up with, the datasheet's law must give the current that was asked for.
#[test]
fn the_chips_are_left_at_the_current_that_was_checked() {
    for (name, rext, milliamps) in [
        ("TLC59116", Some(360), 20.0),
        ("TLC59116", Some(360), 6.0),
        ("TLC59108", None, 40.0),
        ("PCA9955B", Some(1000), 12.0),
        ("IS31FL3236A", Some(2000), 12.7),
        ("SN3218", None, 15.0),
        ("LP5009", None, 20.0),
        ("LP5012", None, 32.0),
        ("IS31FL3731", None, 30.0),
        ("IS31FL3733", Some(20_000), 25.0),
    ] {
        let board = Board::new(name).one_chip();
        let mut design =
            json!({"drivers": [{"part": name, "addresses": board.addresses, "current": format!("{milliamps} mA")}]});
        if let Some(ohms) = rext {
            design["drivers"][0]["rext"] = ohms.into();
        }
        let report: Value = serde_json::from_slice(&ledsink(&design, &["design", "-", "--json"])).unwrap();
        let result = &report["drivers"][0];
        let amps = replay_binary(&board, &design).chips[0].amps(0, result["rext_ohms"].as_f64().unwrap());
        assert!((amps / result["amps"].as_f64().unwrap() - 1.0).abs() < 0.005, "{name}: {amps} A, {}", result["amps"]);
        assert!((amps * 1e3 / milliamps - 1.0).abs() < 0.025, "{name}: {amps} A");
    }
}

#[test]
fn the_opening_comment_says_what_is_assumed() {
    let about = |board: Board| serde_json::from_str::<Value>(&board.export("json")).unwrap()["about"].to_string();
    let joined = about(Board::with_loads("IS31FL3236A", &[&[0, 1, 2], &[4], &[6]]));
    for text in [
        "0x3F, 0x3C, 0x3D",
        "400 kHz",
        "assumes that SDB is high",
        "Output 0 is the pin OUT1",
        "stay dark: 3, 5, 7 to 35.",
    ] {
        assert!(joined.contains(text), "{joined} lacks {text}");
    }
    assert!(!joined.contains("wired to match"));
    let free = export(&json!({"drivers": [{"part": "LP5012", "current": "10 mA"}]}), "json");
    assert!(String::from_utf8(free).unwrap().contains("wired to match; chip 0 has ADDR1 to GND, ADDR0 to GND."));
    assert!(about(Board::new("IS31FL3733")).contains("Row 0 is the pin SW1, and column 0 is CS1."));
    assert!(about(Board::new("PCA9955B")).contains("RESET is high and /OE is low"));
    assert!(about(Board::own_part("TLC59108")).contains("register writes are assumed"));
}
