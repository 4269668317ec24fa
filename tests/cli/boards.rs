//! Totals, dimming, refresh, comparison, white balance and trimming, against hand calculations.

use serde_json::{Value, json};

use crate::run::*;

/// Exactly 20 mA.
fn exact(changes: Value, load: Value) -> Value {
    design(merged(json!({"current": null, "rext": 701.5, "detection": "off"}), changes), load)
}

fn board(drivers: impl IntoIterator<Item = Value>) -> Value {
    json!({"drivers": drivers.into_iter().map(|mut design| design["drivers"][0].take()).collect::<Vec<_>>()})
}

#[test]
fn totals() {
    let own = json!({"idd": "6 mA"});
    let red = exact(
        json!({"chips": 2, "vswitch": 0.2, "duty": 0.5, "overrides": own}),
        json!({"vf": 2, "drop": {"resistor": 50}}),
    );
    let blue = exact(json!({"overrides": own}), json!({"vf": 3}));
    let totals = json_with("design -", &board([red, blue]), 0)["totals"].take();
    // Each driver draws 320 mA on average.
    for (key, watts) in [("led", 1.6), ("dropper", 0.32), ("switch", 0.064), ("sink", 0.32 * 3.8), ("logic", 0.09)] {
        near(&totals[format!("{key}_watts")], watts, 1e-9);
    }
    near(&totals["efficiency"], 1.6 / 3.29, 1e-9);
    near(&find(&totals["rails"], "name", "V_LED")["amps"], 0.64, 1e-9);
    near(&find(&totals["rails"], "name", "V_DD")["amps"], 0.018, 1e-9);
}

#[test]
fn a_dimming_range_moves_the_gain() {
    // At the power-on gain, 80 mA dims only to 10 mA; reaching 8.5 mA needs a gain of 1.15 or more.
    let to = |floor, status| {
        solve(&design(json!({"current": "80 mA", "dim_to": floor, "vled": 4.6}), json!({"channels": 4})), status)
    };
    assert!(to("12 mA", 0)["gain_code"].is_null());
    assert!(number(&to("8.5 mA", 0)["gain"]) > 1.14);
    says(check(&to("5 mA", 1), "dimming-range"), "fail");
    // Codes 24 to 63 give 8.1 mA or more on 701.5 Ω.
    assert_eq!(solve(&exact(json!({}), json!({})), 0)["regulated_steps"], 40);
}

#[test]
fn the_power_on_current_and_the_led_limit() {
    // Code 0 on 100 Ω gives 17.5 mA, but 142 mA until it is written.
    let result = solve(&exact(json!({"rext": 100, "gain_code": 0}), json!({})), 1);
    assert_eq!(check(&result, "power-on-current")["status"], "fail");
    for (limit, scan, expected) in [("25 mA", 1, "pass"), ("21 mA", 1, "fail"), ("21 mA", 4, "warn")] {
        let result = solve(&exact(json!({"scan": scan}), json!({"led_max": limit})), (expected == "fail").into());
        assert_eq!(check(&result, "led-current")["status"], expected);
    }
}

#[test]
fn frame_time_and_refresh() {
    let at = |depth, rate, status| {
        let controller = json!({"clock": "16 MHz", "bit_depth": depth, "refresh": rate});
        solve(&merged(exact(json!({"chips": 4, "scan": 8}), json!({})), json!({"controller": controller})), status)
    };
    let result = at(4, 1000, 0);
    near(&result["frame_seconds"], 4e-6, 1e-15);
    near(&result["refresh_hz"], 1.0 / (8.0 * 15.0 * 4e-6), 1e-6);
    // 125 µs a row leaves under 31 ns for the lowest of 12 bits, against 35 ns.
    assert_eq!(check(&at(12, 1000, 1), "enable-pulse")["status"], "fail");
    assert_eq!(check(&at(4, 8000, 1), "refresh-rate")["status"], "fail");
}

#[test]
fn comparison() {
    let rows = json_with(
        "compare -",
        &design(json!({"package": "GP", "chips": 3, "vled": 13}), json!({"leds": 3, "drop": "auto"})),
        0,
    )["rows"]
        .take();
    let row = |part: &str, package: &str| {
        rows.as_array().unwrap().iter().find(|row| row["part"] == part && row["package"] == package).unwrap()
    };
    assert_eq!(
        [row("CS8819", "SSOP-16"), row("TLC5947", "RHB"), row("BL8582", "SOT-23-6")].map(|row| &row["chips"]),
        [6, 2, 16]
    );
    says(&row("BL8589", "SSOP-24")["reason"], "Output voltage");
    // 18.9 V / 698 Ω on a pin-compatible part.
    near(&row("MBI5026", "CP")["same_rext_amps"], 0.027077, 1e-6);
    assert_eq!(row("MBI5026", "CP")["differing_pins"], json!([]));
    says(&row("MBI5039", "GFN")["differing_pins"], "[1,2,3,4,");
}

#[test]
fn white_balance() {
    let colour =
        |value, share| exact(json!({"brightness": {"value": value, "at": "20 mA", "share": share}}), json!({}));
    let result =
        json_with("design -", &board([colour(600, 3), colour(1500, 6), colour(400, 1)]), 0)["white_balance"].take();
    // Red is the weakest at 200 a share, so green needs 16 mA and blue 10 mA: gains 51/65 and 33/65 are nearest.
    assert_eq!([0, 1, 2].map(|index| &result[index]["gain_code"]), [&Value::Null, &json!(38), &json!(32)]);
    near(&result[1]["ideal_amps"], 0.016, 1e-9);
    let (green, blue) = (1500.0 * 51.0 / 65.0, 400.0 * 33.0 / 65.0);
    near(&result[1]["error"], green / (600.0 + green + blue) / 0.6 - 1.0, 1e-9);
}

#[test]
fn trimming_and_codes_per_chip() {
    let measured = json!({"chips": 3, "measured": ["19 mA", "20 mA", "21 mA"]});
    let trim = solve(&exact(measured, json!({})), 0)["trim"].take();
    // One step near code 43 is 3/66 of the current.
    assert_eq!([0, 1, 2].map(|chip| &trim[chip]["gain_code"]), [44, 43, 42]);
    near(&trim[0]["amps"], 0.019 * 69.0 / 66.0, 1e-12);
    let result = solve(&exact(json!({"chips": 2, "chip_gain_codes": [32, 63]}), json!({})), 0);
    assert_eq!(result["config_words"], json!([0x7160, 0x717F]));
    assert!(number(&result["min_amps"]) < 0.01015 && number(&result["max_amps"]) > 0.03876);
}

#[test]
fn the_nominal_current_follows_the_codes_that_are_written() {
    let result = solve(&design(json!({"chips": 2, "chip_gain_codes": [63, 63]}), json!({})), 1);
    near(&result["amps"], 14.03 / 698.0 * 126.0 / 65.0, 1e-9);
    assert_eq!(check(&result, "current-target")["status"], "fail");
}

#[test]
fn a_grey_scale_part_refreshes_no_faster_than_its_pwm_cycle() {
    for (part, pwm_clock) in [("TLC5940", 30e6), ("TLC5947", 2.4e6)] {
        let board =
            merged(design(json!({"part": part, "scan": 8}), json!({})), json!({"controller": {"refresh": "2 kHz"}}));
        let result = solve(&board, 1);
        near(&result["refresh_hz"], pwm_clock / 4096.0 / 8.0, 1e-6);
        assert_eq!(check(&result, "refresh-rate")["status"], "fail");
    }
}

#[test]
fn what_stands_in_for_a_request_is_flagged() {
    let one_layer =
        solve(&merged(design(json!({"part": "STP16CP05"}), json!({})), json!({"board": "single_layer"})), 0);
    assert_eq!(check(&one_layer, "board-type")["status"], "warn");
    says(&check(&one_layer, "junction-temperature")["assumed"], "θJA");
    assert_eq!(check(&solve(&design(json!({}), json!({"drop": "zener"})), 0), "dropper")["status"], "warn");
    let fixes = solve(&design(json!({}), json!({"vf": 2.2, "drop": {"resistor": 120}})), 1)["fixes"].to_string();
    assert!(fixes.contains("Remove the series resistor") && !fixes.contains("zener"), "{fixes}");
}

#[test]
fn the_power_on_check_covers_heat() {
    // 160 Ω gives 89 mA until the gain is written, which is in range but far too hot.
    let result = solve(&design(json!({"package": "GP", "rext": 160}), json!({})), 0);
    assert_eq!(check(&result, "power-on-current")["status"], "warn");
    says(check(&result, "power-on-current"), "°C");
}

#[test]
fn skew_does_not_cancel_over_a_few_channels() {
    // 9 V − 2 × 22.444 mA × 188.87 Ω.
    let result =
        solve(&exact(json!({"rext": 700, "vled": 12}), json!({"channels": 2, "vf": 3, "drop": {"shared": 187}})), 1);
    near(&result["loads"][0]["vds_min"], 0.522, 0.001);
}

#[test]
fn a_remedy_works_as_it_is_printed() {
    let at =
        |vled: f64| design(json!({"part": "STP16CPC26", "current": "45 mA", "vled": vled}), json!({"vf": "2.8..3.6"}));
    let remedy = check(&solve(&at(3.8), 1), "headroom")["remedy"].to_string();
    solve(&at(remedy.split(' ').find_map(|word| word.parse().ok()).unwrap()), 0);
}

#[test]
fn the_supply_window_includes_the_detection_that_is_asked_for() {
    // Code 3 lies at 3.95 to 4.15 V. A short puts V_LED on the pin, and a healthy LED takes at least 3 V of it.
    let board = design(json!({"detection": "in-message"}), json!({}));
    says(run("design -", board.to_string().as_bytes()).text, "4.15 to 6.95 V");
}
