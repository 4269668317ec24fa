//! The circuits that people build, on the boards that they have, against hand calculations.

use serde_json::{Value, json};

use crate::run::*;

fn export(design: &Value, arguments: &str) -> String {
    run(&format!("export - --as {arguments}"), design.to_string().as_bytes()).text
}

#[track_caller]
fn refused(design: &Value, path: &str, words: &str) {
    says(&find(&json_with("design -", design, 2)["errors"], "path", path)["message"], words);
}

#[test]
fn a_part_and_a_current_are_enough_to_start() {
    let board = alone(json!({"part": "MBI5039", "current": "20 mA"}));
    let result = solve(&board, 0);
    assert_eq!(
        (&result["rext_ohms"], &result["config_word"], &result["status"]),
        (&json!(698.0), &json!(0x716B), &json!("warn"))
    );
    says(check(&result, "incomplete"), "Give V_LED (vled) and V_F (vf).");
    assert!(["headroom", "junction-temperature", "output-voltage"].iter().all(|id| !has_check(&result, id)));
    assert!(result["max_junction_c"].is_null() && result["loads"][0]["vds"].is_null());
    // (100 °C / 61.2 °C/W − 30 mW) / (16 × 22 mA).
    near(&find(&result["packages"], "name", "GP")["max_vds"], 4.55, 0.03);
    assert!(!json_with("design -", &board, 0)["verdict"].to_string().contains("Passes"));
    says(export(&board, "hex"), "71 6B");
    says(export(&board, "bom"), "LED for load 1,16,not known yet");
    says(export(&board, "html"), "Most V");
    assert!(json_with("compare -", &board, 0)["rows"].as_array().unwrap().iter().all(|row| row["status"] != "pass"));
}

#[test]
fn each_further_input_switches_on_more_checks() {
    let with = |changes, status| solve(&alone(merged(json!({"part": "TLC5947", "rext": "3k3"}), changes)), status);
    let rail = with(json!({"vled": 36}), 1);
    assert_eq!(check(&rail, "output-voltage")["status"], "fail");
    says(check(&rail, "incomplete"), "Give V_F (vf).");
    assert_eq!(check(&with(json!({"loads": [{"led_max": "10 mA"}]}), 1), "led-current")["status"], "fail");
    // A load that is too hot by itself fails whatever the other turns out to be.
    let half = |vled| json!({"vled": vled, "loads": [{"vf": 3, "drop": "none"}, {"name": "spare"}]});
    assert_eq!(check(&with(half(28), 1), "junction-temperature")["status"], "fail");
    let cool = with(half(5), 0);
    assert!(has_check(&cool, "headroom") && !has_check(&cool, "junction-temperature"));
    says(check(&cool, "incomplete"), "for spare");
}

#[test]
fn r_ext_as_it_is_built() {
    let with = |rext| solve(&design(json!({"part": "MBI5026", "current": null, "rext": rext}), json!({})), 0);
    near(&with("619 + 82.5")["amps"], 18.9 / 701.5, 1e-9);
    near(&with("715 || 37k4")["rext_ohms"], 715.0 * 37400.0 / 38115.0, 1e-9);
    near(&with("1K(5%)")["max_amps"], number(&with("1k")["max_amps"]) * 0.99 / 0.95, 1e-5);
    let bom = export(&design(json!({"chips": 2, "current": null, "rext": "619 + 82.5"}), json!({})), "bom");
    assert!(bom.contains("R_ext,2,619 Ω") && bom.contains("R_ext,2,82.5 Ω") && bom.contains("\"R3, R4\""), "{bom}");
}

#[test]
fn a_trimmer_is_checked_at_both_ends() {
    let with = |changes, load, status| {
        solve(&design(merged(json!({"part": "TLC5940", "current": null}), changes), load), status)
    };
    // 39.06 V over 1.2 kΩ and over 6.2 kΩ.
    let result = with(json!({"rext": "1k2 + 0..5k"}), json!({}), 0);
    near(&result["trimmer"]["max_amps"], 0.03255, 1e-6);
    near(&result["trimmer"]["min_amps"], 0.0063, 1e-6);
    assert!(result["status"] == "pass" && number(&result["min_amps"]) < 0.0063);
    // Set for 20 mA, it can still be turned past the LED's limit.
    let set = with(json!({"rext": "1k2 + 0..5k", "current": "20 mA"}), json!({"led_max": "25 mA"}), 1);
    near(&set["amps"], 0.02, 1e-9);
    assert_eq!(check(&set, "led-current")["status"], "fail");
    assert_eq!(check(&with(json!({"rext": "1k2 + 0..20k"}), json!({}), 0), "current-range")["status"], "warn");
    says(check(&with(json!({"rext": "0..5k"}), json!({}), 1), "current-range"), "larger fixed resistor");
    // Turned down, the series resistor drops almost nothing.
    let behind = with(json!({"rext": "1k2 + 0..5k", "vled": 9}), json!({"drop": {"resistor": 100}}), 0);
    assert!(number(&behind["loads"][0]["vds_max"]) > 6.0 - 0.63);
}

#[test]
fn a_trimmer_is_sized_for_a_range_of_current() {
    let board = design(json!({"part": "TLC5940", "current": "30 mA", "trim_to": "10 mA"}), json!({}));
    let result = solve(&board, 0);
    // 30 mA needs 1302 Ω, and 10 mA 2.6 kΩ more, which takes a 5 kΩ trimmer.
    assert_eq!(result["rext"], "1.3 kΩ + 0..5 kΩ");
    says(export(&board, "bom"), "R_ext trimmer,1,5 kΩ,±20 %");
    refused(&design(json!({"trim_to": "30 mA"}), json!({})), "drivers[0].trim_to", "under the target");
}

#[test]
fn a_strip_whose_resistors_set_the_current() {
    let strip = |switched| {
        let load =
            json!({"leds": 3, "vf": "3.2 V", "parallel": 3, "drop": {"resistor": "150 Ω"}, "switched": switched});
        design(json!({"part": "TLC5940NT", "current": "51 mA", "vled": "12 V"}), load)
    };
    let whole = json_with("design -", &strip(true), 0);
    let (result, load) = (&whole["drivers"][0], &whole["drivers"][0]["loads"][0]);
    // The knee is 0.56 V at 51 mA, so 2.4 V drives 50 Ω and 11 Ω.
    near(&load["amps"], 2.4 / 61.0 / 3.0, 5e-5);
    near(&load["vds"], 0.43, 0.01);
    near(&load["max_amps"], 2.4 / 148.5, 1e-9);
    near(&whole["totals"]["sink_watts"], 0.27, 0.01);
    assert_eq!(result["status"], "pass");
    says(export(&strip(true), "bom"), ",48,150 Ω");
    says(export(&strip(true), "bom"), "LED for load 1,144,");
    let unmarked = solve(&strip(false), 1);
    assert_eq!(unmarked["loads"][0]["vds_min"], 0.0);
    solve(&fixed(&strip(false), fix(&unmarked, "Let the resistor set the current")), 0);
    // No resistor lights a string from a rail that is under its voltage.
    let mut dark = strip(true);
    dark["drivers"][0]["vled"] = json!("9 V");
    says(check(&solve(&dark, 1), "headroom"), "goes dark");
}

#[test]
fn a_pull_up() {
    let with = |load| alone(json!({"part": "TLC5940NT", "rext": "2k2", "vled": "12 V", "loads": [load]}));
    let board = with(json!({"channels": 3, "leds": 0, "drop": {"resistor": "10k"}}));
    let whole = json_with("design -", &board, 0);
    assert_eq!(whole["status"], "pass");
    near(&whole["drivers"][0]["loads"][0]["amps"], 0.0012, 5e-6);
    near(&find(&whole["totals"]["rails"], "name", "V_LED")["watts"], 3.0 * 0.0144, 1e-4);
    says(run("design -", board.to_string().as_bytes()).text, "inverted");
    assert!(!export(&board, "bom").contains("LED for"));
    says(check(&solve(&with(json!({"leds": 0})), 0), "incomplete"), "Give the series resistor");
}

#[test]
fn a_flat_battery() {
    let at = |vled: f64, status| {
        solve(&alone(json!({"part": "BL8582", "vled": vled, "loads": [{"vf": 3.2}]})), status)["loads"][0].take()
    };
    assert_eq!((&at(3.4, 0)["amps"], &at(3.4, 0)["regulated"]), (&json!(0.02), &json!(true)));
    // At half its current the LED has 3.2 V × (1 − ln 2 / 20), and the sink half of its 0.1 V.
    let flat = at(3.2 * (1.0 - 2f64.ln() / 20.0) + 0.05, 1);
    near(&flat["amps"], 0.01, 1e-6);
    near(&flat["vds"], 0.05, 1e-6);
    assert!(number(&at(1.0, 1)["amps"]) < 1e-6 && at(1.0, 1)["vds_min"] == 0.0);
}

#[test]
fn joined_outputs() {
    let load = json!({"channels": 9, "joined": 3, "vf": "3.4 V", "led_max": "350 mA"});
    let board = alone(json!({"part": "TLC5940", "current": "117 mA", "vled": "5.5 V", "loads": [load]}));
    let result = solve(&board, 1);
    near(&result["loads"][0]["amps"], 3.0 * 39.06 / 332.0, 1e-9);
    assert_eq!(check(&result, "led-current")["status"], "fail");
    says(export(&board, "bom"), "LED for load 1,3,");
    assert_eq!(solve(&design(json!({}), json!({"joined": 3})), 0)["loads"][0]["channels"], 15);
    refused(&design(json!({}), json!({"channels": 8, "joined": 3})), "drivers[0].loads[0].joined", "8 outputs");
}

#[test]
fn the_solver_offers_to_join_as_many_as_it_takes() {
    let board = design(json!({"current": "200 mA", "vled": 4.5}), json!({"channels": 8}));
    let after = fixed(&board, fix(&solve(&board, 1), "Join 3 outputs for each string, at 66.67 mA each, on 2 chips"));
    let result = solve(&after, 0);
    near(&result["loads"][0]["amps"], 0.2, 0.002);
    assert!(number(&result["loads"][0]["strings"]) * number(&result["chips"]) >= 8.0);
}

#[test]
fn parallel_strings() {
    let with = |drop| design(json!({"current": null, "rext": 350.75, "vled": 6}), json!({"parallel": 2, "drop": drop}));
    let bare = solve(&with(json!("none")), 0);
    says(check(&bare, "parallel-strings"), "do not share");
    assert!(!has_check(&solve(&fixed(&with(json!("none")), fix(&bare, "Give each string")), 0), "parallel-strings"));
    // 0.4 V between the strings' V_F moves half of 0.4 V / 49.5 Ω from one to the other.
    let shared = solve(&with(json!({"resistor": 50})), 0);
    near(&shared["loads"][0]["amps"], 0.02, 1e-9);
    near(&shared["loads"][0]["max_amps"], number(&shared["max_amps"]) / 2.0 + 0.2 / 49.5, 1e-9);
    near(&shared["loads"][0]["vds"], 6.0 - 3.2 - 1.0, 1e-9);
}

#[test]
fn a_rail_for_each_load() {
    let loads = json!([{"name": "R", "channels": 5, "vf": "1.8 V", "vled": "2.5 V"}, {"name": "GB", "channels": 10, "vf": "2.7 V"}]);
    let whole =
        json_with("design -", &alone(json!({"part": "TLC5940", "rext": 1953, "vled": "3.3 V", "loads": loads})), 0);
    near(&whole["drivers"][0]["loads"][0]["vds"], 0.7, 1e-9);
    near(&whole["drivers"][0]["loads"][1]["vds"], 0.6, 1e-9);
    for (index, volts, amps) in [(0, 2.5, 0.1), (1, 3.3, 0.2)] {
        near(&whole["totals"]["rails"][index]["volts"], volts, 1e-9);
        near(&whole["totals"]["rails"][index]["amps"], amps, 1e-9);
    }
    assert_eq!(whole["drivers"][0]["loads"][1]["outputs"], json!((5..15).collect::<Vec<_>>()));
    refused(&design(json!({}), json!({"outputs": [3, 16]})), "drivers[0].loads[0].outputs", "OUT0 to OUT15");
}

#[test]
fn unlike_chips_in_one_chain() {
    let chip = |changes| merged(json!({"part": "TLC5917", "chain": "panel", "rext": "1k"}), changes);
    let chain = |last| {
        let strings = chip(json!({"vled": 12, "loads": [{"leds": 3, "vf": 3.2}]}));
        json!({"controller": {"clock": "1 MHz"}, "drivers": [strings, chip(json!({"chips": 2, "vled": 5, "loads": [{"vf": 2}]})), chip(last)]})
    };
    let whole = json_with("design -", &chain(json!({"loads": []})), 0);
    assert_eq!(whole["status"], "pass");
    for index in 0..3 {
        near(&whole["drivers"][index]["frame_seconds"], 32e-6, 1e-12);
    }
    near(&whole["drivers"][0]["loads"][0]["vds"], 2.4, 1e-9);
    near(&whole["drivers"][1]["loads"][0]["vds"], 3.0, 1e-9);
    assert!(number(&whole["drivers"][2]["max_watts"]) < 0.15);
    refused(&chain(json!({"part": "TLC5940"})), "drivers[2].chain", "different protocols");
    let mixed = json_with("design -", &chain(json!({"vdd": 3.3, "loads": []})), 1);
    assert_eq!(check(&mixed["drivers"][2], "chain-level")["status"], "fail");
}

#[test]
fn the_pwm_clock() {
    let with = |gsclk: Value, status| {
        let controller = json!({"clock": "8 MHz", "gsclk": gsclk, "refresh": "400 Hz"});
        solve(
            &merged(design(json!({"part": "TLC5940", "scan": 9}), json!({})), json!({"controller": controller})),
            status,
        )
    };
    let slow = with(json!("4 MHz"), 1);
    near(&slow["refresh_hz"], 4e6 / 4096.0 / 9.0, 1e-9);
    assert_eq!(check(&slow, "refresh-rate")["assumed"], json!([]));
    fix(&slow, "Set GSCLK to 14.8 MHz");
    says(&check(&with(Value::Null, 0), "refresh-rate")["assumed"], "GSCLK");
    assert_eq!(check(&with(json!("40 MHz"), 1), "pwm-clock")["status"], "fail");
}

#[test]
fn heat_on_the_real_board() {
    let driver = |chips| {
        design(json!({"part": "MBI5024", "package": "GP", "chips": chips, "vled": 4.2}), json!({}))["drivers"][0].take()
    };
    let on = |pcb: Value, drivers: Value| {
        let output = run("design - --json", json!({"pcb": pcb, "drivers": drivers}).to_string().as_bytes());
        serde_json::from_str::<Value>(&output.text).unwrap()["drivers"][0].take()
    };
    let package = |result: &Value| find(&result["packages"], "name", "GP").clone();
    let panel = json!({"size": "160 x 80 mm", "layers": 2});
    assert!(on(Value::Null, json!([driver(24)]))["status"] == "pass");
    let crowded = on(panel.clone(), json!([driver(24)]));
    assert_eq!(check(&crowded, "junction-temperature")["status"], "fail");
    says(&crowded["assumptions"], "equal share");
    // The LEDs' 24 × 16 × 20 mA × 3 V leave 128 cm² on two faces at 10 W/m²K, which is 3.9 °C/W.
    let rise = number(&package(&crowded)["board_rise_c"]);
    assert!((90.0..100.0).contains(&rise), "{rise}");
    near(
        &crowded["max_junction_c"],
        25.0 + rise + number(&package(&crowded)["theta_ja"]) * number(&crowded["max_watts"]),
        1e-9,
    );
    // It makes no difference whether the other chips are in the same driver.
    near(
        &on(panel.clone(), json!([driver(8), driver(16)]))["max_junction_c"],
        number(&crowded["max_junction_c"]),
        1e-6,
    );
    assert!(
        number(
            &package(&on(merged(panel.clone(), json!({"leds_on_board": false})), json!([driver(24)])))["board_rise_c"]
        ) < 1e-9
    );
    // The vendor's figure is the floor, and a measured one replaces both.
    let roomy = json!({"size": "1000 x 1000 mm", "layers": 8, "copper": "3 oz", "pour": 1});
    assert_eq!(package(&on(roomy, json!([driver(1)])))["theta_ja"], 70.9);
    let measured = on(panel.clone(), json!([merged(driver(24), json!({"overrides": {"theta_ja": 90}}))]));
    near(&measured["max_junction_c"], 25.0 + 90.0 * number(&measured["max_watts"]), 1e-9);
    says(export(&json!({"pcb": panel, "drivers": [driver(4)]}), "html"), "vs. board area");
}

#[test]
fn locking_writes_every_choice() {
    let board = design(json!({"vled": 7, "detection": "in-message"}), json!({"vf": "1.9..2.2", "drop": "auto"}));
    let locked: Value = serde_json::from_str(&export(&board, "design --lock")).unwrap();
    let (driver, before) = (&locked["drivers"][0], solve(&board, 0));
    assert_eq!([&locked["format"], &driver["package"], &driver["rext"]], [&json!(2), &json!("GFN"), &json!("698 Ω")]);
    assert_eq!((&driver["threshold_code"], &driver["current"]), (&before["threshold_code"], &json!("20 mA")));
    assert_eq!(driver["loads"][0]["drop"]["resistor"], format!("{} Ω", number(&before["loads"][0]["drop_ohms"])));
    assert_eq!(solve(&locked, 0)["max_junction_c"], before["max_junction_c"]);
    assert_eq!(serde_json::from_str::<Value>(&export(&locked, "design --lock")).unwrap(), locked);
}

#[test]
fn the_bill_keeps_a_boards_designators_and_ordering_code() {
    let driver =
        json!({"part": "TLC5940PWPR", "chips": 2, "references": {"chips": ["U7", "=U9"], "rext": ["R12", "R30"]}});
    let bom = export(&design(driver, json!({"channels": 1, "drop": {"resistor": 10}})), "bom");
    for words in
        [",TLC5940PWPR,", "\"U7, =U9\",Texas Instruments,TLC5940PWPR,", "\"R12, R30\"", "\"R31, R32\"", "\"D1, D2\""]
    {
        says(&bom, words);
    }
    assert!(!export(&design(json!({"part": "TLC5940PWP"}), json!({})), "bom").contains(" or "));
}

#[test]
fn a_matrix_is_fed_from_its_own_supply() {
    let with =
        |changes| alone(merged(json!({"part": "MAX7219", "current": "40 mA", "loads": [{"vf": "2 V"}]}), changes));
    let whole = json_with("design -", &with(json!({})), 0);
    let result = &whole["drivers"][0];
    // Datasheet Table 11: 11.8 kΩ for 40 mA at 2 V. The mean is 31/32 of an eighth of that.
    assert_eq!((&result["rext_ohms"], &result["status"]), (&json!(11800.0), &json!("pass")));
    near(&result["average_amps"], 0.04 * 31.0 / 32.0 / 8.0, 1e-9);
    near(&result["watts"], 5.0 * 0.008 + 3.0 * 0.32 * 31.0 / 32.0, 1e-6);
    assert_eq!(whole["totals"]["rails"].as_array().unwrap().len(), 1);
    says(check(&solve(&with(json!({"scan": 2})), 1), "current-range"), "20 mA at V_DD 5 V with 2 rows scanned");
    says(check(&solve(&merged(with(json!({})), json!({"controller": {"logic": 3.3}})), 1), "logic-level"), "3.5 V");
    refused(&with(json!({"vled": 12})), "drivers[0].vled", "from V_DD");
    refused(&with(json!({"scan": 9})), "drivers[0].scan", "at most 8 rows");
    // Source and sink take 0.4 V each, which blue LEDs do not leave of 3.3 V.
    let blue = solve(
        &with(json!({"part": "IS31FL3731", "current": null, "rext": "20k", "vdd": 3.3, "loads": [{"vf": 3}]})),
        1,
    );
    assert_eq!(check(&blue, "headroom")["status"], "fail");
    near(&blue["average_amps"], 0.0032, 0.00005);
}

#[test]
fn a_comparison_does_not_cross_between_matrices_and_strings() {
    let rows = |design: &Value| json_with("compare -", design, 0)["rows"].take();
    let strings = rows(&design(json!({}), json!({})));
    says(&find(&strings, "part", "MAX7219")["reason"], "matrix");
    let matrix = rows(&alone(json!({"part": "IS31FL3733", "current": "20 mA", "loads": [{"vf": 2}]})));
    says(&find(&matrix, "part", "MBI5039")["reason"], "not a matrix");
    // 12 × 16 LEDs take three 8 × 8 chips.
    assert_eq!(find(&matrix, "part", "MAX7219")["chips"], 3);
}

#[test]
fn format_2_opens_whole() {
    let design = read_json("tests/frozen/v2/design.json");
    for source in ["tests/frozen/v2/design.json", read("tests/frozen/v2/link.txt").trim()] {
        assert_eq!(json(&format!("export {source} --as design"), 0), design);
        let drivers = json(&format!("design {source}"), 0)["drivers"].take();
        let near_chip = &drivers[0];
        assert_eq!(
            [0, 1, 2].map(|load| &near_chip["loads"][load]["outputs"]),
            [&json!([1, 2, 4, 5]), &json!([0, 3]), &json!([6])]
        );
        assert_eq!([0, 1, 2].map(|load| &near_chip["loads"][load]["strings"]), [2, 6, 1]);
        near(&near_chip["trimmer"]["min_amps"], 39.06 / 6200.0, 1e-9);
        near(&near_chip["refresh_hz"], 4e6 / 4096.0, 1e-9);
        assert!(near_chip["packages"][0]["board_theta_ja"].is_number());
        assert_eq!((&drivers[1]["rext_ohms"], &drivers[1]["chain"]), (&json!(2000.0), &json!("panel")));
        assert!(number(&drivers[2]["trimmer"]["min_amps"]) <= 0.01);
        says(&check(&drivers[3], "i2c-address")["message"], "0x63");
        near(&drivers[4]["amps"], 41.0 * 1.21 / 2480.0, 1e-9);
        near(&drivers[5]["average_amps"], 0.02 * 31.0 / 32.0 / 4.0, 1e-9);
    }
}

#[test]
fn a_switched_load_must_still_light() {
    let at = |vled| {
        design(
            json!({"part": "TLC5926", "vled": vled}),
            json!({"vf": 3.2, "leds": 4, "switched": true, "drop": {"resistor": 150}}),
        )
    };
    says(check(&solve(&at(12.8), 1), "headroom"), "goes dark");
    assert_eq!(check(&solve(&at(13.0), 0), "headroom")["status"], "warn");
    // 5 % of 12.8 V across 150 Ω and the sink's 30 Ω.
    says(&fix(&solve(&at(12.0), 1), "Set V_LED to 13.45 V")["label"], "a string then carries 3.6");
}

#[test]
fn a_pull_up_that_the_sink_cannot_pull_low() {
    let board = design(
        json!({"part": "TLC5926", "current": "10 mA", "vled": 12}),
        json!({"leds": 0, "channels": 2, "drop": {"resistor": 470}}),
    );
    let result = solve(&board, 0);
    near(&result["loads"][0]["vds"], 12.0 - 4.7, 0.05);
    assert_eq!(check(&result, "low-level")["status"], "warn");
    assert!(!run("design -", board.to_string().as_bytes()).text.contains("pulls this net low"));
}

#[test]
fn a_matrix_is_dimmed_by_its_own_intensity() {
    let with = |duty: Value| {
        merged(
            alone(json!({"part": "MAX7219", "current": "38 mA", "duty": duty, "loads": [{"vf": 1.8}]})),
            json!({"ambient": 60}),
        )
    };
    assert_eq!(solve(&with(json!("50 %")), 0)["status"], "pass");
    // Code n is (2n + 1)/32.
    fix(&solve(&with(Value::Null), 1), "code 9 or under, a duty of 59.375 %");
}
