//! One change to a driver, made both to the solver's model and to the design file.

use serde_json::{Value, json};

use crate::calc::least;
use crate::design::file::Detection;
use crate::design::file::edit::{Action, Edit};
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::OperatingPoint;
use crate::units::{Hertz, Range, Rate, show};

#[derive(Debug, Clone, Copy)]
pub enum Change {
    Vled(Range),
    Vdd(Range),
    /// Narrows every load's V_F to at most this width, keeping its high end.
    HighBin(f64),
    /// The same, keeping the low end.
    LowBin(f64),
    Leds(usize, u32),
    /// Takes this many LEDs from every string, and their voltage from the supply.
    Shorter(u32),
    Droppers(DropChoice),
    Duty(f64),
    Current(f64),
    Package(usize),
    Ambient(f64),
    Clock(f64),
    Refresh(f64),
    DimTo(f64),
    /// Leaves R_ext and the gain code to the solver.
    Resize(f64),
    OpenThreshold,
    NoDetection,
}

fn binned(vf: Range, width: f64, keep_high: bool) -> Range {
    let (min, max) = if keep_high { (vf.max - width, vf.max) } else { (vf.min, vf.min + width) };
    if width >= vf.max - vf.min { vf } else { Range { min, typ: (min + max) / 2.0, max } }
}

fn shorter_supply(driver: &Driver, fewer: u32) -> Range {
    driver.vled.shifted(-show::down(f64::from(fewer) * least(driver.loads.iter().map(|load| load.vf.max)), 0.1))
}

impl Change {
    pub fn apply(self, driver: &mut Driver) {
        match self {
            Change::Vled(range) => driver.vled = range,
            Change::Vdd(range) => driver.vdd = range,
            Change::HighBin(width) | Change::LowBin(width) => {
                let keep_high = matches!(self, Change::HighBin(_));
                driver.loads.iter_mut().for_each(|load| load.vf = binned(load.vf, width, keep_high));
            }
            Change::Leds(index, leds) => driver.loads[index].leds = leds,
            Change::Shorter(fewer) => {
                driver.vled = shorter_supply(driver, fewer);
                driver.loads.iter_mut().for_each(|load| load.leds -= fewer);
            }
            Change::Droppers(drop) => driver.loads.iter_mut().for_each(|load| load.drop = drop),
            Change::Duty(duty) => driver.duty = duty,
            Change::Current(amps) | Change::Resize(amps) => {
                (driver.current, driver.rext, driver.gain_code) = (Some(amps), None, None);
                driver.chip_gain_codes.clear();
            }
            Change::Package(package) => (driver.package, driver.overrides.theta_ja) = (Some(package), None),
            Change::Ambient(celsius) => driver.board.ambient = celsius,
            Change::Clock(hertz) => driver.board.controller.clock = Some(Hertz(hertz)),
            Change::Refresh(hertz) => driver.board.controller.refresh = Some(Rate(hertz)),
            Change::DimTo(amps) => driver.dim_to = Some(amps),
            Change::OpenThreshold => {
                (driver.detection, driver.threshold_code) = (driver.detection.or(Some(Detection::InMessage)), None);
            }
            Change::NoDetection => (driver.detection, driver.threshold_code) = (Some(Detection::Off), None),
        }
    }

    /// The same change, to driver `index` of the design file.
    pub fn action(self, point: &OperatingPoint, index: usize) -> Action {
        let driver = &point.driver;
        let edit = |key: &str, value: Value| Edit::driver(index, key, value);
        let set =
            |what: &str, edit: Edit| (format!("Set {what} to {}", edit.value.as_str().unwrap_or_default()), vec![edit]);
        let text = |key: &str, text: String| edit(key, text.into());
        let each_load = |key: &str, value: &dyn Fn(usize) -> Value| -> Vec<Edit> {
            (0..driver.loads.len()).map(|load| edit(&format!("loads[{load}].{key}"), value(load))).collect()
        };
        let (label, edits) = match self {
            Change::Vled(range) => set("V_LED", text("vled", show::range(range))),
            Change::Vdd(range) => set("V_DD", text("vdd", show::range(range))),
            Change::HighBin(width) | Change::LowBin(width) => {
                let keep_high = matches!(self, Change::HighBin(_));
                let bins: Vec<String> =
                    driver.loads.iter().map(|load| show::range(binned(load.vf, width, keep_high))).collect();
                (format!("Use the V_F bin {}", bins.join(", ")), each_load("vf", &|load| bins[load].clone().into()))
            }
            Change::Leds(load, leds) => {
                let label = format!("Put {} in series for {}", show::count(leds, "LED"), driver.loads[load].name);
                (label, vec![edit(&format!("loads[{load}].leds"), leds.into())])
            }
            Change::Shorter(fewer) => {
                let (label, mut edits) = set("V_LED", text("vled", show::range(shorter_supply(driver, fewer))));
                edits.extend(each_load("leds", &|load| (driver.loads[load].leds - fewer).into()));
                (format!("{label}, with {} fewer in series", show::count(fewer, "LED")), edits)
            }
            Change::Droppers(DropChoice::Given(_)) => {
                ("Remove the dropper".into(), each_load("drop", &|_| "none".into()))
            }
            Change::Droppers(DropChoice::Auto) => {
                ("Size drop resistors as needed".into(), each_load("drop", &|_| "auto".into()))
            }
            Change::Droppers(_) => {
                ("Use a zener as the dropper".into(), each_load("drop", &|_| json!({"zener": null})))
            }
            Change::Duty(duty) => set("the duty", text("duty", show::percent(duty))),
            Change::Current(amps) | Change::Resize(amps) => {
                let (label, mut edits) = set("the current", text("current", show::set_amps(amps)));
                edits.extend(["rext", "gain_code", "chip_gain_codes"].map(|key| edit(key, Value::Null)));
                let resize = format!("Choose R_ext and the gain anew for {}", show::set_amps(amps));
                let is_resize = matches!(self, Change::Resize(_));
                (
                    if is_resize {
                        resize
                    } else {
                        label + if driver.rext.is_some() { ", with a new R_ext" } else { "" }
                    },
                    edits,
                )
            }
            Change::Package(package) => {
                let (label, mut edits) =
                    set("the package", text("package", driver.part.packages[package].name.clone()));
                edits.extend([text("part", driver.part.name.clone()), edit("overrides.theta_ja", Value::Null)]);
                (label, edits)
            }
            Change::Ambient(celsius) => set("the ambient", Edit::new("ambient", show::celsius(celsius))),
            Change::Clock(hertz) => set("the clock", Edit::new("controller.clock", show::hertz(hertz))),
            Change::Refresh(hertz) => {
                set("the refresh rate", Edit::new("controller.refresh", format!("{} Hz", show::number(hertz, 0))))
            }
            Change::DimTo(amps) => set("the dimming floor", text("dim_to", show::set_amps(amps))),
            Change::OpenThreshold => {
                let mode = driver.detection.is_none().then(|| edit("detection", "in-message".into()));
                (
                    "Choose the threshold anew".into(),
                    [edit("threshold_code", Value::Null)].into_iter().chain(mode).collect(),
                )
            }
            Change::NoDetection => (
                "Turn fault detection off".into(),
                vec![edit("detection", "off".into()), edit("threshold_code", Value::Null)],
            ),
        };
        Action { label, edits }
    }
}
