//! What a pass rests on: slips in the inputs, long pulses, parts that were added, and what is not checked.

use serde_json::{Value, json};

use crate::run::*;

fn verdict(design: &Value, status: i32) -> Value {
    json_with("design -", design, status)
}

fn red_on_5_volts(changes: Value) -> Value {
    alone(merged(
        json!({"part": "MBI5039", "vled": "5V ±5%", "loads": [{"vf": "1.8..2.2V"}], "current": "20mA"}),
        changes,
    ))
}

#[test]
fn a_scan_ratio_typed_as_the_duty() {
    let with = |changes| {
        let driver = json!({"part": "MBI5039GP", "vled": "5V ±5%", "loads": [{"vf": "1.9..2.4V"}], "current": "60mA"});
        merged(alone(merged(driver, changes)), json!({"ambient": 50}))
    };
    let slip = with(json!({"duty": "1/8", "scan": "1/8"}));
    let result = solve(&slip, 0);
    // 16 × 66.3 mA × (5.25 − 1.9) V, and 50 mW of logic, on 61.2 °C/W.
    for words in ["warn", "3.60 W", "270 °C"] {
        says(check(&result, "duty-scan"), words);
    }
    let answer = fix(&result, "Set the duty to 100 %");
    assert_eq!(answer["still_fails"], json!(["junction-temperature"]));
    assert!(!has_check(&solve(&fixed(&slip, answer), 1), "duty-scan"));
    for (changes, is_slip) in [
        (json!({"duty": "1/4"}), true),
        (json!({"duty": "12.5 %"}), true),
        (json!({"duty": 0.25, "scan": 4}), true),
        (json!({"duty": "25 %"}), false),
        (json!({"duty": "12.5 %", "period": "2 ms"}), false),
        (json!({"duty": "1/4", "scan": 8}), false),
    ] {
        assert_eq!(has_check(&solve(&with(changes.clone()), 0), "duty-scan"), is_slip, "{changes}");
    }
    says(fix(&solve(&with(json!({"duty": "1/4"})), 0), "duty to 100 %"), "the scan to 1/4");
}

#[test]
fn heat_averages_only_over_short_pulses() {
    let with = |period: Value, status| {
        let loads = json!([{"vf": "2V", "drop": "none"}]);
        let driver = json!({"part": "MBI5039GP", "vled": "12V", "loads": loads, "current": "80mA", "duty": "5%"});
        solve(&alone(merged(driver, json!({"period": period}))), status)
    };
    // 16 × 90 mA × 10 V while lit.
    for period in [Value::Null, json!("21 ms"), json!("19 s")] {
        let result = with(period, 0);
        says(check(&result, "pulse-heat"), "warn");
        says(check(&result, "pulse-heat"), "14.4");
        near(&result["max_junction_c"], 25.0 + 61.2 * (14.4 * 0.05 + 0.055), 0.5);
    }
    let short = with(json!("20 ms"), 0);
    assert_eq!(short["status"], "pass");
    says(&check(&short, "junction-temperature")["assumed"], "pulse times");
    near(&with(json!("20 s"), 1)["max_watts"], 14.45, 0.05);
    // A chip that could stay lit needs no period.
    assert_eq!(solve(&red_on_5_volts(json!({"duty": "30 %"})), 0)["status"], "pass");
}

#[test]
fn a_long_pulse_is_held_against_the_leds_dc_limit() {
    let with = |period, status| {
        let board = design(json!({"current": "30 mA", "duty": "10 %", "period": period}), json!({"led_max": "25 mA"}));
        check(&solve(&board, status), "led-current")["status"].clone()
    };
    assert_eq!([with("1 ms", 0), with("10 s", 1)], ["warn", "fail"]);
}

#[test]
fn detection_that_is_left_out_is_judged_in_the_mode_that_the_firmware_offers() {
    let board = red_on_5_volts(json!({}));
    let result = solve(&board, 0);
    assert!(result["status"] == "pass" && result["threshold_code"].is_null() && !has_check(&result, "short-threshold"));
    assert_eq!(result["config_word"], 0x716B);
    // At 0.25 mA V_F falls to 1.4 V, so a healthy pin has 5.25 − 1.4 V; the top threshold is 0.73 × 5 V ± 0.1 V.
    let test = find(&result["fault_tests"], "fault", "short");
    assert_eq!((&test["mode"], &test["works"]), (&json!("compulsory"), &json!(false)));
    for words in ["3.85 V", "3.55 to 3.75 V"] {
        says(&test["reason"], words);
    }
    says(&verdict(&board, 0)["not_checked"], "short detection");
    // On 4.5 V it works, and the word carries its threshold.
    let lower = solve(&red_on_5_volts(json!({"vled": "4.5 V"})), 0);
    assert_eq!((&lower["threshold_code"], &lower["config_word"]), (&json!(3), &json!(0xF16B)));
    says(check(&lower, "short-threshold"), "In compulsory mode");
    // A threshold on its own does not turn in-message detection on.
    assert_eq!(check(&solve(&red_on_5_volts(json!({"threshold_code": 3})), 0), "short-threshold")["status"], "warn");
}

#[test]
fn the_compulsory_test_gets_its_own_threshold() {
    let driver = json!({"package": "GP", "vled": "5.25 V", "detection": "in-message"});
    let result = solve(&design(driver, json!({"vf": "2.2..2.3 V", "drop": {"resistor": "100 Ω"}})), 0);
    let shorts: Vec<&Value> =
        result["fault_tests"].as_array().unwrap().iter().filter(|test| test["fault"] == "short").collect();
    // The application note advises threshold 3 for compulsory mode (p11, p23). 5.25 − 1.8 − 0.025 V is a healthy pin.
    assert_eq!([&shorts[0]["threshold_code"], &shorts[1]["threshold_code"]], [1, 3]);
    says(&shorts[1]["reason"], "3.43 V");
}

#[test]
fn nothing_is_added_for_detection_that_nobody_asked_for() {
    let board = red_on_5_volts(json!({"vdd": "3.3V ±3%", "chips": 8}));
    let whole = verdict(&board, 0);
    assert_eq!((&whole["verdict"], &whole["added_parts"]), (&json!("Passes every check"), &json!([])));
    near(&whole["drivers"][0]["max_junction_c"], 73.0, 0.5);
    says(run("design -", board.to_string().as_bytes()).text, "It would work with threshold 3, and would take 128 × ");
    for part in ["TLC5917", "TLC5927", "TLC5940"] {
        assert_eq!(verdict(&red_on_5_volts(json!({"part": part})), 0)["verdict"], "Passes every check", "{part}");
    }
}

#[test]
fn resistors_that_a_built_board_may_lack() {
    let with = |changes| {
        let loads = json!([{"channels": 14, "leds": 4, "vf": "2.1 V"}]);
        alone(merged(json!({"part": "TLC5927", "package": "DBQ", "vled": "12 V", "loads": loads}), changes))
    };
    let built = with(json!({"rext": "750"}));
    let result = solve(&built, 0);
    says(check(&result, "added-parts"), "warn");
    says(check(&result, "added-parts"), "reaches 168");
    near(&solve(&fixed(&built, fix(&result, "no series resistors")), 1)["max_junction_c"], 168.0, 0.5);
    assert_eq!(verdict(&fixed(&built, fix(&result, "has 14 × ")), 0)["verdict"], "Passes every check");
    let planned = verdict(&with(json!({"current": "25 mA"})), 0);
    assert_eq!(planned["status"], "pass");
    says(&planned["verdict"], "Passes every check; needs 14 × ");
}

#[test]
fn a_preset_moves_with_the_current() {
    let at = |current, status| {
        solve(
            &alone(
                json!({"part": "MBI5039", "current": current, "scan": 8, "vled": "5V ±5%", "loads": [{"led": "generic white"}]}),
            ),
            status,
        )
    };
    let rated = at("20mA", 0);
    assert_eq!(rated["status"], "pass");
    near(&rated["loads"][0]["vds_min"], 4.75 - 3.5, 1e-9);
    // 0.25 V × ln 3.02 and 10 Ω × 40.5 mA more.
    let driven = at("60mA", 1);
    near(&driven["loads"][0]["vds_min"], 4.75 - 3.5 - 0.68, 0.005);
    says(&check(&driven, "headroom")["assumed"], "V_F at this current");
    says(check(&driven, "led-current"), "warn");
    says(&check(&driven, "led-current")["assumed"], "LED limit");
    // Less current lowers V_F, which heats the chip: 0.25 V × ln 2 and 10 Ω × 10 mA.
    near(&at("10mA", 0)["loads"][0]["vds_max"], 5.25 - 2.9 + 0.27, 0.005);
}

#[test]
fn a_diode_drops_more_at_a_higher_current() {
    let driver = json!({"package": "GF", "vled": "5V ±2%", "current": "50mA"});
    let result = solve(&design(driver, json!({"vf": "2.3..2.5V", "drop": {"diodes": 2}})), 1);
    // A 1N4007 has 0.9 V at 0.8 A, and up to 0.1 V more.
    near(&result["loads"][0]["vds"], 5.0 - 2.4 - 2.0 * 0.895, 0.01);
    near(&result["loads"][0]["vds_min"], 4.9 - 2.5 - 2.0 * 1.0, 0.01);
    assert_eq!(check(&result, "headroom")["status"], "fail");
}

#[test]
fn a_current_that_misses_its_range_by_less_than_its_tolerance() {
    let at = |rext, status| check(&json(&format!("current STP16CPC26 --rext {rext}"), status), "current-range").clone();
    says(at("4k3", 0), "warn");
    says(at("4k3", 0), "4.80 mA");
    says(at("5k6", 1), "fail");
    // 120 mA is this part's absolute maximum too.
    says(check(&json("current TLC5916 --rext 153", 1), "current-range"), "fail");
}

/// TI recommends 3 mA and up for the chip, and CM = 1 for 10 mA and up. 18.75 V / 3.3 kΩ is 5.7 mA.
#[test]
fn a_current_that_suits_the_other_multiplier() {
    let at = |rext, status| check(&json(&format!("current TLC5916 --rext {rext}"), status), "current-range").clone();
    assert_eq!(at("3k3", 0)["status"], "warn");
    says(at("3k3", 0), "CM = 0");
    assert_eq!(at("10k", 1)["status"], "fail");
    // 4.8 mA is within its tolerance of this part's 5 mA.
    assert_eq!(check(&json("current TLC59108 --rext 3k9", 0), "current-range")["status"], "warn");
}

#[test]
fn a_fraction_typed_as_a_percentage() {
    says(check(&solve(&red_on_5_volts(json!({"duty": "0.5 %"})), 0), "units"), "If you meant 50 %");
    says(check(&solve(&merged(red_on_5_volts(json!({})), json!({"resistor_tolerance": "0.05 %"})), 0), "units"), "5 %");
    says(
        check(&solve(&red_on_5_volts(json!({"part": "BL8589", "current": "0.02 mA"})), 0), "current-range"),
        "far under",
    );
}

#[test]
fn what_is_not_checked_applies_to_this_design() {
    let items = |design: &Value| verdict(design, 0)["not_checked"].as_array().unwrap().clone();
    let driver = json!({"part": "STP16CP05", "current": "20 mA", "vdd": "5 V ±5 %", "vled": "5 V ±5 %", "loads": [{"vf": "3..3.4", "led_max": "30 mA"}]});
    let whole = json!({"controller": {"logic": "5 V ±5 %"}, "pcb": {"size": "100 x 100 mm", "layers": 2}});
    assert_eq!(items(&merged(alone(driver.clone()), whole.clone())), Vec::<Value>::new());
    for (changes, words) in [
        (json!({"chips": 2}), "cables"),
        (json!({"scan": 4}), "ghosting"),
        (json!({"vled": "4.8 V ±2 %"}), "V_DD is off"),
        (json!({"loads": [{"vf": 3, "led_max": "30 mA"}]}), "V_F"),
        (json!({"loads": [{"vf": "3..3.4"}]}), "LED current limit"),
    ] {
        let found = items(&merged(alone(merged(driver.clone(), changes)), whole.clone()));
        assert_eq!(found.len(), 1, "{found:?}");
        says(&found[0], words);
    }
    says(run("design -", alone(driver).to_string().as_bytes()).text, "Not checked  heat on your own board");
}

#[test]
fn the_two_ends_of_one_rail_do_not_occur_together() {
    let rail = "5 V ±10 %";
    let board = design(json!({"part": "MBI5124", "vdd": rail, "vled": rail, "colour": "green"}), json!({}));
    assert_eq!(solve(&merged(board, json!({"controller": {"logic": rail}})), 0)["status"], "pass");
}

#[test]
fn a_guessed_colour_is_marked() {
    let with = |colour: Value| {
        solve(&design(json!({"part": "MBI5124", "colour": colour}), json!({})), 0)["assumptions"].to_string()
    };
    assert!(with(Value::Null).contains("LED colour") && !with(json!("blue")).contains("LED colour"));
}

#[test]
fn every_example_is_a_board_to_build_or_says_why_not() {
    for name in examples() {
        let expected = match &*name {
            "too-hot.json" => "fail",
            "breakout.json" => "warn",
            _ => "pass",
        };
        let result = json(&format!("design examples/{name}"), (expected == "fail").into());
        assert_eq!(result["status"], expected, "{name}: {}", result["verdict"]);
    }
}
