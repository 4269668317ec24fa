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
    let rows = ["ti", "others"].map(|file| read_json(&format!("tests/datasheet_examples/{file}.json")));
    let rows: Vec<&Value> = rows.iter().flat_map(|rows| rows.as_array().unwrap()).collect();
    assert!(rows.len() > 90);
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
    assert!(parts.as_array().unwrap().len() >= 18);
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
