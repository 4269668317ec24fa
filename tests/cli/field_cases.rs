//! Mistakes that real boards have had. The late latch pulse is in tests/firmware.

use serde_json::{Value, json};

use crate::run::*;

#[test]
fn a_supply_sized_for_the_highest_forward_voltage() {
    let at =
        |vled| design(json!({"package": "GP", "current": "30 mA", "vled": vled}), json!({"leds": 4, "vf": "2.8..3.7"}));
    let result = solve(&at(15.6), 1);
    near(&result["loads"][0]["vds_max"], 4.4, 1e-9);
    assert!(number(&result["max_watts"]) > 2.1);
    assert_eq!(check(&result, "junction-temperature")["status"], "fail");
    says(&check(&result, "junction-temperature")["message"], "No V_LED works: headroom fails under");
    assert_eq!(check(&solve(&at(15.0), 1), "headroom")["status"], "fail");
    for fix in ["V_F bin", "package to GFN", "duty"] {
        says(&result["fixes"], fix);
    }
    assert!(result["fixes"].as_array().unwrap().iter().all(|fix| fix["still_fails"] == json!([])));
}

#[test]
fn the_strip_voltage_taken_for_the_pin_voltage() {
    let result = solve(&design(json!({"package": "GP", "current": "57 mA", "vled": 12}), json!({"leds": 3})), 1);
    near(&result["loads"][0]["vds_min"], 1.8, 1e-9);
    near(&result["loads"][0]["vds_max"], 3.0, 1e-9);
    assert_eq!(check(&result, "junction-temperature")["status"], "fail");
}

#[test]
fn a_gain_beyond_the_top_code() {
    let result = json("gain MBI5039 --rext 1k --current 40mA", 1);
    assert_eq!((&result["code"], &result["reach"]["reached"]), (&json!(63), &json!(false)));
    says(&check(&result, "current-target")["message"], "27.20 mA is the most");
    says(
        check(&solve(&design(json!({"rext": "1k", "current": "40 mA"}), json!({})), 1), "current-target"),
        "27.20 mA is the most",
    );
}

#[test]
fn a_3v3_controller_on_a_5_v_chip() {
    let with = |logic, vdd, status| {
        solve(&merged(design(json!({"vdd": vdd}), json!({})), json!({"controller": {"logic": logic}})), status)
    };
    let result = with("3V3", "5", 1);
    for words in ["fail", "3.5 V", "V_DD 3.3 V", "HCT"] {
        says(check(&result, "logic-level"), words);
    }
    says(&result["fixes"], "Set V_DD to 3.3 V");
    assert_eq!(check(&result, "sdo-level")["status"], "warn");
    assert_eq!(check(&with("5", "3V3", 1), "logic-level")["status"], "fail");
    assert_eq!(check(&with("5 V ±10 %", "5 V ±10 %", 0), "logic-level")["status"], "pass");
}

#[test]
fn scanning_does_not_cool_the_driver() {
    let at = |scan: Value| solve(&design(json!({"current": "40 mA", "scan": scan}), json!({})), 0);
    let scanned = at(json!("1/8"));
    near(&scanned["average_amps"], 0.005, 0.00005);
    assert_eq!((&scanned["duty"], &scanned["max_watts"]), (&json!(1.0), &at(json!(1))["max_watts"]));
}

#[test]
fn three_colours_on_one_chip() {
    let with = |vled: f64, drop: &str, status| {
        let loads = ["1.8..2.4", "2.8..3.8", "2.8..3.8"].map(|vf| json!({"channels": 5, "vf": vf, "drop": drop}));
        solve(&design(json!({"vled": vled, "detection": "in-message", "loads": loads}), json!({})), status)
    };
    // Healthy pins reach 3.2 V and shorted ones 5 V, so only 4.05 V lies between.
    let result = with(5.0, "auto", 0);
    assert_eq!(result["threshold_code"], 3);
    // 5 channels × 21.99 mA × 3.2 V and 2.2 V.
    near(&result["loads"][0]["max_watts"], 0.352, 0.001);
    near(&result["loads"][1]["max_watts"], 0.242, 0.001);
    // On 6 V the red pins pass every threshold unless they get a resistor of their own.
    let dropped = with(6.0, "auto", 0);
    assert!(dropped["loads"][0]["drop_ohms"].is_number() && dropped["loads"][1]["drop_ohms"].is_null());
    let none = with(6.0, "none", 1);
    assert!(none["threshold_code"].is_null());
    says(check(&none, "short-threshold"), "for all 3 loads");
}

#[test]
fn read_backs_of_all_zeros_and_all_ones() {
    says(json("decode MBI5039 0x0000 --test in-message", 1), "open R-EXT");
    says(json("decode MBI5039 0xFFFF --test in-message", 0), "400 ns");
    says(json("decode MBI5039 0xFFFF --test open", 0), "aborted");
    says(json("decode MBI5039 0x0000 --test short", 1), "suspect the threshold");
    says(json("decode TLC5917 0x00 --test in-message", 1), "off");
    says(run("decode MBI5039 0x0000", b"").text, "open R-EXT");
    let chain = json("decode MBI5039 0xFFF7 0xFFFF 0x7FFE --test open", 1);
    assert_eq!(
        [0, 1, 2].map(|chip| &chain["chips"][chip]["faulty_channels"]),
        [&json!([0, 15]), &json!([]), &json!([3])]
    );
    assert_eq!(
        json("decode MBI5039 0xFFF7 0xFFFF --test open --nearest-first", 1)["chips"][0]["faulty_channels"],
        json!([3])
    );
    assert_eq!(json("decode MBI5039 7FFF FFFF --test thermal", 1)["chips"][1]["hot"], true);
    assert_eq!(json("decode MBI5039 0 --test thermal", 1)["valid"], false);
}

#[test]
fn a_ground_pin_under_its_channels_sum() {
    let result = solve(&design(json!({"part": "LP135", "current": "80 mA"}), json!({})), 1);
    let ground = check(&result, "ground-current");
    assert_eq!(ground["status"], "fail");
    says(ground, "960 mA");
    near(&result["amps"], 1.28 / 16.0, 0.001);
}

#[test]
fn a_supply_above_the_output_rating() {
    let result = solve(&design(json!({"part": "BL8589", "vled": 15}), json!({"leds": 4})), 1);
    assert_eq!(check(&result, "output-voltage")["status"], "fail");
    says(check(&result, "output-voltage"), "12 V");
    says(&result["fixes"], "Set V_LED to 11.6 V, with 1 LED fewer in series");
}
