//! The netlist against ngspice, the bill of materials, and the report.

use std::process::Command;

use serde_json::{Value, json};

use crate::run::*;

fn export(design: &Value, format: &str) -> String {
    let output = run(&format!("export - --as {format}"), design.to_string().as_bytes());
    assert_eq!(output.status, 0, "{}", output.errors);
    output.text
}

#[test]
fn ngspice_agrees_at_the_corners() {
    let drops = [json!("resistor"), json!("shared"), json!("zener"), json!("diodes"), json!({"resistor": 100})];
    let driver = json!({"name": "x\n.end \\\\", "vled": "12 V ±3 %", "vswitch": "0.1..0.2", "duty": 0.8});
    let mut designs: Vec<Value> = drops.map(|drop| design(driver.clone(), json!({"leds": 2, "drop": drop}))).into();
    // A strip, a pull-up, joined outputs, a shared resistor that starves its load, and a rail in and far into dropout.
    let loads = [
        json!({"leds": 3, "vf": 3.2, "parallel": 3, "drop": {"resistor": 470}, "switched": true}),
        json!({"leds": 0, "drop": {"resistor": "10k"}}),
        json!({"channels": 12, "joined": 3, "parallel": 2, "leds": 3, "vf": 3.1, "drop": {"resistor": 22}}),
        json!({"channels": 8, "joined": 2, "leds": 3, "drop": {"shared": 15}}),
        json!({"vled": "3.4..3.7"}),
        json!({"vled": "2.9..3.2", "drop": {"resistor": 10}}),
    ];
    designs.extend(loads.map(|load| design(driver.clone(), load)));
    designs.extend(examples().iter().map(|name| read_json(&format!("examples/{name}"))));
    for design in designs {
        let answer = |command| run(command, design.to_string().as_bytes()).text;
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, answer("export - --as spice")).unwrap();
        let output =
            Command::new("ngspice").arg("-b").arg(file.path()).output().expect("ngspice is installed by scripts/test");
        let log = String::from_utf8_lossy(&output.stdout);
        // To 0.5 %, or to `floor` for a value near zero.
        let agrees = |name: String, ours: &Value, floor: f64| {
            let line = log.lines().find_map(|line| line.strip_prefix(&format!("{name} = ")));
            let Some(ours) = ours.as_f64() else { return assert_eq!(line, None) };
            let theirs: f64 = line.unwrap_or_else(|| panic!("no {name} in {log}")).parse().unwrap();
            assert!((ours - theirs).abs() < 0.005 * theirs + floor, "{name}: {ours} against {theirs} in {design}");
        };
        let result = serde_json::from_str::<Value>(&answer("design - --json")).unwrap()["drivers"][0].take();
        agrees("chip_watts".into(), &result["max_watts"], 1e-4);
        for (index, load) in (1..).zip(result["loads"].as_array().unwrap()) {
            for (corner, key) in [("nom", "vds"), ("low", "vds_min"), ("high", "vds_max")] {
                agrees(format!("v(vds_{corner}{index})"), &load[key], 2e-3);
            }
            // The netlist's parallel strings are alike, so it cannot show how far unlike ones would differ.
            let given = &design["drivers"][0]["loads"][index - 1];
            let are_alike = given["parallel"].is_null() || given["vf"].is_number();
            for (corner, key) in [("nom", "amps"), ("dim", "min_amps"), ("bright", "max_amps")] {
                if are_alike || corner == "nom" {
                    agrees(format!("amps_{corner}{index}"), &load[key], 1e-6);
                }
            }
        }
    }
}

#[test]
fn the_bill_of_materials() {
    let driver =
        json!({"name": "=1+1;@x, \"y\"", "chips": 3, "scan": 4, "package": "GP", "vled": 9, "detection": "off"});
    let text =
        export(&design(driver, json!({"name": "red", "channels": 10, "leds": 2, "drop": {"resistor": 68}})), "bom");
    let name = "\"'=1+1,@x, \"\"y\"\"\"";
    let lines: Vec<&str> = text.split("\r\n").collect();
    assert_eq!(
        lines[0],
        "\u{feff}Driver,Item,Quantity,Value,Tolerance,Package,Ordering code,Note,Designator,Manufacturer,Manufacturer part number,Footprint"
    );
    assert!(
        lines[1].starts_with(&format!("{name},LED driver,3,MBI5039,")) && lines[1].contains(",MBI5039GP-B,"),
        "{text}"
    );
    assert!(lines[2].starts_with(&format!("{name},R_ext,3,698 Ω,±1 %,")), "{text}");
    // (22.64 mA)² × 68.68 Ω is 35 mW, over half of a 0402's rating.
    says(lines[3], "Resistor per channel for red,30,68 Ω,±1 %,SMD 0603,");
    says(lines[4], "LED for red,240,");
    says(lines[1], ",\"U1, U2, U3\",Macroblock,MBI5039GP-B,\"SSOP-24, 8.65");
    says(lines[2], ",\"R1, R2, R3\",,,R_0603");
    assert!(lines[3].contains(",\"R4, R5, ") && lines[3].ends_with(", R33\",,,R_0603"), "{text}");
    assert_eq!(lines[5..], [""]);
}

#[test]
fn the_report_is_one_file_and_text_stays_text() {
    let hostile = "</title><script>alert('x')</script>";
    let mut design = read_json("examples/rgb-on-one-chip.json");
    design["name"] = hostile.into();
    design["drivers"][0]["name"] = hostile.into();
    design["drivers"][0]["loads"][0]["name"] = hostile.into();
    let html = export(&design, "html");
    for words in [
        "&lt;script&gt;alert(&#39;x&#39;)",
        "Inputs",
        "698 Ω",
        "Junction temperature",
        "0.61 V × 23",
        "Assumptions",
        "<polyline",
    ] {
        says(&html, words);
    }
    assert!(["<script", " src=", " href=", "url("].iter().all(|outside| !html.contains(outside)));
    assert_eq!(html.matches("<figure>").count(), 9);
}

#[test]
fn a_failing_design_is_exported_with_a_warning() {
    let output = run("export examples/too-hot.json --as bom", b"");
    assert_eq!(output.status, 1);
    says(output.errors, "Junction temperature");
    says(output.text, "Fails: Junction temperature");
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        says(run(&format!("completions {shell}"), b"").text, "gain-code");
    }
}
