//! The data of each chart, in the units that its axes show.

use super::wording::for_rail;
use super::{Block, Deferred};
use crate::calc::board_heat::{ERROR, Pcb};
use crate::calc::thermal::{Cooling, Heat, ThermalPath};
use crate::calc::threshold::{self, Mode};
use crate::calc::{current, gain, greatest, least};
use crate::design::model::{Driver, RealBoard};
use crate::design::operating::LoadPoint;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;
use crate::plot::{Axis, Chart, Ink, Series, Shape, Spacing, spaced};
use crate::units::Range;

const CURRENT: Axis = Axis::linear("Current", "mA");
const DESIGN: &str = "This design";

fn block(point: &OperatingPoint, charts: fn(&OperatingPoint) -> Vec<Chart>) -> Block {
    let point = point.clone();
    Block::Charts(Deferred::new(move || charts(&point)))
}

pub fn of_current(point: &OperatingPoint) -> Block {
    block(point, |point| [rext(point), gain(point)].into_iter().flatten().collect())
}

pub fn of_voltage(point: &OperatingPoint) -> Block {
    block(point, |point| point.rails().into_iter().flat_map(|rail| supply(point, rail)).collect())
}

pub fn of_heat(point: &OperatingPoint) -> Block {
    block(point, |point| [derating(point), duty(point)].into_iter().chain(board_area(point)).collect())
}

pub fn of_detection(point: &OperatingPoint) -> Block {
    block(point, |point| point.driver.possible_modes().iter().map(|&mode| thresholds(point, mode)).collect())
}

fn rext(point: &OperatingPoint) -> Option<Chart> {
    let (driver, setting) = (&point.driver, &point.setting);
    let (rext, (min, max)) = (setting.rext?, driver.limits().current_range(setting.code));
    let at = |amps| current::rext(&driver.part, amps, setting.gain);
    let (from, to) = (at(max)?.min(rext), at(min.max(max / 30.0))?.max(rext));
    let plain = Driver { rext: None, dim_to: None, chip_gain_codes: Vec::new(), ..driver.clone() };
    let settings: Vec<(f64, CurrentSetting)> = spaced(from.ln(), to.ln(), 40)
        .into_iter()
        .map(f64::exp)
        .map(|ohms| (ohms, CurrentSetting::new(&plain, Some(ohms), setting.code)))
        .collect();
    let spans = |ends: fn(&CurrentSetting) -> [f64; 2]| {
        settings.iter().map(|(ohms, at)| [*ohms, ends(at)[0] * 1e3, ends(at)[1] * 1e3]).collect()
    };
    Some(Chart {
        id: "current-rext",
        title: "Current vs. R_ext".into(),
        x: Axis { name: "R_ext", unit: "Ω", spacing: Spacing::Log },
        y: CURRENT,
        series: vec![
            Series::spans("Worst case", Shape::Band, Ink::Nth(0), spans(|at| [at.band.min, at.band.max])),
            Series::spans("Nominal", Shape::Line, Ink::Nth(0), spans(|at| [at.amps; 2])),
            Series::marker(DESIGN, &[(rext, setting.amps * 1e3)]),
        ],
    })
}

fn gain(point: &OperatingPoint) -> Option<Chart> {
    let law = point.driver.part.gain()?;
    // TI's codes are not in order of current, so there the axis counts steps instead.
    let by_rank = law.config_fields(0).is_some();
    let steps = gain::steps(&point.driver.limits(), point.setting.rext);
    let dots = |keep: &dyn Fn(&gain::Step) -> bool| -> Vec<[f64; 3]> {
        let kept = (0..).zip(&steps).filter(|(_, step)| keep(step));
        kept.map(|(rank, step)| [f64::from(if by_rank { rank } else { step.code }), step.amps * 1e3, step.amps * 1e3])
            .collect()
    };
    let chosen = law.in_force(point.setting.code);
    let mut series = vec![
        Series::spans("In range", Shape::Dots, Ink::Nth(0), dots(&|step| step.regulated)),
        Series::spans("Out of range", Shape::Dots, Ink::Muted, dots(&|step| !step.regulated)),
        Series::spans(DESIGN, Shape::Marker, Ink::Text, dots(&|step| step.code == chosen)),
    ];
    series.retain(|series| !series.points.is_empty());
    let x =
        Axis { name: if by_rank { "Step, in order of current" } else { "Code" }, unit: "", spacing: Spacing::Whole };
    Some(Chart { id: "current-gain", title: "Current vs. gain code".into(), x, y: CURRENT, series })
}

fn per_package(point: &OperatingPoint, xs: &[f64], y: &dyn Fn(Cooling, f64) -> f64) -> Vec<Series> {
    let driver = &point.driver;
    let curve = |index: usize| {
        let (package, cooling) = (&driver.part.packages[index], driver.cooling(index));
        let mark = if driver.theta_is_assumed(index) { " (assumed θJA)" } else { "" };
        Series::curve(&format!("{}{mark}", package.name), Shape::Line, Ink::Nth(index), xs, &|x| y(cooling, x))
    };
    (0..driver.part.packages.len()).map(curve).collect()
}

fn derating(point: &OperatingPoint) -> Chart {
    let heat = point.heat;
    let ambients = spaced(heat.ambient.min(0.0), heat.junction_limit.max(heat.ambient), 26);
    let mut series =
        per_package(point, &ambients, &|cooling, ambient| Heat { ambient, ..heat }.allowed(cooling).max(0.0));
    series.push(Series::marker(DESIGN, &[(heat.ambient, heat.watts())]));
    let (x, y) = (Axis::linear("Ambient", "°C"), Axis::linear("Dissipation", "W"));
    Chart { id: "dissipation-ambient", title: "Allowed dissipation vs. ambient".into(), x, y, series }
}

fn duty(point: &OperatingPoint) -> Chart {
    let mut series =
        per_package(point, &spaced(0.0, 100.0, 26), &|cooling, duty| point.max_current_at(cooling, duty / 100.0) * 1e3);
    series.push(Series::marker(DESIGN, &[(point.driver.duty * 100.0, point.setting.amps * 1e3)]));
    Chart { id: "current-duty", title: "Max current vs. duty".into(), x: Axis::linear("Duty", "%"), y: CURRENT, series }
}

/// T_J on the real board if it were larger or smaller, with the estimate's spread.
fn board_area(point: &OperatingPoint) -> Option<Chart> {
    let (driver, heat) = (&point.driver, point.heat);
    let (board, _) = driver.board.real.zip(point.cooling.on_board)?;
    let present = board.pcb.area * 1e4;
    let areas: Vec<f64> = spaced((present / 3.0).ln(), (present * 8.0).ln(), 24).into_iter().map(f64::exp).collect();
    let cooling = |cm2: f64| {
        driver.cooling_on(point.package, Some(RealBoard { pcb: Pcb { area: cm2 / 1e4, ..board.pcb }, ..board }))
    };
    let spread = |&cm2: &f64| {
        let path = cooling(cm2).on_board?;
        let at = |error: f64| heat.junction_by(ThermalPath { theta: path.theta / (1.0 + error), ..path });
        Some([cm2, at(ERROR.1), at(ERROR.0)])
    };
    let ends = [present / 3.0, present * 8.0];
    Some(Chart {
        id: "junction-area",
        title: "T_J vs. board area".into(),
        x: Axis { name: "Board area", unit: "cm²", spacing: Spacing::Log },
        y: Axis::linear("T_J", "°C"),
        series: vec![
            Series::spans("Error of the estimate", Shape::Band, Ink::Nth(0), areas.iter().filter_map(spread).collect()),
            Series::curve("Limit", Shape::Dashed, Ink::Bad, &ends, &|_| heat.junction_limit),
            Series::curve("High corner", Shape::Line, Ink::Nth(0), &areas, &|cm2| heat.junction(cooling(cm2))),
            Series::marker(DESIGN, &[(present, heat.junction(point.cooling))]),
        ],
    })
}

/// Current, headroom and T_J against one rail, with the droppers as designed.
fn supply(point: &OperatingPoint, rail: Range) -> Vec<Chart> {
    let window = point.designed_window(rail);
    let is_regulated = point.loads_on(rail).any(|load| !load.circuit.switched);
    let ends = if is_regulated {
        [window.min, window.max, rail.min, rail.max]
    } else {
        [window.min, rail.min, rail.min, rail.max * 1.1]
    };
    let pad = ((greatest(ends) - least(ends)) * 0.15).max(0.3);
    let (from, to) = ((least(ends) - pad).max(0.0), greatest(ends) + pad);
    let chart = |id, title: &str, y: Axis, limit: (&str, f64), corner: (&str, f64), value: &dyn Fn(f64) -> f64| {
        let shaded = (!window.is_empty() && is_regulated)
            .then(|| Series::curve("Working window", Shape::Window, Ink::Good, &[window.min, window.max], &|_| 0.0));
        let series = shaded.into_iter().chain([
            Series::curve(limit.0, Shape::Dashed, Ink::Bad, &[from, to], &|_| limit.1),
            Series::curve(corner.0, Shape::Line, Ink::Nth(0), &spaced(from, to, 30), value),
            Series::marker(DESIGN, &[(corner.1, value(corner.1))]),
        ]);
        Chart {
            id,
            title: format!("{title} vs. {}{}", point.driver.stage.feed.name(), for_rail(point, rail)),
            x: Axis::linear(point.driver.stage.feed.name(), "V"),
            y,
            series: series.collect(),
        }
    };
    let pin = |volts| {
        let regulated = point.loads_on(rail).filter(|load| !load.circuit.switched);
        least(regulated.map(|load| point.load_at(load, volts, true).regulated_pin.min)).max(0.0)
    };
    let junction = |volts| point.heat_at(rail, volts, true).junction(point.cooling);
    let (needed, limit) = (("Needed", point.setting.headroom), ("Limit", point.heat.junction_limit));
    let mut charts = vec![dropout(point, rail, window.min)];
    if is_regulated {
        charts.push(chart(
            "headroom-vled",
            "Headroom",
            Axis::linear("V_DS", "V"),
            needed,
            ("Low corner", rail.min),
            &pin,
        ));
    }
    charts.push(chart("junction-vled", "T_J", Axis::linear("T_J", "°C"), limit, ("High corner", rail.max), &junction));
    charts
}

/// A string's current as the rail falls through dropout. `needed` is where the last load stops regulating.
fn dropout(point: &OperatingPoint, rail: Range, needed: f64) -> Chart {
    let dark = least(point.loads_on(rail).map(|load| 0.85 * load.brightest().string_volts));
    let volts = spaced(dark.min(rail.min * 0.95), needed.max(rail.max) * 1.1, 40);
    let is_alone = point.loads_on(rail).count() == 1;
    let (mut series, mut marks) = (Vec::new(), Vec::new());
    for (nth, load) in point.loads_on(rail).enumerate() {
        let moved: Vec<(f64, LoadPoint)> =
            volts.iter().map(|&volts| (volts, point.load_at(load, volts, true))).collect();
        if is_alone {
            let spread = |(volts, load): &(f64, LoadPoint)| {
                let amps = load.amps();
                [*volts, amps.min * 1e3, amps.max * 1e3]
            };
            series.push(Series::spans("Worst case", Shape::Band, Ink::Nth(0), moved.iter().map(spread).collect()));
        }
        let nominal = |load: &LoadPoint| load.nominal().amps * load.circuit.string_share() * 1e3;
        let points = moved.iter().map(|(volts, load)| (*volts, nominal(load))).map(|(x, y)| [x, y, y]).collect();
        let name = if is_alone { "Nominal" } else { &point.driver.loads[load.index].name };
        series.push(Series::spans(name, Shape::Line, Ink::Nth(nth), points));
        marks.push((rail.typ, nominal(load)));
    }
    series.push(Series::marker(DESIGN, &marks));
    let title = format!("Current vs. {}{}", point.driver.stage.feed.name(), for_rail(point, rail));
    Chart { id: "current-vled", title, x: Axis::linear(point.driver.stage.feed.name(), "V"), y: CURRENT, series }
}

fn thresholds(point: &OperatingPoint, mode: Mode) -> Chart {
    let limits = point.driver.limits();
    let count = limits.part.threshold_count();
    let bands: Vec<_> = point.loads.iter().map(|load| load.fault_bands(&point.driver, mode)).collect();
    let across = |low: f64, high: f64| vec![[-0.5, low, high], [f64::from(count) - 0.5, low, high]];
    let gap = point.gap(mode);
    let levels: Vec<_> = (0..count).filter_map(|code| Some((code, threshold::volts(&limits, code, mode)?))).collect();
    let top = greatest(bands.iter().map(|(_, shorted)| shorted.max).chain(levels.iter().map(|(_, level)| level.max)))
        .max(gap.shorted_min + 0.3);
    let bottom = least(bands.iter().map(|(healthy, _)| healthy.min)).min(gap.healthy_max - top / 100.0);
    let mut series = vec![
        Series::spans("Healthy", Shape::Band, Ink::Good, across(bottom, gap.healthy_max)),
        Series::spans("Shorted", Shape::Band, Ink::Bad, across(gap.shorted_min, top)),
        Series::spans(
            "Threshold",
            Shape::Bars,
            Ink::Nth(0),
            levels.iter().map(|(code, level)| [f64::from(*code), level.min, level.max]).collect(),
        ),
    ];
    let chosen = levels.iter().find(|(code, _)| count == 1 || point.code_in(mode) == Some(*code));
    series.extend(chosen.map(|(code, level)| Series::marker(DESIGN, &[(f64::from(*code), level.typ)])));
    Chart {
        id: if mode == Mode::InMessage { "thresholds-in-message" } else { "thresholds-compulsory" },
        title: format!("Pin voltage vs. thresholds, {}", mode.name()),
        x: Axis { name: "Threshold code", unit: "", spacing: Spacing::Whole },
        y: Axis::linear("V_DS", "V"),
        series,
    }
}
