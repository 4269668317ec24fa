use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{Key, design_key, driver_key, load_key};
use crate::calc::dropper::DropKind;
use crate::design::file::written::{Address, Voltage};
use crate::design::file::{DesignFile, Detection, DriverFile, DropFile, LoadFile, edit};
use crate::design::model::Design;
use crate::parts::Catalogue;
use crate::units::{Amps, Celsius, Ohms, Range, Ratio, Resistance};

/// The paths in a type's JSON Schema, which is derived from the type that the reader fills.
fn paths(schema: schemars::Schema) -> BTreeSet<String> {
    let groups = [
        ("pcb", "PcbFile"),
        ("controller", "Controller"),
        ("overrides", "Overrides"),
        ("brightness", "Brightness"),
        ("references", "DriverReferences"),
        ("references", "LoadReferences"),
    ];
    let schema = schema.to_value();
    let names = |object: &Value| object["properties"].as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    let mut paths = BTreeSet::new();
    for name in names(&schema) {
        let property = schema["properties"][&name].to_string();
        match groups.iter().find(|(key, kind)| *key == name && property.contains(kind)) {
            Some((_, kind)) => {
                paths.extend(names(&schema["$defs"][kind]).iter().map(|inner| format!("{name}.{inner}")))
            }
            None if ["drivers", "loads", "parts"].contains(&&*name) => {}
            None => _ = paths.insert(name),
        }
    }
    paths
}

#[test]
fn the_writers_have_the_keys_that_the_reader_has() {
    let names = |keys: &[Key]| keys.iter().map(|key| key.name.to_owned()).collect::<BTreeSet<_>>();
    assert_eq!(names(design_key::ALL), paths(schemars::schema_for!(DesignFile)));
    assert_eq!(names(driver_key::ALL), paths(schemars::schema_for!(DriverFile)));
    assert_eq!(names(load_key::ALL), paths(schemars::schema_for!(LoadFile)));
}

#[test]
fn values_are_written_as_they_would_be_typed() {
    let mut document = Value::Null;
    let edits = [
        design_key::AMBIENT.set(Celsius(40.0)),
        driver_key::CURRENT.set(0, Amps(0.0205)),
        driver_key::REXT.set(0, Resistance::fixed(4700.0)),
        driver_key::DUTY.set(0, Ratio(31.0 / 32.0)),
        driver_key::VDD.set(0, Range::around(5.0, 0.1)),
        driver_key::VLED.set(0, Voltage::of_supply(Range::around(12.0, 0.05))),
        driver_key::ADDRESSES.set(0, [Address::Hex(0x60)]),
        driver_key::DETECTION.set(0, Detection::InMessage),
        load_key::DROP.set(0, 0, DropFile::Resistor(Some(Ohms(82.0)))),
        load_key::DROP.set(0, 1, DropFile::to_be_sized(DropKind::Zener)),
    ];
    edit::apply(&mut document, &edits);
    let wanted = json!({"ambient": "40 °C", "drivers": [{
        "current": "20.5 mA", "rext": "4.7 kΩ", "duty": "96.875 %", "vdd": "4.5..5.5 V", "vled": "12 V ±5 %",
        "addresses": ["0x60"], "detection": "in-message",
        "loads": [{"drop": {"resistor": "82 Ω"}}, {"drop": {"zener": null}}],
    }]});
    assert_eq!(document, wanted);
}

#[test]
fn on_every_part_the_reader_refuses_just_the_keys_that_are_not_allowed() {
    let samples = [
        (driver_key::CHAIN.key, json!("main")),
        (driver_key::BUS.key, json!("second")),
        (driver_key::VREG.key, json!("tied")),
        (driver_key::REXT.key, json!("10k")),
        (driver_key::GAIN_CODE.key, json!(1)),
        (driver_key::DIM_TO.key, json!("1 mA")),
        (driver_key::VLED.key, json!("4.1 V")),
        (driver_key::VSWITCH.key, json!("0.2 V")),
        (driver_key::DETECTION.key, json!("in-message")),
        (driver_key::THRESHOLD_CODE.key, json!(1)),
        (driver_key::COLOUR.key, json!("red")),
        (driver_key::MEASURED.key, json!(["10 mA"])),
    ];
    for part in Catalogue::with(Vec::new()).parts() {
        for (key, value) in &samples {
            let document = json!({"drivers": [{"part": part.name, "current": "10 mA", key.name: value}]});
            assert_eq!(Design::read(&document).is_ok(), key.is_allowed_on(part), "{} on {}", key.name, part.name);
        }
    }
}
