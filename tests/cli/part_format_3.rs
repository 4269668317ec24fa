//! Part files of format 3: the frozen sample, and the faults that its new key can have.

use serde_json::json;

use crate::run::*;

const SAMPLE: &str = "tests/frozen/v3/parts/SINKING-MATRIX.json";

#[test]
fn a_matrix_whose_columns_sink_opens_whole_and_calculates() {
    assert_eq!(json(&format!("parts SINKING-MATRIX --parts {SAMPLE}"), 0), read_json(SAMPLE));
    assert!(run(&format!("parts SINKING-MATRIX --parts {SAMPLE}"), b"").text.contains("sink the current"));
    let driver = json!({"part": "SINKING-MATRIX", "rext": "20k", "loads": [{"vf": 2}]});
    let result = solve(&json!({"parts": [read_json(SAMPLE)], "drivers": [driver]}), 0);
    // The IS31FL3733's 840 / R_ext, at gain code 255 of 256.
    near(&result["amps"], 0.04184, 0.00005);
    assert!(result["checks"].to_string().contains("the sink and the row switch have"));
}

#[test]
fn columns_source_or_sink() {
    let mut part = read_json(SAMPLE);
    part["matrix"]["columns"]["value"] = json!("both");
    let errors = json_with("parts --parts -", &part, 2)["errors"].to_string();
    assert!(errors.contains("matrix.columns.value") && errors.contains("source, sink"), "{errors}");
}

#[test]
fn the_schematic_has_a_matrix_s_resistor_in_its_column() {
    for (columns, is_under_led) in [("sink", true), ("source", false)] {
        let mut part = read_json(SAMPLE);
        part["matrix"]["columns"]["value"] = json!(columns);
        let driver = json!({"part": "SINKING-MATRIX", "rext": "40k", "loads": [{"vf": 2, "drop": {"resistor": 22}}]});
        let design = json!({"parts": [part], "drivers": [driver]});
        let report = run("export - --as html", design.to_string().as_bytes()).text.replace('\u{a0}', " ");
        let drawing = &report[report.find("Schematic of one channel").unwrap()..];
        let drawing = &drawing[..drawing.find("</svg>").unwrap()];
        // It is drawn from the top down.
        assert_eq!(drawing.find("22 Ω").unwrap() > drawing.find("1 LED").unwrap(), is_under_led, "{columns}");
    }
}
