//! The models reject wrong traffic, and light nothing that a datasheet leaves dark.

use super::bench::Bus;
use super::models::{self, PARTS, Rule};

/// Plays writes, each as hex bytes and ended by `;`, to one chip. `wait` lets 2 ms pass.
pub fn play(name: &str, script: &str) -> Bus {
    let part = models::part(name);
    let mut bus = Bus::new(part, &part.addresses[..1]);
    for write in script.split(';').map(str::trim) {
        if write == "wait" {
            bus.now += 2_000_000;
        } else {
            let mut bytes = Vec::new();
            for word in write.split(' ') {
                let (byte, count) = word.split_once('*').unwrap_or((word, "1"));
                bytes.extend(vec![u8::from_str_radix(byte, 16).unwrap(); count.parse().unwrap()]);
            }
            bus.write(part.addresses[0], &bytes);
        }
    }
    bus
}

/// For each part, the least that sets one LED to 0x40, by its datasheet.
const LEAST: [(&str, usize, &str); 9] = [
    ("TLC59116", 13, "00 01; wait; 0F 40; 17 08"),
    ("TLC59108", 6, "00 01; wait; 08 40; 0D 20"),
    ("PCA9955B", 15, "wait; 17 40"),
    ("IS31FL3236A", 35, "00 01; 24 40; 49 01; 25 00"),
    ("SN3218", 7, "00 01; 08 40; 14 02; 16 5A"),
    ("LP5009", 8, "wait; 00 40; 13 40"),
    ("LP5012", 11, "wait; 00 40; 16 40"),
    ("IS31FL3731", 25, "FD 00; 00 00*3 02 00*14; 3D 40; FD 0B; 0A 01"),
    ("IS31FL3733", 0xB9, "FE C5; FD 00; 17 02; FE C5; FD 01; B9 40; FE C5; FD 03; 00 01"),
];

#[test]
fn the_least_traffic_lights_one_led_and_none_of_it_can_be_left_out() {
    for (name, led, script) in LEAST {
        let bus = play(name, script);
        let mut expected = vec![Some(0); bus.picture(0).len()];
        expected[led] = Some(0x40);
        assert_eq!((bus.picture(0), bus.broken), (expected.clone(), Vec::new()), "{name}");

        let writes: Vec<&str> = script.split(';').collect();
        for left_out in 0..writes.len() {
            let bus = play(name, &[&writes[..left_out], &writes[left_out + 1..], &["wait"]].concat().join(";"));
            assert!(bus.picture(0) != expected || !bus.broken.is_empty(), "{name} does without {}", writes[left_out]);
        }
    }
}

#[test]
fn wrong_traffic_breaks_its_rule() {
    for (name, script, rule) in [
        ("TLC59116", "00 01; 02 40", Rule::TooEarly),
        ("TLC59116", "02 01 02", Rule::Overwritten),
        ("TLC59116", "22", Rule::Reserved),
        ("TLC59116", "01 01", Rule::Reserved),
        ("TLC59116", "1D 00", Rule::ReadOnly),
        ("TLC59108", "14 AA", Rule::NoSuchRegister),
        ("PCA9955B", "00", Rule::TooEarly),
        ("PCA9955B", "wait; 00 10; 00 00; 08 40", Rule::TooEarly),
        ("PCA9955B", "wait; 08 01 02", Rule::Overwritten),
        ("PCA9955B", "wait; 46 00", Rule::ReadOnly),
        ("PCA9955B", "wait; 4A 00", Rule::NoSuchRegister),
        ("IS31FL3236A", "25 FF", Rule::Reserved),
        ("IS31FL3236A", "26 09", Rule::Reserved),
        ("IS31FL3236A", "4B 00 00", Rule::NoSuchRegister),
        ("SN3218", "13 FF", Rule::Reserved),
        ("SN3218", "18 00", Rule::NoSuchRegister),
        ("LP5012", "00", Rule::TooEarly),
        ("LP5012", "wait; 01 14; 0B 01 02", Rule::Overwritten),
        ("LP5012", "wait; 00 01", Rule::Reserved),
        ("LP5009", "wait; 0A FF", Rule::NoSuchRegister),
        ("LP5009", "wait; 0B 00*10", Rule::NoSuchRegister),
        ("IS31FL3731", "24 00", Rule::NoPage),
        ("IS31FL3731", "FD 08", Rule::Reserved),
        ("IS31FL3731", "FD 00; 24 00*145", Rule::NoSuchRegister),
        ("IS31FL3731", "FD 0B; 07 00", Rule::ReadOnly),
        ("IS31FL3731", "FD 00; 00 FF*18; 24 00*143; FD 0B; 0A 01", Rule::Undefined),
        ("IS31FL3733", "00 FF", Rule::NoPage),
        ("IS31FL3733", "FE C5; FD 00; FD 01", Rule::Locked),
        ("IS31FL3733", "FE C5; FD 04", Rule::Reserved),
        ("IS31FL3733", "FE C5; FD 00; 00 FF*25", Rule::ReadOnly),
    ] {
        assert_eq!(play(name, script).broken, [rule], "{name}: {script}");
    }
}

/// TLC59116 p11 and PCA9955B p13: a pointer that is limited to the PWM registers goes back to the first of them.
#[test]
fn auto_increment_rolls_over() {
    for (name, script) in [("TLC59116", "00 01; wait; 94 AA*4; B1 07 09"), ("PCA9955B", "wait; 00 20; 97 07 09")] {
        let picture = play(name, script).picture(0);
        assert_eq!((picture[15], picture[0]), (Some(7), Some(9)), "{name}");
    }
}

#[test]
fn a_chip_answers_its_own_address_and_those_that_all_share() {
    for part in &PARTS {
        let shared: &[u8] = match part.name {
            "TLC59116" => &[0xD0 >> 1],
            "TLC59108" => &[0x90 >> 1],
            "PCA9955B" => &[0xE0 >> 1, 0xEC >> 1],
            "LP5009" | "LP5012" => &[0x0C],
            _ => &[],
        };
        let chip = (part.new)(part.addresses[0]);
        assert_eq!(
            (0..128).filter(|&address| chip.answers(address)).collect::<Vec<_>>(),
            [shared, &part.addresses[..1]].concat()
        );
        if let Some(&address) = shared.first() {
            let mut bus = Bus::new(part, part.addresses);
            bus.write(address, &[]);
            assert_eq!(bus.broken, [Rule::SharedAddress]);
        }
    }
}

#[test]
fn the_models_give_the_datasheets_worked_currents() {
    for (name, script, rext, milliamps) in [
        ("TLC59116", "wait", 720.0, 26.0),
        ("TLC59116", "1C C0", 720.0, 13.1),
        ("TLC59108", "12 00", 360.0, 4.38),
        ("PCA9955B", "wait; 45 FF", 1000.0, 57.375),
        ("IS31FL3236A", "26 03; 25 00", 3300.0, 11.5),
        ("SN3218", "wait", 3300.0, 23.0),
        ("LP5012", "wait", 2100.0, 25.5),
        ("LP5012", "wait; 01 3E", 2100.0, 35.0),
        ("IS31FL3731", "wait", 20e3, 34.0),
        ("IS31FL3733", "FE C5; FD 03; 01 FF", 20e3, 42.0),
    ] {
        let amps = play(name, script).chips[0].amps(0, rext);
        assert!((amps * 1e3 / milliamps - 1.0).abs() < 0.005, "{name}: {amps} A");
    }
}
