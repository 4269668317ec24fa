//! The keys of `--json`. Scripts rely on them: add keys, but never rename or remove one.

use serde_json::{Value, json};

use crate::calc::EPSILON;
use crate::calc::e_series::{Pair, Wiring};
use crate::calc::gain;
use crate::calc::i2c::usable_addresses;
use crate::calc::sizing::Candidate;
use crate::calc::thermal::Heat;
use crate::design::Evaluation;
use crate::design::advice::balance;
use crate::design::advice::compare::{Pins, Row};
use crate::design::advice::fixes;
use crate::design::checks::{Check, Status};
use crate::design::model::Driver;
use crate::design::operating::assumed::Assumptions;
use crate::design::operating::detection::{FaultTest, TestVerdict};
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::design::totals::Totals;
use crate::design::unchecked;
use crate::parts::Entry;
use crate::parts::Vreg;
use crate::protocol::register;
use crate::sheet;
use crate::units::Resistance;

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
    let part = entry.part();
    let (least, most) = part.current_span();
    json!({
        "name": part.name,
        "vendor": part.vendor,
        "built_in": entry.file().is_some(),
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
        "rext": driver.rext.or(setting.rext.map(Resistance::fixed)).map(|rext| rext.to_string()),
        "trimmer": setting.trim_range(driver).map(|(least, most)| json!({"min_amps": least, "max_amps": most})),
        "gain_code": setting.code,
        "gain": setting.gain,
        "amps": setting.amps,
        "min_amps": setting.band.min,
        "max_amps": setting.band.max,
        "power_on_amps": setting.power_on_amps(driver),
    })
}

pub fn checks(checks: &[Check], driver: &Driver, assumptions: &Assumptions) -> Value {
    list(checks, |check| {
        let words = sheet::checks::words(check, driver);
        json!({
            "id": check.id.key(),
            "status": check.status.name(),
            "message": words.joined(),
            "margin": check.margin,
            "remedy": words.remedy,
            "assumed": assumptions.under(check.rests_on),
        })
    })
}

pub fn package(driver: &Driver, heat: Heat, index: usize, max_current: f64) -> Value {
    let (package, cooling) = (&driver.part.packages[index], driver.cooling(index));
    json!({
        "name": package.name,
        "outline": package.outline,
        "status": Status::of(heat.margin(cooling), Status::Fail).name(),
        "theta_ja": heat.path(cooling).theta,
        "theta_assumed": driver.theta_is_assumed(index),
        "watts": heat.watts(),
        "allowed_watts": heat.allowed(cooling),
        "junction_c": heat.junction(cooling),
        "max_duty": heat.max_duty(cooling),
        "max_amps": max_current,
        "max_ambient_c": heat.max_ambient(cooling),
    })
}

/// While a load lacks an input, what rests on its heat is null.
fn design_package(point: &OperatingPoint, index: usize) -> Value {
    let (driver, cooling) = (&point.driver, point.driver.cooling(index));
    let mut keys = package(driver, point.heat, index, point.max_current(cooling));
    keys["max_vds"] = point.max_vds(cooling).into();
    keys["vendor_theta_ja"] = driver.vendor_theta(index).map(|listed| listed.theta.value.0).into();
    keys["board_theta_ja"] = cooling.on_board.map(|path| path.theta).into();
    keys["board_rise_c"] = cooling.on_board.map(|path| point.heat.board_rise(path)).into();
    if !driver.is_complete() {
        for key in ["status", "watts", "junction_c", "max_duty", "max_amps", "max_ambient_c"] {
            keys[key] = Value::Null;
        }
    }
    keys
}

fn window(point: &OperatingPoint, load: Option<&LoadPoint>) -> Value {
    if !point.driver.is_complete() {
        return Value::Null;
    }
    let window = load.map(|load| point.window(load.circuit.vled, false));
    window.map(|window| json!({"min": window.min, "max": window.max})).into()
}

fn load(point: &OperatingPoint, index: usize) -> Value {
    let (load, at) = (&point.driver.loads[index], point.load(index));
    let (vds, amps) = (at.map(LoadPoint::vds), at.map(LoadPoint::amps));
    let dropper = at.and_then(|at| at.circuit.dropper);
    json!({
        "name": load.name,
        "channels": load.channels,
        "outputs": load.outputs,
        "strings": load.strings(),
        "amps": amps.map(|amps| amps.typ),
        "min_amps": amps.map(|amps| amps.min),
        "max_amps": amps.map(|amps| amps.max),
        "regulated": at.map(|at| at.spare_volts() >= -EPSILON),
        "inverted": load.leds == 0,
        "vds": vds.map(|vds| vds.typ),
        "vds_min": vds.map(|vds| vds.min),
        "vds_max": vds.map(|vds| vds.max),
        "vled_window": window(point, at),
        "max_watts": at.map(|at| at.sink_watts() * point.heat.on_share()),
        "max_leds": at.map(LoadPoint::most_leds),
        "drop_ohms": dropper.and_then(|dropper| dropper.ohms()),
        "drop": at.zip(dropper).map(|(at, dropper)| json!({
            "kind": dropper.kind.key(),
            "value": dropper.value,
            "watts": at.dropper_watts(),
            "size": dropper.size(at.dropper_watts()),
            "added": point.is_added(at),
        })),
    })
}

fn fault_test(test: FaultTest) -> Value {
    json!({
        "fault": test.fault.name(),
        "mode": test.mode.name(),
        "works": (test.verdict != TestVerdict::Unknown).then_some(test.verdict == TestVerdict::Works),
        "threshold_code": test.code,
        "reason": test.reason,
    })
}

fn fix(fix: fixes::Fix, evaluation: &Evaluation, index: usize) -> Value {
    json!({
        "label": sheet::fixes::label(&fix, evaluation, index),
        "edits": list(fix.edits, |edit| json!({"path": edit.path, "value": edit.value})),
        "still_fails": list(fix.remaining, |id| id.key().into()),
        "new_warnings": list(fix.warnings, |id| id.key().into()),
        "corrects_input": fix.corrects_input,
    })
}

fn i2c(driver: &Driver) -> Option<Value> {
    let (rule, bus) = (&driver.part.i2c.as_ref()?.address.value, driver.i2c_bus()?);
    let straps = |&address: &u32| {
        let pins = rule.pins.iter().zip(rule.straps_of(address).unwrap_or_default());
        Value::Object(pins.map(|(pin, strap)| (pin.clone(), strap.key().into())).collect())
    };
    let pull_ups = bus.pull_ups(bus.capacitance());
    Some(json!({
        "bus": driver.bus.name,
        "addresses": bus.own.addresses,
        "straps": list(&bus.own.addresses, straps),
        "max_chips": usable_addresses(rule).len(),
        "clock_hz": bus.clock,
        "max_clock_hz": bus.clock_max(),
        "frame_seconds": bus.frame_time(),
        "capacitance_farads": bus.capacitance(),
        "pull_up": {"min_ohms": pull_ups.min, "max_ohms": pull_ups.max, "ohms": pull_ups.choice()},
    }))
}

fn driver(evaluation: &Evaluation, index: usize) -> Value {
    let checked = &evaluation.drivers[index];
    let point = &checked.point;
    let (driver, words) = (&point.driver, register::words(point));
    let (worst, nominal) =
        (driver.is_complete().then_some(point.heat), driver.is_complete().then(|| point.nominal_heat()));
    let modulation = driver.modulation();
    let head =
        merged(json!({"name": driver.name, "status": checked.verdict().name()}), setting(driver, &point.setting));
    merged(
        head,
        json!({
            "min_amps": point.min_amps(),
            "max_amps": point.max_amps(),
            "average_amps": point.average_amps(),
            "regulated_steps": driver.part.gain().map(|_| gain::steps(&driver.limits(), point.setting.rext).iter().filter(|step| step.regulated).count()),
            "chips": driver.chips,
            "package": driver.part.packages[point.package].name,
            "duty": driver.duty,
            "chain": driver.chain.name,
            "headroom_volts": point.setting.headroom,
            "vled_window": window(point, point.loads.first()),
            "watts": nominal.map(|heat| heat.watts()),
            "junction_c": nominal.map(|heat| heat.junction(point.cooling)),
            "max_watts": worst.map(|heat| heat.watts()),
            "max_junction_c": point.junction(),
            "threshold_modes": list(driver.modes(), |mode| mode.name().into()),
            "fault_tests": list(point.fault_tests(), fault_test),
            "threshold_code": point.threshold_code(),
            "config_word": words.first(),
            "config_words": words,
            "frame_seconds": modulation.map(|modulation| modulation.frame).or_else(|| driver.write_time()),
            "refresh_hz": modulation.map(|modulation| modulation.refresh(driver.full_brightness_pulse(modulation))).or_else(|| driver.picture_rate()),
            "i2c": i2c(driver),
            "vreg": driver.vreg_wiring().map(Vreg::key),
            "latch_pause": driver.latch_pause().map(|pause| json!({"max_gap_seconds": pause.gap_max, "seconds": pause.needed})),
            "loads": list(0..driver.loads.len(), |at| load(point, at)),
            "packages": list(0..driver.part.packages.len(), |at| design_package(point, at)),
            "checks": checks(&checked.checks, driver, &checked.assumptions),
            "fixes": list(fixes::fixes(evaluation, index), |each| fix(each, evaluation, index)),
            "trim": balance::trim(point).map(|trim| list(trim.chips, |chip| json!({"gain_code": chip.code, "amps": chip.amps}))),
            "assumptions": list(&checked.assumptions.0, |item| json!({"figure": item.what, "basis": item.why})),
        }),
    )
}

pub fn design(evaluation: &Evaluation) -> Value {
    let totals = Totals::of(&evaluation.drivers);
    json!({
        "name": evaluation.design.name,
        "status": evaluation.verdict().name(),
        "verdict": sheet::summary::board_verdict(evaluation),
        "added_parts": sheet::summary::added_parts(evaluation),
        "not_checked": unchecked::not_checked(evaluation),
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
                "name": rail.feed.name(),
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
        "outline": row.part.packages[row.package].outline,
        "status": status.name(),
        "reason": reason,
        "chips": point.map(|point| point.driver.chips),
        "rext_ohms": point.map(|point| point.setting.rext),
        "max_junction_c": point.and_then(OperatingPoint::junction),
        "accuracy": point.map(OperatingPoint::accuracy),
        "assumed": point.map(|point| Assumptions::of(point).under(crate::design::operating::assumed::Topic::JUNCTION)),
        "same_rext_amps": row.same_rext_amps,
        "differing_pins": match &row.pins {
            Pins::Differ(pins) => list(pins, |(pin, ..)| (*pin).into()),
            Pins::Count(_) | Pins::Unknown => Value::Null,
        },
    })
}
