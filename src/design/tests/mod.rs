//! Seeded property tests. `LEDSINK_ROUNDS=100` runs each a hundred times as long.

mod edits;
mod fuzz;
mod solver;
mod stage;
mod worst_case;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::parts::{Catalogue, Part};

fn rounds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LEDSINK_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

fn any_part(random: &mut Rng) -> std::sync::Arc<Part> {
    random.choice(Catalogue::with(Vec::new()).entries).unwrap().part().clone()
}

/// A plausible design with one driver, near enough to its limits that many fail. `drops` are the droppers to pick from.
fn design(random: &mut Rng, part: &Part, loads: u32, drops: &[Value]) -> Value {
    let (least, most) = part.current_span();
    let leds = if part.output_rating() > 10.0 && part.matrix.is_none() { random.u32(1..=3) } else { 1 };
    let load = |_| {
        let vf = between(random, 1.8, 3.3);
        json!({
            "channels": random.u32(1..=part.channels.value / loads).max(random.u32(..=part.channels.value / loads)),
            "leds": leds,
            "vf": {"min": vf, "max": vf + between(random, 0.0, 0.5)},
            "vf_short": random.choice([0.0, 1.0]),
            "drop": random.choice(drops),
        })
    };
    let loads: Vec<Value> = (0..loads).map(load).collect();
    let needed = loads.iter().map(|load| load["vf"]["max"].as_f64().unwrap()).fold(0.0, f64::max) * f64::from(leds);
    let vled = needed + between(random, 0.5, 5.0);
    let modes = [None, Some("off"), Some("in-message"), Some("both")];
    let modes =
        &modes[..2 + usize::from(part.short_threshold.is_some()) + usize::from(part.silent_test_current.is_some())];
    json!({
        "ambient": between(random, 20.0, 85.0),
        "drivers": [{
            "part": part.name,
            "package": random.bool().then(|| &random.choice(&part.packages).unwrap().name),
            "vdd": {"min": part.default_vdd() * between(random, 0.92, 1.0), "max": part.default_vdd() * between(random, 1.0, 1.08)},
            "current": between(random, least.max(0.004), most * 0.8),
            "duty": random.choice([1.0, 1.0, 0.5]),
            "vled": part.matrix.is_none().then(|| json!({"min": vled, "max": vled * between(random, 1.0, 1.08)})),
            "vswitch": (random.bool() && part.matrix.is_none()).then_some("0.05..0.2 V"),
            "detection": random.choice(modes),
            "loads": loads,
        }],
    })
}

fn every_dropper() -> Vec<Value> {
    let given = [json!({"resistor": 47}), json!({"shared": 3.3}), json!({"zener": 2.7}), json!({"diodes": 2})];
    ["auto", "auto", "none", "resistor", "shared", "zener", "diodes"]
        .map(Value::from)
        .into_iter()
        .chain(given)
        .collect()
}

/// Any part, one to three loads and any dropper.
fn any_design(random: &mut Rng) -> Value {
    let (part, loads) = (any_part(random), random.u32(1..=3));
    design(random, &part, loads, &every_dropper())
}

/// The same with joined outputs, parallel strings, rails of their own that may be too low, strips and pull-ups.
fn any_circuit(random: &mut Rng) -> Value {
    let mut document = any_design(random);
    let driver = &mut document["drivers"][0];
    let Some(rail) = driver["vled"]["min"].as_f64() else { return document };
    for load in driver["loads"].as_array_mut().unwrap() {
        let joined = random.u64(1..=3).min(load["channels"].as_u64().unwrap());
        load["channels"] = json!(load["channels"].as_u64().unwrap() / joined * joined);
        (load["joined"], load["parallel"]) = (json!(joined), json!(random.choice([1, 1, 2, 3])));
        if random.bool() {
            let min = rail * between(random, 0.4, 1.2);
            load["vled"] = json!({"min": min, "max": min * between(random, 1.0, 1.3)});
        }
        match random.u8(..6) {
            0 => (load["switched"], load["drop"]) = (json!(true), json!({"resistor": between(random, 50.0, 600.0)})),
            1 => (load["leds"], load["drop"]) = (json!(0), json!({"resistor": between(random, 100.0, 1e4)})),
            _ => {}
        }
    }
    document
}
