//! Values worked out in the launch parts' datasheets, or by hand from their formulas.

use serde_json::json;

use crate::run::*;

#[test]
fn mbi5039_resistor_for_20_ma() {
    let result = json("rext MBI5039 --current 20mA", 0);
    near(&result["ideal_ohms"], 701.5, 1e-9);
    assert_eq!(result["best"]["ohms"], 698.0);
    near(&result["best"]["amps"], 0.02010, 5e-6);
    // 619 + 82.5.
    near(&result["pair"]["ohms"], 701.5, 1e-9);
    assert_eq!(json("rext mbi5039gp-b --current 20 --series e12", 0)["best"]["ohms"], 680.0);
}

#[test]
fn mbi5039_current_and_band() {
    let result = json("current MBI5039 --rext 700", 0);
    near(&result["amps"], 0.02004, 5e-6);
    // 14.03 V / 707 Ω × 0.94 × 0.97, and 14.03 V / 693 Ω × 66/65 × 1.06 × 1.03.
    near(&result["min_amps"], 0.018094, 1e-6);
    near(&result["max_amps"], 0.022444, 1e-6);
    near(&json("current MBI5039 --rext 230", 0)["amps"], 0.0610, 5e-5);
    near(&json("current MBI5039 --rext 700 --gain-code 43", 0)["amps"], 0.020351, 1e-6);
}

#[test]
fn mbi5039_gain_codes() {
    let result = json("gain MBI5039 --rext 701.5 --current 24.92mA", 0);
    assert_eq!(result["code"], 0b110000);
    near(&result["gain"], 1.246, 5e-4);
    let low = json("gain MBI5039 --rext 701.5 --current 5mA", 1);
    assert_eq!((&low["code"], &check(&low, "current-range")["status"]), (&json!(0b001011), &json!("fail")));
    near(&low["amps"], 0.00508, 5e-6);
    json("gain MBI5039 --rext 701.5 --current 5mA --vdd 3V3", 0);
    let tie = json("gain MBI5039 --rext 701.5 --current 30mA", 0);
    assert_eq!(tie["code"], 0b110110);
    near(&tie["amps"], 0.03046, 5e-6);
}

#[test]
fn mbi5039_heat() {
    let rated = json("thermal MBI5039 --current 20 --vds 1 --ambient 25 --tj-max 150", 0);
    for (name, watts) in [("GF", 2.51), ("GP", 2.04), ("GFN", 3.19)] {
        near(&find(&rated["packages"], "name", name)["allowed_watts"], watts, 0.005);
    }
    let hot =
        &json("thermal MBI5039GP-B --current 60mA --vds 2 --ambient 50 --idd 9.3mA --tj-max 150", 1)["packages"][0];
    near(&hot["watts"], 1.9665, 1e-9);
    near(&hot["junction_c"], 170.3, 0.05);
    near(&hot["max_duty"], 0.827, 5e-4);
    // (100 / 61.2 − 0.0465) / 32, and 150 − 61.2 × 1.9665.
    near(&hot["max_amps"], 0.049609, 1e-6);
    near(&hot["max_ambient_c"], 29.65, 0.005);
    says(&json("thermal LP135 --current 80 --vds 1.2 --ambient 25", 0)["warnings"], "allow 60 mA");
    // With no heat to speak of, LP135's ground pin sets the limit: 960 mA / 16.
    let cool = &json("thermal LP135 --current 20 --vds 0 --ambient -40", 0)["packages"][0];
    assert_eq!((&cool["max_amps"], &cool["max_duty"]), (&json!(0.06), &json!(1.0)));
    assert_eq!(json("thermal MBI5039 --current 20 --vds 1 --ambient 130", 1)["packages"][0]["max_duty"], 0.0);
}

#[test]
fn mbi5039_thresholds() {
    for (vdd, code, word, margin) in [(5.0, 1, 0x756B, 0.35), (3.3, 3, 0xF56B, 0.509)] {
        let result = solve(
            &design(
                json!({"vdd": vdd, "vled": "4.7..5.3", "detection": "in-message"}),
                json!({"vf": "3.5..3.7", "vf_short": 1.5}),
            ),
            0,
        );
        near(&result["loads"][0]["vds_min"], 1.0, 1e-9);
        near(&result["loads"][0]["vds_max"], 1.8, 1e-9);
        assert_eq!((&result["threshold_code"], &result["config_word"]), (&json!(code), &json!(word)));
        let short = check(&result, "short-threshold");
        says(&short["message"], "3.20 V or more");
        near(&short["margin"], margin, 1e-9);
        assert_eq!(short["status"], if margin < 0.5 { "warn" } else { "pass" });
    }
    // The application note's example is nominal; with the current's tolerance the pin misses its headroom.
    let result = solve(
        &design(
            json!({"current": null, "rext": 701.5, "detection": "in-message"}),
            json!({"vf": 2.2, "drop": {"resistor": "100 Ω"}}),
        ),
        1,
    );
    near(&result["loads"][0]["vds"], 0.8, 1e-9);
    assert_eq!(result["threshold_code"], 0);
}

#[test]
fn compulsory_detection_is_judged_apart() {
    // On 9 V a resistor suits the lit test, but at 0.25 mA it drops under 0.1 V and a healthy pin has over 7 V.
    let with = |mode, drop, status| {
        solve(&design(json!({"vled": 9, "detection": mode}), json!({"vf": "1.9..2.1", "drop": drop})), status)
    };
    assert_eq!(with("in-message", "auto", 0)["config_word"].as_u64().unwrap() >> 10 & 3, 1);
    let silent = with("compulsory", "auto", 1);
    assert!(silent["threshold_code"].is_null());
    says(&check(&silent, "short-threshold")["assumed"], "V_F at the test current");
    assert!(with("compulsory", "zener", 0)["threshold_code"].is_number());
}

#[test]
fn the_other_launch_parts() {
    for (command, amps, min, max) in
        [("BL8589 --rext 910", 0.02044, 0.0198, 0.0228), ("LP135 --rext 1260", 0.01038, 0.00938, 0.01146)]
    {
        let result = json(&format!("current {command}"), 0);
        near(&result["amps"], amps, 5e-6);
        assert!(number(&result["min_amps"]) <= min && number(&result["max_amps"]) >= max, "{result}");
    }
    near(&json("current CS8819 --rext 720", 0)["amps"], 0.02542, 5e-6);
    // 50 mA needs 372 Ω, which is under the least R_ext; so is the best series pair.
    let edge = json("rext BL8589 --current 50mA", 0);
    assert!(edge["best"]["ohms"] == 374.0 && number(&edge["pair"]["ohms"]) >= 374.0);
    assert!(json("rext MBI5039 --current 95mA", 1)["best"].is_null());
}

#[test]
fn bl8582_levels_and_battery() {
    for code in 0..16 {
        let expected = if code == 0 { 0.0 } else { 0.02 * f64::from(16 - code) / 15.0 };
        near(&json(&format!("current BL8582 --gain-code {code}"), 0)["amps"], expected, 1e-12);
    }
    assert_eq!(json("gain BL8582 --current 10.67mA", 0)["code"], 8);
    near(&json("design examples/backlight.json", 0)["drivers"][0]["vled_window"]["min"], 3.3, 1e-9);
    let text = run("design examples/backlight.json", b"").text;
    says(text.lines().find(|line| line.contains("Lowest battery voltage")).unwrap(), "3.30 V");
}

#[test]
fn heat_behind_a_resistor_peaks_inside_the_band() {
    // 4 V spare over 99 Ω peaks at 20.2 mA: 16 × 4² / (4 × 99). A shared 9.9 Ω peaks with ten channels lit: 4² / (4 × 9.9).
    for (drop, watts, status) in [(json!({"resistor": 100}), 0.646465, 0), (json!({"shared": 10}), 0.404040, 1)] {
        let result = solve(&design(json!({"vled": 7, "detection": "off"}), json!({"vf": 3, "drop": drop})), status);
        near(&result["loads"][0]["max_watts"], watts, 1e-6);
    }
}

#[test]
fn a_dropper_is_sized_for_half_its_rating() {
    let with = |drop| {
        solve(&design(json!({"vled": 12, "detection": "off"}), json!({"vf": 3, "drop": drop})), 0)["loads"][0].take()
    };
    // (22.64 mA)² × 333.3 Ω is 171 mW, which needs 342 mW.
    let resistor = with(json!({"resistor": 330}));
    near(&resistor["drop"]["watts"], 0.171, 0.001);
    assert_eq!(resistor["drop"]["size"], "2010");
    near(&with(json!({"zener": "6V8"}))["vds_min"], 9.0 - 6.8 * 1.05, 1e-9);
    // One string lit at 18 mA: a 1N4007 then has 0.69 V, less 0.1 V of spread.
    near(&with(json!({"diodes": 8}))["vds_max"], 9.0 - 8.0 * 0.59, 0.02);
    assert!(solve(&design(json!({}), json!({"drop": "auto"})), 0)["loads"][0]["drop_ohms"].is_null());
}

#[test]
fn configuration_words() {
    let word = json("decode MBI5039 0x716B", 0);
    assert_eq!([&word["valid"], &word["gain_code"], &word["threshold_code"]], [&json!(true), &json!(43), &json!(1)]);
    near(&word["gain"], 1.0154, 5e-5);
    says(&json("decode MBI5039 0x71AB", 1)["fields"], "ignores the word");
    says(&json("decode MBI5039 16'h416B", 1)["fields"], "reserved");
    assert_eq!(json("decode TLC5917 0x07", 0)["gain"], 0.75);
}
