//! I²C buses: addresses, clock, frame time and pull-ups. And the TLC5971's supply modes and latch pause.

use serde_json::{Value, json};

use crate::run::*;

/// Chips at 10 mA with blue LEDs on 5 V; a matrix part has red ones on its own supply.
fn driver(part: &str, changes: Value) -> Value {
    let is_matrix = part.starts_with("IS31FL37");
    let load = json!({"vf": if is_matrix { "1.9..2.1" } else { "3.0..3.4" }, "drop": "none"});
    let vled = if is_matrix { Value::Null } else { json!(5) };
    merged(json!({"name": part, "part": part, "current": "10 mA", "vled": vled, "loads": [load]}), changes)
}

fn board(controller: Value, drivers: &[Value], status: i32) -> Vec<Value> {
    let result = json_with("design -", &json!({"controller": controller, "drivers": drivers}), status);
    result["drivers"].as_array().unwrap().clone()
}

fn one(part: &str, changes: Value, controller: Value, status: i32) -> Value {
    board(controller, &[driver(part, changes)], status).remove(0)
}

fn refusal(part: &str, changes: Value) -> String {
    let output = run("design -", json!({"drivers": [driver(part, changes)]}).to_string().as_bytes());
    assert_eq!(output.status, 2, "{}", output.text);
    output.errors
}

#[test]
fn straps_follow_the_vendors_tables() {
    let rows = [
        ("TLC59116", 0x6D, json!({"A3": "vdd", "A2": "vdd", "A1": "gnd", "A0": "vdd"})),
        ("TLC59108", 0x42, json!({"A3": "gnd", "A2": "gnd", "A1": "vdd", "A0": "gnd"})),
        // PCA9955B Table 5, rows 105, 38 and 92.
        ("PCA9955B", 0x69, json!({"A2": "vdd", "A1": "gnd", "A0": "vdd"})),
        ("PCA9955B", 0x26, json!({"A2": "pull_down", "A1": "open", "A0": "open"})),
        ("PCA9955B", 0x5C, json!({"A2": "pull_up", "A1": "pull_up", "A0": "pull_down"})),
        ("IS31FL3731", 0x75, json!({"A0": "scl"})),
        ("IS31FL3733", 0x5B, json!({"A1": "sda", "A0": "vdd"})),
        ("IS31FL3236A", 0x3E, json!({"A0": "sda"})),
        ("LP5012", 0x16, json!({"A1": "vdd", "A0": "gnd"})),
        ("SN3218", 0x54, json!({})),
    ];
    for (part, address, straps) in rows {
        assert_eq!(
            one(part, json!({"addresses": [address]}), json!({}), 0)["i2c"]["straps"],
            json!([straps]),
            "{part}"
        );
    }
}

#[test]
fn a_bus_takes_as_many_chips_as_have_addresses() {
    // PCA9955B: 125, less 13 that I²C reserves, 0x70 and 0x76.
    for (part, most) in [("TLC59116", 14), ("PCA9955B", 110), ("IS31FL3733", 16), ("LP5009", 4), ("SN3218", 1)] {
        let full = one(part, json!({"chips": most}), json!({"i2c_clock": "100 kHz"}), 0);
        assert_eq!(full["i2c"]["max_chips"], most);
        let mut addresses: Vec<u64> =
            full["i2c"]["addresses"].as_array().unwrap().iter().map(|a| a.as_u64().unwrap()).collect();
        addresses.sort();
        addresses.dedup();
        assert_eq!(addresses.len(), most);
        let over = one(part, json!({"chips": most + 1}), json!({}), 1);
        says(&check(&over, "i2c-address")["remedy"], "second bus");
    }
}

#[test]
fn shared_reserved_and_repeated_addresses_are_caught() {
    let cases = [
        ("TLC59116", json!(["0x60", "0x68"]), "fail", "all-call"),
        ("TLC59108", json!(["0x4B", "0x40"]), "fail", "software reset"),
        ("PCA9955B", json!(["0x76", "0x15"]), "fail", "sub-call"),
        ("LP5012", json!(["0x15", "0x15"]), "fail", "Chips 1 and 2 both have 0x15"),
        ("PCA9955B", json!(["0x01", "0x15"]), "warn", "I²C reserves 0x01"),
    ];
    for (part, addresses, status, cause) in cases {
        let result = one(part, json!({"chips": 2, "addresses": addresses}), json!({}), (status == "fail").into());
        let found = check(&result, "i2c-address");
        assert_eq!(found["status"], status);
        says(&found["message"], cause);
        says(&found["remedy"], "Use 0x");
    }
}

#[test]
fn drivers_share_a_bus_unless_they_name_another() {
    let fixed = driver("SN3218", json!({}));
    let clashing = board(json!({}), &[fixed.clone(), driver("IS31FL3733", json!({"addresses": ["0x54"]}))], 1);
    for result in &clashing {
        assert_eq!(check(result, "i2c-address")["status"], "fail");
    }
    board(json!({}), &[fixed.clone(), driver("IS31FL3733", json!({"addresses": ["0x54"], "bus": "second"}))], 0);
    // The matrix chips come first in the file, and still leave the fixed address alone.
    let shared = board(json!({}), &[driver("IS31FL3733", json!({"chips": 15})), fixed], 0);
    assert!(!shared[0]["i2c"]["addresses"].as_array().unwrap().contains(&json!(0x54)));
    // Every PCA9955B answers 0x76, which is one of the IS31FL3731's four.
    let crowded =
        |chips| [driver("PCA9955B", json!({})), driver("IS31FL3731", json!({"chips": chips, "current": "20 mA"}))];
    assert_eq!(board(json!({}), &crowded(3), 0)[1]["i2c"]["addresses"], json!([0x74, 0x77, 0x75]));
    says(&check(&board(json!({}), &crowded(4), 1)[1], "i2c-address")["message"], "leave 3 free");
}

#[test]
fn an_address_that_the_pins_cannot_give_is_refused() {
    says(refusal("TLC59116", json!({"addresses": ["0xC0"]})), "without the read/write bit it is 0x60");
    says(refusal("TLC59116", json!({"addresses": [61]})), "for hexadecimal, write \"0x61\"");
    says(
        refusal("SN3218", json!({"addresses": [1]})),
        "addresses[0]: 0x01 is not an address of SN3218, which is fixed at 0x54",
    );
    says(refusal("LP5012", json!({"chips": 2, "addresses": ["0x14"]})), "has 1 value for 2 chips");
    says(refusal("MBI5024", json!({"addresses": [1]})), "MBI5024 is not an I²C part");
    says(refusal("LP5012", json!({"chain": "a"})), "share a bus");
    says(refusal("LP5012", json!({"vreg": "tied"})), "has no regulator");
}

#[test]
fn frame_time_counts_every_byte_on_the_bus() {
    // Address, register and 16 values at 9 clocks each, with START and STOP: 164 clocks.
    near(&one("TLC59116", json!({}), json!({}), 0)["i2c"]["frame_seconds"], 164.0 / 400e3, 1e-12);
    // Unlock and page select at 29 clocks each, then 194 bytes. Beside it 18 values and the update: 182 + 29.
    let both = [driver("IS31FL3733", json!({"chips": 2})), driver("SN3218", json!({}))];
    let clocks = 2.0 * (58.0 + 194.0 * 9.0 + 2.0) + 211.0;
    near(&board(json!({"i2c_clock": "100 kHz"}), &both, 0)[1]["i2c"]["frame_seconds"], clocks / 100e3, 1e-12);
    // That is 26.2 pictures a second.
    board(json!({"i2c_clock": "100 kHz", "refresh": 26}), &both, 0);
    let slow = board(json!({"i2c_clock": "100 kHz", "refresh": 27}), &both, 1);
    says(&check(&slow[0], "refresh-rate")["remedy"], "clock of 400 kHz");
}

#[test]
fn the_clock_is_held_against_each_part() {
    let results =
        board(json!({"i2c_clock": "1 MHz"}), &[driver("TLC59116", json!({})), driver("LP5012", json!({}))], 1);
    assert_eq!([&check(&results[0], "clock")["status"], &check(&results[1], "clock")["status"]], ["pass", "fail"]);
    // A shift register's clock is not taken for the bus, but an I²C speed is.
    assert_eq!(one("LP5012", json!({}), json!({"clock": "8 MHz"}), 0)["i2c"]["clock_hz"], 400e3);
    assert_eq!(one("LP5012", json!({}), json!({"clock": "100 kHz"}), 0)["i2c"]["clock_hz"], 100e3);
}

#[test]
fn the_pull_up_range_follows_sink_current_and_rise_time() {
    let range = |clock, farads| {
        let controller = json!({"logic": 3.3, "i2c_clock": clock, "bus_capacitance": farads});
        one("PCA9955B", json!({"vdd": 3.3}), controller, 0)["i2c"]["pull_up"].take()
    };
    // (3.3 V − 0.4 V) / 3 mA, and 300 ns / (0.8473 × 200 pF).
    let fast = range("400 kHz", "200 pF");
    near(&fast["min_ohms"], 966.7, 0.1);
    near(&fast["max_ohms"], 1770.3, 0.1);
    assert_eq!(fast["ohms"], 1500.0);
    // Fast-mode Plus sinks 20 mA, and rises in 120 ns.
    let plus = range("1 MHz", "400 pF");
    near(&plus["min_ohms"], 145.0, 0.1);
    near(&plus["max_ohms"], 354.1, 0.1);
    assert_eq!(range("400 kHz", "400 pF")["ohms"], Value::Null);
}

#[test]
fn a_given_pull_up_and_capacitance_are_checked() {
    let cases = [
        ("2k2", "100 pF", "pull-up", "pass"),
        // 398 ns against 300 ns; then 1.69 µs, beyond half of the 2.5 µs period.
        ("4k7", "100 pF", "pull-up", "warn"),
        ("10k", "200 pF", "pull-up", "fail"),
        // 4.6 mA is more than an MCU is sure to sink, and 5.6 mA more than the LP5012's 5 mA.
        ("1k", "100 pF", "pull-up", "warn"),
        ("820", "100 pF", "pull-up", "fail"),
        ("1k6", "199 pF", "bus-capacitance", "pass"),
        ("1k6", "201 pF", "bus-capacitance", "fail"),
    ];
    for (ohms, farads, id, status) in cases {
        let controller = json!({"logic": 5, "i2c_clock": "400 kHz", "pull_up": ohms, "bus_capacitance": farads});
        let result = one("LP5012", json!({}), controller, (status == "fail").into());
        assert_eq!(check(&result, id)["status"], status, "{ohms} and {farads}");
    }
}

#[test]
fn i2c_levels() {
    // 0.7 × 5 V is more than a 3.3 V bus gives, and a buffer that drives one way is no cure.
    let low = one("TLC59116", json!({"vdd": 5}), json!({"logic": 3.3}), 1);
    says(&check(&low, "logic-level")["remedy"], "I²C level shifter");
    // The IS31FL3733's levels follow VIO, but its pins still clamp to V_CC.
    one("IS31FL3733", json!({"vdd": 5}), json!({"logic": 1.8}), 0);
    assert_eq!(check(&one("IS31FL3733", json!({"vdd": 3.3}), json!({"logic": 5}), 1), "logic-level")["status"], "fail");
}

#[test]
fn tlc5971_levels_follow_vreg() {
    let cases = [
        ("TLC5971", json!({"vdd": 12}), 3.3, "internal", "pass"),
        // VREG + 0.6 V is 3.7 V at the least.
        ("TLC5971", json!({"vdd": 12}), 5.0, "internal", "fail"),
        ("TLC5971", json!({"vdd": 5}), 5.0, "tied", "pass"),
        // Its regulator needs 6 V, but the TLC59711's works from 4 V.
        ("TLC5971", json!({"vdd": 5}), 3.3, "tied", "fail"),
        ("TLC59711", json!({"vdd": 5}), 3.3, "internal", "pass"),
        ("TLC59711", json!({"vdd": 5, "vreg": "tied"}), 3.3, "tied", "fail"),
    ];
    for (part, changes, logic, wiring, status) in cases {
        let result = one(part, changes, json!({"logic": logic}), (status == "fail").into());
        assert_eq!(
            [&result["vreg"], &check(&result, "logic-level")["status"]],
            [wiring, status],
            "{part} and {logic} V"
        );
    }
    let overstressed = one("TLC59711", json!({"vdd": 12, "vreg": "tied"}), json!({}), 1);
    says(&check(&overstressed, "supply-mode")["remedy"], "internal regulator");
    let built = one("TLC59711", json!({"vdd": 5, "rext": "4k99"}), json!({"logic": 3.3}), 0);
    assert_eq!(check(&built, "supply-mode")["status"], "warn");
    one("TLC5971", json!({"vdd": 5.7}), json!({}), 1);
}

#[test]
fn tlc5971_pause() {
    let pause = |clock| one("TLC5971", json!({}), json!({"clock": clock}), 0)["latch_pause"].take();
    // p25: 8 periods, but no less than 666 ns; then 1.34 µs until the next clock.
    near(&pause("1 MHz")["max_gap_seconds"], 8e-6, 1e-12);
    near(&pause("1 MHz")["seconds"], 9.34e-6, 1e-12);
    near(&pause("20 MHz")["max_gap_seconds"], 666e-9, 1e-12);
    near(&pause("20 MHz")["seconds"], 2.68e-6, 1e-12);
    assert_eq!(check(&one("TLC5971", json!({}), json!({"clock": "5 kHz"}), 1), "clock-minimum")["status"], "fail");
    // A scanned row needs all 65536 clocks of a 6 MHz oscillator: 45.8 Hz with two rows. One row does not flicker.
    one("TLC5971", json!({"scan": 2}), json!({"refresh": 45}), 0);
    one("TLC5971", json!({"scan": 2}), json!({"refresh": 46}), 1);
    one("TLC5971", json!({}), json!({"refresh": 1000}), 0);
}

#[test]
fn locking_writes_the_addresses_and_the_supply_mode() {
    let design = json!({"drivers": [driver("LP5012", json!({"chips": 2})), driver("TLC5971", json!({"vdd": 12}))]});
    let locked: Value =
        serde_json::from_str(&run("export - --as design --lock", design.to_string().as_bytes()).text).unwrap();
    assert_eq!(locked["drivers"][0]["addresses"], json!(["0x14", "0x15"]));
    assert_eq!(locked["drivers"][1]["vreg"], "internal");
}

#[test]
fn weak_pull_ups_lower_the_clock_that_is_not_given() {
    // 0.8473 × 10 kΩ × 70 pF is 593 ns: too slow for Fast-mode, and within Standard-mode's 1000 ns.
    let weak = one("LP5012", json!({}), json!({"pull_up": "10k"}), 0);
    assert_eq!((&weak["i2c"]["clock_hz"], &weak["status"]), (&json!(100e3), &json!("pass")));
    assert_eq!(one("LP5012", json!({}), json!({"pull_up": "4k7"}), 0)["i2c"]["clock_hz"], 400e3);
}

#[test]
fn the_bom_has_the_addresses_and_one_pair_of_pull_ups_a_bus() {
    let drivers =
        [driver("LP5012", json!({"chips": 2})), driver("SN3218", json!({})), driver("SN3218", json!({"bus": "b"}))];
    let bom =
        run("export - --as bom", json!({"controller": {"pull_up": "2k2"}, "drivers": drivers}).to_string().as_bytes())
            .text;
    assert_eq!(bom.matches("I²C pull-up,2,2.2 kΩ").count(), 2, "{bom}");
    says(&bom, "I²C at 0x14 0x15");
}

#[test]
fn compare_tells_register_maps_and_brightness_apart() {
    let compared = |driver: Value| run("compare -", json!({"drivers": [driver]}).to_string().as_bytes()).text;
    // The PCA9955B has nearly the TLC59116's pins, and other registers.
    let text = compared(driver("TLC59116", json!({"package": "PW"})));
    says(text.lines().rfind(|line| line.contains("PCA9955B")).unwrap(), "differs");
    // 20 mA × 31/32 / 4 digits, against about 20 mA / 12.75.
    let digits = json!({"part": "MAX7219", "rext": "28k", "scan": 4, "loads": [{"vf": 2}]});
    let text = compared(digits);
    says(text.lines().find(|line| line.contains("IS31FL3733")).unwrap(), "mA, not 4.84 mA");
    says(text.lines().rfind(|line| line.contains("MAX7221")).unwrap(), "20.00 mA (0 %)");
}

#[test]
fn the_address_check_passes_only_when_every_chip_answers_alone() {
    // Each part's addresses, and those that all its chips answer, from the datasheets.
    let parts: [(&str, std::ops::RangeInclusive<u64>, &[u64]); 7] = [
        ("TLC59116", 0x60..=0x6F, &[0x68, 0x6B]),
        ("TLC59108", 0x40..=0x4F, &[0x48, 0x4B]),
        ("PCA9955B", 0x08..=0x77, &[0x70, 0x76]),
        ("IS31FL3731", 0x74..=0x77, &[]),
        ("IS31FL3733", 0x50..=0x5F, &[]),
        ("LP5012", 0x14..=0x17, &[0x0C]),
        ("SN3218", 0x54..=0x54, &[]),
    ];
    let mut random = fastrand::Rng::with_seed(7);
    let mut passes = 0;
    for _ in 0..24 {
        let (mut drivers, mut answered) = (Vec::new(), Vec::new());
        for index in 0..random.usize(2..5) {
            let (part, span, shared) = &parts[random.usize(..parts.len())];
            let chips = random.usize(1..4);
            let given: Vec<u64> =
                (0..if random.bool() { chips } else { 0 }).map(|_| random.u64(span.clone())).collect();
            drivers.push(json!({"name": index, "part": part, "chips": chips, "current": "20 mA", "addresses": given}));
            answered.extend(*shared);
        }
        let design = json!({"drivers": drivers});
        let result: Value = serde_json::from_str(&run("design - --json", design.to_string().as_bytes()).text).unwrap();
        let (mut is_alone, mut is_passed) = (true, true);
        for driver in result["drivers"].as_array().unwrap() {
            for address in driver["i2c"]["addresses"].as_array().unwrap() {
                is_alone &= !answered.contains(&address.as_u64().unwrap());
                answered.push(address.as_u64().unwrap());
            }
            is_passed &= check(driver, "i2c-address")["status"] == "pass";
        }
        assert_eq!(is_passed, is_alone, "{design}");
        passes += u32::from(is_passed);
    }
    assert!((6..=18).contains(&passes), "{passes}");
}
