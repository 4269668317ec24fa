//! The keys of `--json`. Scripts rely on them: add keys, but never rename or remove one.

use serde_json::{Value, json};

use crate::calc::e_series::{Pair, Wiring};
use crate::calc::gain;
use crate::calc::sizing::Candidate;
use crate::calc::thermal::Heat;
use crate::design::Evaluation;
use crate::design::advice::balance;
use crate::design::advice::compare::{Pins, Row};
use crate::design::advice::fixes;
use crate::design::checks::{Check, Status};
use crate::design::model::{Driver, Load};
use crate::design::operating::assumed::Assumptions;
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::design::totals::Totals;
use crate::parts::Entry;
use crate::protocol::register;
use crate::sheet;

fn list<T>(items: impl IntoIterator<Item = T>, each: impl FnMut(T) -> Value) -> Value {
    items.into_iter().map(each).collect()
}

fn merged(mut first: Value, second: Value) -> Value {
    if let (Some(first), Value::Object(second)) = (first.as_object_mut(), second) {
        first.extend(second);
    }
    first
}

pub fn part(entry: &Entry) -> Value {
    let part = &entry.part;
    let (least, most) = part.current_span();
    json!({
        "name": part.name,
        "vendor": part.vendor,
        "built_in": entry.file.is_some(),
        "channels": part.channels.value,
        "min_amps": (least > 0.0).then_some(least),
        "max_amps": most,
        "output_volts": part.output_rating(),
        "features": part.features(),
        "packages": list(&part.packages, |package| json!({"name": package.name, "outline": package.outline, "ordering": package.ordering})),
    })
}

pub fn candidate(candidate: Candidate) -> Value {
    json!({"ohms": candidate.ohms, "amps": candidate.amps, "error": candidate.error, "in_range": candidate.allowed})
}

pub fn pair((pair, result): (Pair, Candidate)) -> Value {
    let wiring = if pair.wiring == Wiring::Series { "series" } else { "parallel" };
    merged(candidate(result), json!({"wiring": wiring, "values": pair.values}))
}

pub fn setting(driver: &Driver, setting: &CurrentSetting) -> Value {
    json!({
        "part": driver.part.name,
        "rext_ohms": setting.rext,
        "gain_code": setting.code,
        "gain": setting.gain,
        "amps": setting.amps,
        "min_amps": setting.band.min,
        "max_amps": setting.band.max,
        "power_on_amps": setting.power_on_amps(driver),
    })
}

pub fn checks(checks: &[Check], assumptions: &Assumptions) -> Value {
    list(checks, |check| {
        json!({
            "id": check.subject.id,
            "status": check.status.name(),
            "message": format!("{} {}", check.message, check.remedy).trim_end(),
            "margin": check.margin,
            "remedy": check.remedy,
            "assumed": assumptions.under(check.subject.rests_on),
        })
    })
}

pub fn package(driver: &Driver, heat: Heat, index: usize, max_current: f64) -> Value {
    let (package, theta) = (&driver.part.packages[index], driver.theta(index));
    json!({
        "name": package.name,
        "status": Status::of(heat.margin(theta), Status::Fail).name(),
        "theta_ja": theta,
        "theta_assumed": driver.theta_is_assumed(index),
        "watts": heat.watts(),
        "allowed_watts": heat.allowed(theta),
        "junction_c": heat.junction(theta),
        "max_duty": heat.max_duty(theta),
        "max_amps": max_current,
        "max_ambient_c": heat.max_ambient(theta),
    })
}

fn load(point: &OperatingPoint, load: &Load, at: &LoadPoint) -> Value {
    let dropper = at.circuit.dropper;
    json!({
        "name": load.name,
        "channels": load.channels,
        "vds": at.vds.typ,
        "vds_min": at.vds.min,
        "vds_max": at.vds.max,
        "max_watts": at.sink_watts * point.driver.duty,
        "max_leds": at.circuit.most_leds(point.headroom),
        "drop_ohms": dropper.and_then(|dropper| dropper.ohms()),
        "drop": dropper.map(|dropper| json!({
            "kind": dropper.kind.key(),
            "value": dropper.value,
            "watts": at.dropper_watts(),
            "size": dropper.size(at.dropper_watts()),
        })),
    })
}

fn driver(evaluation: &Evaluation, index: usize) -> Value {
    let outcome = &evaluation.drivers[index];
    let point = &outcome.point;
    let (driver, window, words) = (&point.driver, point.window(false), register::words(point));
    let modulation = driver.modulation();
    let head =
        merged(json!({"name": driver.name, "status": outcome.verdict().name()}), setting(driver, &point.setting));
    merged(
        head,
        json!({
            "max_amps": point.max_amps(),
            "average_amps": point.average_amps(),
            "regulated_steps": driver.part.gain().map(|_| gain::steps(&driver.limits(), point.setting.rext).iter().filter(|step| step.regulated).count()),
            "chips": driver.chips,
            "package": driver.part.packages[point.package].name,
            "duty": driver.duty,
            "headroom_volts": point.headroom,
            "vled_window": {"min": window.min, "max": window.max},
            "watts": point.nominal_heat().watts(),
            "junction_c": point.nominal_heat().junction(point.theta),
        "max_watts": point.heat.watts(),
            "max_junction_c": point.junction(),
            "threshold_code": point.threshold_code(),
            "config_word": words.first(),
            "config_words": words,
            "frame_seconds": modulation.map(|modulation| modulation.frame),
            "refresh_hz": modulation.map(|modulation| modulation.refresh(modulation.frame.max(driver.shortest_pulse()))),
            "loads": list(point.each_load(), |(each, at)| load(point, each, at)),
            "packages": list(0..driver.part.packages.len(), |at| package(driver, point.heat, at, point.max_current(driver.theta(at), driver.duty))),
            "checks": checks(&outcome.checks, &outcome.assumptions),
            "fixes": list(fixes::fixes(evaluation, index), |fix| json!({
                "label": fix.action.label,
                "edits": list(fix.action.edits, |edit| json!({"path": edit.path, "value": edit.value})),
                "still_fails": list(fix.remaining, |subject| subject.id.into()),
            })),
            "trim": balance::trim(point).map(|trim| list(trim.chips, |chip| json!({"gain_code": chip.code, "amps": chip.amps}))),
            "assumptions": list(&outcome.assumptions.0, |item| json!({"figure": item.what, "basis": item.why})),
        }),
    )
}

pub fn design(evaluation: &Evaluation) -> Value {
    let totals = Totals::of(&evaluation.drivers);
    json!({
        "name": evaluation.design.name,
        "status": evaluation.verdict().name(),
        "drivers": list(0..evaluation.drivers.len(), |index| driver(evaluation, index)),
        "totals": {
            "watts": totals.watts(),
            "led_watts": totals.leds,
            "dropper_watts": totals.droppers,
            "switch_watts": totals.switches,
            "sink_watts": totals.sinks,
            "logic_watts": totals.logic,
            "efficiency": totals.efficiency(),
            "rails": list(&totals.rails, |rail| json!({
                "name": rail.name,
                "volts": rail.volts.typ,
                "amps": rail.amps,
                "watts": rail.watts(),
                "max_amps": rail.max_amps,
                "max_watts": rail.max_watts(),
            })),
        },
        "white_balance": list(balance::white_balance(&evaluation.drivers), |colour| json!({
            "driver": evaluation.design.drivers[colour.driver].name,
            "ideal_amps": colour.ideal_amps,
            "rext_ohms": colour.setting.rext,
            "gain_code": colour.setting.code,
            "amps": colour.setting.amps,
            "in_range": colour.regulated,
            "error": colour.error(),
        })),
    })
}

pub fn comparison(row: &Row) -> Value {
    let (status, reason) = sheet::compare::reason(row);
    let point = row.result.as_ref().ok().map(|(point, _)| point);
    json!({
        "part": row.part.name,
        "package": row.part.packages[row.package].name,
        "status": status.name(),
        "reason": reason,
        "chips": point.map(|point| point.driver.chips),
        "rext_ohms": point.map(|point| point.setting.rext),
        "max_junction_c": point.map(OperatingPoint::junction),
        "accuracy": point.map(OperatingPoint::accuracy),
        "assumed": point.map(|point| Assumptions::of(point).under(crate::design::operating::assumed::Topic::JUNCTION)),
        "same_rext_amps": row.same_rext_amps,
        "differing_pins": match &row.pins {
            Pins::Differ(pins) => list(pins, |(pin, ..)| (*pin).into()),
            Pins::Count(_) | Pins::Unknown => Value::Null,
        },
    })
}
