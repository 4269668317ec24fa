//! The examples and tables that the vendors print.

use serde_json::{Value, json};

use crate::run::*;

/// Some test points lie just outside a part's range, so any verdict will do.
fn any_verdict(arguments: &str) -> Value {
    let output = run(&format!("{arguments} --json"), b"");
    assert!(output.status < 2, "{arguments}: {}", output.errors);
    serde_json::from_str(&output.text).unwrap()
}

#[test]
fn resistor_tables_and_examples() {
    let rows = ["ti", "others", "format_2"].map(|file| read_json(&format!("tests/datasheet_examples/{file}.json")));
    let rows: Vec<&Value> = rows.iter().flat_map(|rows| rows.as_array().unwrap()).collect();
    assert!(rows.len() > 140);
    for row in rows {
        let flag = |key: &str| {
            if row[key].is_null() { String::new() } else { format!(" --{} {}", key.replace('_', "-"), row[key]) }
        };
        let (part, flags) = (row["part"].as_str().unwrap(), flag("vdd") + &flag("gain_code"));
        let (amps, within) = (number(&row["amps"]), number(&row["within"]) + 1e-9);
        let result = any_verdict(&format!("current {part}{}{flags}", flag("rext")));
        assert!((number(&result["amps"]) / amps - 1.0).abs() <= within, "{row}: {result}");
        let (least, most) = (row["min_amps"].as_f64().unwrap_or(amps), row["max_amps"].as_f64().unwrap_or(amps));
        let covered = number(&result["min_amps"]) <= least && number(&result["max_amps"]) >= most;
        assert!(covered || row["conflict"] == true, "{row}: {result}");
        let ideal = number(&any_verdict(&format!("rext {part} --current {amps}A{flags}"))["ideal_ohms"]);
        assert!((ideal / number(&row["rext"]) - 1.0).abs() <= within * 1.2, "{row}: {ideal}");
    }
}

#[test]
fn dm13a_table_of_ratios() {
    // p11: I = M × 1.2 V / R_ext.
    for (milliamps, ratio) in [(3, 55.0), (5, 54.1), (10, 50.0), (20, 46.6), (30, 45.0), (40, 43.3), (50, 41.6)] {
        let expected = ratio * 1200.0 / f64::from(milliamps);
        near(&any_verdict(&format!("rext DM13A --current {milliamps}"))["ideal_ohms"], expected, expected * 0.001);
    }
    says(&json("rext DM13A --current 58", 0)["assumed"], "current law");
}

#[test]
fn stp16cpc26_standard_values() {
    // p17. It prints 200 for 2000 at 10 mA.
    for (milliamps, ohms) in [(10, 2000.0), (20, 1000.0), (40, 470.0), (60, 330.0), (90, 220.0)] {
        assert_eq!(json(&format!("rext STP16CPC26 --current {milliamps} --series E24"), 0)["best"]["ohms"], ohms);
    }
    // Its 4300 Ω for 5 mA sets 4.8 mA, under the regulated range, so the other neighbour is proposed.
    let lowest = json("rext STP16CPC26 --current 5 --series E24", 0);
    assert_eq!([&lowest["neighbours"][1]["ohms"], &lowest["best"]["ohms"]], [4300.0, 3900.0]);
}

#[test]
fn rated_power() {
    let ratings = [
        ("MBI5026", "25 --tj-max 150", vec![("CN", 2.32), ("CNS", 1.87), ("CD", 2.51), ("CF", 2.12), ("CP", 1.73)]),
        ("MBI5124", "25 --tj-max 150", vec![("GF", 2.34), ("GP", 1.76), ("GM", 1.33), ("GFN", 3.12)]),
        ("LP135", "25 --tj-max 150", vec![("DIP-24", 2.5), ("SOP-24", 1.58), ("SSOP-24", 1.39), ("QFN-32", 3.08)]),
        ("DM13A", "25", vec![("PDIP24", 1.90), ("SOP24", 1.20), ("SSOP24", 1.05)]),
        ("TLC5940", "25 --tj-max 150", vec![("PWP", 2.026), ("RHB", 3.482), ("NT", 2.456)]),
        ("TLC5940", "85 --tj-max 150", vec![("PWP", 1.053), ("RHB", 1.811), ("NT", 1.277)]),
        ("TLC5947", "70 --tj-max 150", vec![("DAP", 1.805), ("RHB", 2.228)]),
    ];
    for (part, conditions, packages) in ratings {
        let result = json(&format!("thermal {part} --current 10 --vds 1 --ambient {conditions}"), 0);
        for (name, watts) in packages {
            near(&find(&result["packages"], "name", name)["allowed_watts"], watts, 0.0075);
        }
    }
}

#[test]
fn tlc5926_thermal_example() {
    // p22-23: 16 strings of 3 × 3.5 V at 20 mA on 12 V, with θJA 40 and 115 °C ambient.
    let thermal = any_verdict("thermal TLC5926 --current 20mA --vds 1.5 --ambient 115 --idd 17mA --tj-max 150");
    near(&thermal["packages"][0]["watts"], 0.565, 1e-9);
    let overrides = json!({"theta_ja": 40, "idd": "17 mA"});
    let board = design(
        json!({"part": "TLC5926", "current": null, "rext": 937.617, "vled": 12, "overrides": overrides}),
        json!({"leds": 3, "vf": 3.5}),
    );
    let result = solve(&merged(board, json!({"ambient": 115, "tj_max": 150})), 0);
    near(&result["loads"][0]["vds"], 1.5, 1e-9);
    near(&result["junction_c"], 137.6, 0.01);
}

#[test]
fn theta_follows_the_board() {
    for (board, theta) in
        [(Value::Null, 63.9), (json!("single_layer"), 63.9), (json!("four_layer"), 42.7), (json!("thermal_vias"), 34.5)]
    {
        let result = solve(&merged(design(json!({"part": "TLC5926"}), json!({})), json!({"board": board})), 0);
        assert_eq!(find(&result["packages"], "name", "PWP")["theta_ja"], theta);
    }
}

#[test]
fn ti_current_ranges() {
    // Under 10 mA only CM = 0 is specified, and above 40 mA only CM = 1.
    let low = solve(&design(json!({"part": "TLC5916", "current": "5 mA"}), json!({})), 0);
    assert_eq!(low["gain_code"].as_u64().unwrap() & 1, 0);
    near(&low["amps"], 0.005, 0.00005);
    assert_eq!(json("rext TLC5916 --current 5", 0)["gain_code"], low["gain_code"]);
    json("current TLC5916 --rext 130 --gain-code 0xFE", 1);
    near(&json("current TLC5940 --rext 640 --gain-code 21", 0)["amps"], 0.061 / 3.0, 0.00005);
}

#[test]
fn a_fixed_threshold_and_chain_clocks() {
    // The TLC5917 reports a short from 3.1 V at the latest, and only lets go under 2.2 V.
    let with = |drop, status| {
        solve(
            &design(json!({"part": "TLC5917", "detection": "in-message"}), json!({"vf": "1.9..2.1", "drop": drop})),
            status,
        )
    };
    assert_eq!(check(&with("none", 1), "short-threshold")["status"], "fail");
    let dropped = with("auto", 0);
    assert!(number(&dropped["loads"][0]["vds_max"]) <= 2.2 && number(&dropped["loads"][0]["vds_min"]) + 2.1 >= 3.1);
    for (part, chips, clock, status) in
        [("BL8589", 1, 30e6, 0), ("BL8589", 2, 30e6, 1), ("TLC5947", 2, 15e6, 0), ("TLC5947", 2, 16e6, 1)]
    {
        let board =
            merged(design(json!({"part": part, "chips": chips}), json!({})), json!({"controller": {"clock": clock}}));
        assert_eq!(check(&solve(&board, status), "clock")["status"], ["pass", "fail"][status as usize]);
    }
}

#[test]
fn every_part_has_a_page_and_a_design_that_passes() {
    let parts = json("parts", 0)["parts"].take();
    assert!(parts.as_array().unwrap().len() >= 35);
    for part in parts.as_array().unwrap() {
        let name = part["name"].as_str().unwrap();
        says(run(&format!("parts {name}"), b"").text, "Current law");
        assert_eq!(json(&format!("parts {name}"), 0), read_json(&format!("datasheets/{name}.json")));
        near(&solve(&design(json!({"part": name}), json!({})), 0)["amps"], 0.02, 0.0003);
    }
}

#[test]
fn an_assumed_figure_is_marked_until_it_is_overridden() {
    let with = |overrides| solve(&design(json!({"part": "BL8589", "overrides": overrides}), json!({})), 0);
    assert_eq!(check(&with(json!({})), "junction-temperature")["assumed"], json!(["θJA"]));
    let own = with(json!({"theta_ja": 50}));
    assert_eq!(check(&own, "junction-temperature")["assumed"], json!([]));
    near(&own["max_junction_c"], 25.0 + 50.0 * number(&own["max_watts"]), 1e-9);
    says(run("thermal BL8582 --current 20 --vds 1 --ambient 25", b"").text, "250 °C/W (assumed)");
}

#[test]
fn max7219_table_of_resistors() {
    // p11, Table 11: kΩ for 40, 30, 20 and 10 mA.
    let columns = [
        (1.5, [12.2, 17.8, 29.8, 66.7]),
        (2.0, [11.8, 17.1, 28.0, 63.7]),
        (2.5, [11.0, 15.8, 25.9, 59.3]),
        (3.0, [10.6, 15.0, 24.5, 55.4]),
        (3.5, [9.69, 14.0, 22.6, 51.2]),
        // Halfway between two columns.
        (1.75, [12.0, 17.45, 28.9, 65.2]),
    ];
    for (vf, resistors) in columns {
        for (milliamps, kilohms) in [40, 30, 20, 10].into_iter().zip(resistors) {
            let result = any_verdict(&format!("rext MAX7219 --current {milliamps} --vf {vf}"));
            near(&result["ideal_ohms"], kilohms * 1e3, 0.01);
        }
    }
    // The graph on p4 is not in the part file: 20 kΩ gives about 26.5 mA at 2 V, and 10 kΩ about 47.5 mA.
    near(&any_verdict("current MAX7221 --rext 20k --vf 2")["amps"], 0.0265, 0.0005);
    near(&any_verdict("current MAX7219 --rext 10k --vf 2")["amps"], 0.0475, 0.001);
}

#[test]
fn max7219_band_follows_the_limits_and_the_leds() {
    // p2: 30 to 45 mA where 40 mA is typical. The resistor's 1 % comes on top.
    let one = json("current MAX7219 --rext 28k --vf 2 --vdd 5", 0);
    near(&one["min_amps"], 0.015, 0.0002);
    near(&one["max_amps"], 0.0225, 0.0003);
    // 29.8 kΩ gives 20 mA at 1.5 V, so that is where the band's top comes from.
    near(&json("current MAX7219 --rext 29k8 --vf 1.5..2.5 --vdd 5", 0)["max_amps"], 0.0225, 0.0003);
    let unknown = json("current MAX7219 --rext 28k --vdd 5", 0);
    says(&unknown["assumed"], "current law");
    assert!(number(&unknown["min_amps"]) < 0.013 && number(&unknown["max_amps"]) > 0.0235);
    says(run("current TLC5916 --rext 1k --vf 2", b"").errors, "--vf: the current of TLC5916 does not depend on V_F");
}

#[test]
fn max7219_thermal_example() {
    // p11: 8 × 40 mA at 31/32 with 5.25 V less 1.8 V across the chip is 1.11 W. The vendor rounds before going on.
    let result =
        any_verdict("thermal MAX7219 --vdd 5.25 --current 40 --vds 3.45 --duty 96.875% --ambient 25 --tj-max 150");
    for (package, ambient) in [("ERG", 61.2), ("ENG", 66.7), ("EWG", 55.6)] {
        let found = find(&result["packages"], "name", package);
        near(&found["watts"], 1.11, 0.002);
        near(&found["junction_c"], 25.0 + 150.0 - ambient, 0.15);
    }
}

#[test]
fn pca9955b_thermal_example() {
    // p47-48: 15 pins at 1.8 V and one at 0.8 V, at 30 mA. Its 0.112 W of logic is 22.4 mA at 5 V.
    let loads = json!([{"channels": 15, "leds": 5, "vf": 3, "drop": "none"}, {"leds": 5, "vf": 3.2, "drop": "none"}]);
    let driver =
        json!({"part": "PCA9955B", "rext": 1912.5, "vled": 16.8, "overrides": {"idd": "22.4 mA"}, "loads": loads});
    let result = solve(&json!({"ambient": 50, "drivers": [driver]}), 0);
    near(&result["watts"], 0.946, 1e-6);
    near(&result["junction_c"], 86.894, 0.001);
}

#[test]
fn rated_power_of_the_newer_parts() {
    let ratings = [
        ("MBI5024", "25 --tj-max 150", vec![("GF", 2.35), ("GP", 1.76), ("GPA", 1.76)]),
        ("TLC5941", "70 --tj-max 150", vec![("PWP", 1.296), ("RHB", 2.228), ("NT", 1.572)]),
        ("TLC59116PW", "85 --tj-max 150", vec![("PW", 0.628)]),
        ("TLC59116RHB", "85", vec![("RHB", 1.23)]),
        ("TLC5971", "70 --tj-max 150", vec![("RGE", 1.988)]),
        ("PCA9955B", "25", vec![("TW", 2.56)]),
        ("PCA9955B", "105", vec![("TW", 0.513)]),
        ("MAX7219", "70 --tj-max 150", vec![("ENG", 1.066), ("EWG", 0.941), ("ERG", 1.0)]),
    ];
    for (part, conditions, packages) in ratings {
        let result = json(&format!("thermal {part} --current 10 --vds 1 --ambient {conditions}"), 0);
        for (name, watts) in packages {
            near(&find(&result["packages"], "name", name)["allowed_watts"], watts, 0.005);
        }
    }
}

#[test]
fn tlc59116_gain_byte() {
    // p19: its three examples, then CC0 (bit 0) weighing 32 and CC5 (bit 5) weighing 1.
    for (code, gain) in [(0xFF, 127.0 / 128.0), (0xC0, 0.5), (0x00, 1.0 / 12.0), (0xC1, 0.75), (0xE0, 65.0 / 128.0)] {
        near(&json(&format!("decode TLC59116 {code:#x}"), 0)["gain"], gain, 1e-12);
    }
    // Under 10 mA only CM = 0 is specified, and CM is bit 7.
    assert!(json("rext TLC59108 --current 6", 0)["gain_code"].as_u64().unwrap() < 0x80);
    json("current TLC59116 --rext 130 --gain-code 0x7F", 1);
}

#[test]
fn is31fl3733_gain_example() {
    // p18: 0xB5 gives 181/256 of 840 V / R_ext.
    near(&json("current IS31FL3733 --rext 20k --gain-code 0xB5", 0)["amps"], 0.042 * 181.0 / 256.0, 1e-12);
}

#[test]
fn mean_currents_and_heat_of_the_issi_matrices() {
    let with = |part: &str, duty: f64| {
        let driver =
            json!({"part": part, "rext": "20k", "vdd": 5, "duty": duty, "period": "1 ms", "loads": [{"vf": 3.5}]});
        solve(&json!({"drivers": [merged(driver, json!({"overrides": {"idd": 0}}))]}), 0)
    };
    // IS31FL3731 p10: 64.7 V / 20 kΩ.
    near(&with("IS31FL3731", 1.0)["average_amps"], 0.003235, 1e-6);
    // IS31FL3733 p21, p15 and p24. The vendor rounds the gain of 255/256 to 1, which is 0.4 % more.
    let full = with("IS31FL3733", 1.0);
    near(&full["average_amps"], 0.00329, 0.00329 * 0.004);
    // A PWM value of 181 lights an LED for that share of the 128 µs in each row's 136 µs.
    near(&with("IS31FL3733", 181.0 / 256.0 * 128.0 / 136.0)["average_amps"], 0.00234, 0.00234 * 0.01);
    near(&full["watts"], 0.94875, 0.94875 * 0.004);
}
