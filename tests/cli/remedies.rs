//! Fixes that can be built, and remedies that apply to the design and agree with them.

use serde_json::{Value, json};

use crate::run::*;

fn three_colours(green_and_blue: &str) -> Value {
    let colour = |name, current, vf| json!({"name": name, "part": "MBI5039GP", "current": current, "vled": "5V ±5%", "loads": [{"vf": vf, "drop": "none"}]});
    let drivers = [
        colour("red", "25mA", "1.8..2.2V"),
        colour("green", "20mA", green_and_blue),
        colour("blue", "20mA", green_and_blue),
    ];
    json!({"ambient": "60 °C", "drivers": drivers})
}

#[test]
fn a_shared_rail_moves_for_all_or_is_split_openly() {
    // Red needs V_LED under 4.17 V, where 3.6 V LEDs have no headroom.
    let board = three_colours("3.0..3.6V");
    let result = solve(&board, 1);
    says(&fix(&result, "Put red on its own rail")["label"], "3.95 V ±5 %");
    for each in result["fixes"].as_array().unwrap() {
        json_with("design -", &fixed(&board, each), 0);
    }
    let board = three_colours("2.6..3.0V");
    let after = fixed(&board, fix(&solve(&board, 1), "Set V_LED to 3.95 V ±5 % for red, green and blue"));
    assert!([0, 1, 2].iter().all(|&index| after["drivers"][index]["vled"] == "3.95 V ±5 %"));
    json_with("design -", &after, 0);
}

#[test]
fn a_fix_to_the_whole_board_breaks_no_other_driver() {
    // The TLC5940s need a faster clock for their refresh rate than the CAT4016 takes.
    let fast = design(json!({"part": "TLC5940", "chips": 64}), json!({}))["drivers"][0].take();
    let slow = design(json!({"part": "CAT4016", "vled": 4.5}), json!({}))["drivers"][0].take();
    let with = |drivers| json!({"controller": {"clock": "10 MHz", "refresh": "2200 Hz"}, "drivers": drivers});
    // 64 × 192 bits, 2200 times a second.
    fix(&solve(&with(json!([fast])), 1), "Set the clock to 27.1 MHz");
    assert!(!solve(&with(json!([fast, slow])), 1)["fixes"].to_string().contains("clock to"));
}

#[test]
fn a_supply_keeps_its_tolerance_or_is_said_to_be_tighter() {
    let board = merged(
        design(json!({"part": "BL8589", "vdd": "3.3V ±10%"}), json!({"vf": "3V"})),
        json!({"controller": {"logic": "3.3V ±10%"}}),
    );
    let result = solve(&board, 1);
    assert_eq!(result["fixes"].as_array().unwrap().len(), 1);
    assert_eq!(solve(&fixed(&board, fix(&result, "Tighten V_DD to 3.3 V ±5 %")), 0)["status"], "pass");
    // 3.4 V + 0.63 V at the low end of ±10 %.
    fix(&solve(&design(json!({"vled": "4 V ±10 %"}), json!({})), 1), "Set V_LED to 4.5 V ±10 %");
}

#[test]
fn no_fix_lands_on_a_rating() {
    let result = solve(&design(json!({"part": "BL8589", "vled": 12.5}), json!({"leds": 3, "vf": 3.3})), 1);
    fix(&result, "Set V_LED to 11.95 V");
}

#[test]
fn a_battery_keeps_its_top_voltage() {
    let cell = json!({"part": "BL8582", "vled": "3.0..4.2V", "loads": [{"vf": "2.9..3.3V"}]});
    let result = solve(&alone(cell.clone()), 1);
    assert_eq!(fix(&result, "cut-off to 3.4 V")["edits"], json!([{"path": "drivers[0].vled", "value": "3.4..4.2 V"}]));
    let both = alone(merged(cell, json!({"vdd": "3.0..4.2V"})));
    assert_eq!(fixed(&both, fix(&solve(&both, 1), "cut-off"))["drivers"][0]["vdd"], "3.4..4.2 V");
}

#[test]
fn through_hole_is_chosen_only_when_asked_for() {
    for (part, package) in [("TLC5916", "D"), ("DM13A", "SOP24")] {
        assert_eq!(solve(&design(json!({"part": part}), json!({})), 0)["package"], package);
    }
    let hot =
        |package| design(json!({"part": "TLC5916", "package": package, "current": "60 mA", "vled": 5.3}), json!({}));
    assert!(!solve(&hot("PW"), 1)["fixes"].to_string().contains("DIP"));
    says(run("design -", hot("N").to_string().as_bytes()).text, "N (PDIP-16)");
}

#[test]
fn a_remedy_applies_to_this_design() {
    let remedy = |driver, load, id| check(&solve(&design(driver, load), 1), id)["remedy"].to_string();
    let hot =
        |part| remedy(json!({"part": part, "current": "60 mA", "vled": 9}), json!({"vf": 2}), "junction-temperature");
    assert!(hot("MBI5039GP").contains("cooler package"));
    for text in [hot("MBI5039GFN"), hot("CS8819")] {
        assert!(!text.contains("package") && !text.contains("V_F bin") && !text.contains("ambient"), "{text}");
    }
    let starved = |leds| remedy(json!({"vled": 3.3 * f64::from(leds)}), json!({"leds": leds}), "headroom");
    assert!(!starved(1).contains("shorter") && starved(2).contains("shorter"));
    says(remedy(json!({"current": "250 mA"}), json!({"channels": 3}), "current-range"), "at least 3 outputs");
}

#[test]
fn a_fix_stays_within_the_maximum_that_is_shown() {
    for vled in [5.0, 5.3, 5.6, 6.1] {
        let result = solve(&design(json!({"package": "GP", "current": "70 mA", "vled": vled}), json!({})), 1);
        let label = fix(&result, "Set the current")["label"].to_string();
        let milliamps: f64 = label.split(' ').find_map(|word| word.parse().ok()).unwrap();
        let shown = number(&find(&result["packages"], "name", "GP")["max_amps"]) * 1e3;
        assert!(milliamps <= shown && milliamps > shown - 2.0, "{label} beside {shown} mA");
    }
}

#[test]
fn a_lower_duty_comes_with_its_period() {
    let board = read_json("examples/too-hot.json");
    let after = fixed(&board, fix(&solve(&board, 1), "by PWM at 1 kHz or faster"));
    assert_eq!((&after["drivers"][0]["period"], &solve(&after, 0)["status"]), (&json!("1 ms"), &json!("pass")));
}

#[test]
fn a_board_in_balance_is_left_as_it_is() {
    let colour = |value, share, code| {
        let brightness = json!({"value": value, "at": "20 mA", "share": share});
        design(json!({"current": null, "rext": 698, "gain_code": code, "brightness": brightness}), json!({}))["drivers"]
            [0]
        .take()
    };
    let codes = |given: [Value; 3]| {
        let [red, green, blue] = given;
        let board =
            json!({"drivers": [colour("600 mcd", 3, red), colour("1400 mcd", 6, green), colour("280 mcd", 1, blue)]});
        let balance = json_with("design -", &board, 0)["white_balance"].take();
        [0, 1, 2].map(|index| balance[index]["gain_code"].clone())
    };
    // Green needs 6/7 of red's current and blue 5/7: gains 57/65 and 45/65 are nearest.
    let once = codes([Value::Null, Value::Null, Value::Null]);
    assert_eq!(once, [Value::Null, json!(40), json!(36)]);
    assert_eq!(codes(once.clone()), once);
}

#[test]
fn a_duty_fix_keeps_to_the_chips_own_pwm_cycle() {
    let board = design(json!({"part": "TLC5940", "current": "60 mA", "vled": 12}), json!({"vf": 3, "leds": 2}));
    let result = solve(&merged(board, json!({"controller": {"gsclk": "500 kHz"}})), 1);
    // 4096 clocks take 8.2 ms, of which 1 ms is 12 %.
    fix(&result, "Set the duty to 12 %, by PWM at 122 Hz");
}

#[test]
fn the_obvious_fix_is_offered() {
    let trimmed = design(
        json!({"part": "TLC5916", "current": "40 mA", "trim_to": "12 mA"}),
        json!({"vf": 3, "led_max": "30 mA"}),
    );
    let matrix = alone(json!({"part": "IS31FL3731", "current": "40 mA", "loads": [{"vf": 3}]}));
    let strip = design(
        json!({"part": "TLC5916", "current": "40 mA"}),
        json!({"vf": 3, "led_max": "15 mA", "switched": true, "drop": {"resistor": 100}}),
    );
    // 2 V over 15 mA is 133 Ω.
    for (board, words) in [(trimmed, "Set the current"), (matrix, "Set the current"), (strip, "Use 150 Ω")] {
        assert_eq!(solve(&fixed(&board, fix(&solve(&board, 1), words)), 0)["status"], "pass", "{board}");
    }
}
