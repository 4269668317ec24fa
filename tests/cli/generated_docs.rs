//! The schemas and the table of parts in docs/ come from the code and the data. `LEDSINK_UPDATE=1` rewrites them.

use serde_json::Value;

use crate::run::*;

fn is_current(path: &str, expected: &str) {
    if std::env::var_os("LEDSINK_UPDATE").is_some() {
        std::fs::write(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")), expected).unwrap();
    }
    assert!(read(path) == expected, "{path} is out of date; run: LEDSINK_UPDATE=1 cargo test docs");
}

#[test]
fn schemas() {
    for kind in ["design", "part"] {
        is_current(&format!("docs/schema/{kind}.schema.json"), &run(&format!("schema {kind}"), b"").text);
    }
}

#[test]
fn table_of_parts() {
    let words = |list: &Value, pick: fn(&Value) -> String| {
        list.as_array().unwrap().iter().map(pick).collect::<Vec<_>>().join(", ")
    };
    let mut table = "| Part | Vendor | Channels | Current (mA) | Outputs (V) | Features | Packages | Documents |\n|---|---|---|---|---|---|---|---|\n".to_owned();
    for part in json("parts", 0)["parts"].as_array().unwrap() {
        let name = part["name"].as_str().unwrap();
        let milliamps = |key: &str| part[key].as_f64().map_or("up".into(), |amps| (amps * 1e3).round().to_string());
        let cells = [
            name.to_owned(),
            part["vendor"].as_str().unwrap().into(),
            part["channels"].to_string(),
            format!("{} to {}", milliamps("min_amps"), milliamps("max_amps")),
            format!("{:.1}", number(&part["output_volts"])),
            words(&part["features"], |feature| feature.as_str().unwrap().into()),
            words(&part["packages"], |package| package["name"].as_str().unwrap().into()),
            words(&json(&format!("parts {name}"), 0)["documents"], |document| {
                [&document["id"], &document["revision"]].map(|text| text.as_str().unwrap()).join(" ")
            }),
        ];
        table += &format!("| {} |\n", cells.join(" | "));
    }
    let page = read("docs/parts.md");
    let (start, end) = (page.find("| Part |").unwrap(), page.find("\n## ").unwrap());
    is_current("docs/parts.md", &format!("{}{table}{}", &page[..start], &page[end..]));
}
