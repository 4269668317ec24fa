//! The data of each chart, in the units that its axes show.

use crate::calc::thermal::allowed_watts;
use crate::calc::threshold::{self, Mode};
use crate::calc::{current, gain, greatest, least};
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;
use crate::plot::{Axis, Chart, Ink, Series, Shape, Spacing, spaced};

const CURRENT: Axis = Axis::linear("Current", "mA");
const DESIGN: &str = "This design";

pub fn rext(point: &OperatingPoint) -> Option<Chart> {
    let (driver, setting) = (&point.driver, &point.setting);
    let (rext, (min, max)) = (setting.rext?, driver.limits().current_range(setting.code));
    let at = |amps| current::rext(&driver.part, amps, setting.gain);
    let (from, to) = (at(max)?.min(rext), at(min.max(max / 30.0))?.max(rext));
    let plain = Driver { dim_to: None, chip_gain_codes: Vec::new(), ..driver.clone() };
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
        title: "Current against R_ext".into(),
        x: Axis { name: "R_ext", unit: "Ω", spacing: Spacing::Log },
        y: CURRENT,
        series: vec![
            Series::spans("Worst case", Shape::Band, Ink::Nth(0), spans(|at| [at.band.min, at.band.max])),
            Series::spans("Nominal", Shape::Line, Ink::Nth(0), spans(|at| [at.amps; 2])),
            Series::marker(DESIGN, &[(rext, setting.amps * 1e3)]),
        ],
    })
}

pub fn gain(point: &OperatingPoint) -> Option<Chart> {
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
    Some(Chart { id: "current-gain", title: "Current against gain code".into(), x, y: CURRENT, series })
}

fn per_package(point: &OperatingPoint, xs: &[f64], y: &dyn Fn(f64, f64) -> f64) -> Vec<Series> {
    let driver = &point.driver;
    let curve = |index: usize| {
        let (package, theta) = (&driver.part.packages[index], driver.theta(index));
        let mark = if driver.theta_is_assumed(index) { " (assumed θJA)" } else { "" };
        Series::curve(&format!("{}{mark}", package.name), Shape::Line, Ink::Nth(index), xs, &|x| y(theta, x))
    };
    (0..driver.part.packages.len()).map(curve).collect()
}

pub fn derating(point: &OperatingPoint) -> Chart {
    let heat = point.heat;
    let ambients = spaced(heat.ambient.min(0.0), heat.junction_limit.max(heat.ambient), 26);
    let mut series =
        per_package(point, &ambients, &|theta, ambient| allowed_watts(heat.junction_limit, ambient, theta).max(0.0));
    series.push(Series::marker(DESIGN, &[(heat.ambient, heat.watts())]));
    let (x, y) = (Axis::linear("Ambient", "°C"), Axis::linear("Dissipation", "W"));
    Chart { id: "dissipation-ambient", title: "Allowed dissipation against ambient".into(), x, y, series }
}

pub fn duty(point: &OperatingPoint) -> Chart {
    let mut series =
        per_package(point, &spaced(0.0, 100.0, 26), &|theta, duty| point.max_current(theta, duty / 100.0) * 1e3);
    series.push(Series::marker(DESIGN, &[(point.driver.duty * 100.0, point.setting.amps * 1e3)]));
    Chart {
        id: "current-duty",
        title: "Max current against duty".into(),
        x: Axis::linear("Duty", "%"),
        y: CURRENT,
        series,
    }
}

/// Headroom and T_J against V_LED, with the droppers as designed.
pub fn supply(point: &OperatingPoint) -> [Chart; 2] {
    let (window, vled) = (point.designed_window(), point.driver.vled);
    let ends = [window.min, window.max, vled.min, vled.max];
    let pad = ((greatest(ends) - least(ends)) * 0.15).max(0.3);
    let (from, to) = ((least(ends) - pad).max(0.0), greatest(ends) + pad);
    let chart = |id, title: &str, y: Axis, limit: (&str, f64), corner: (&str, f64), value: &dyn Fn(f64) -> f64| {
        let shaded = (window.min <= window.max)
            .then(|| Series::curve("Working window", Shape::Window, Ink::Good, &[window.min, window.max], &|_| 0.0));
        let series = shaded.into_iter().chain([
            Series::curve(limit.0, Shape::Dashed, Ink::Bad, &[from, to], &|_| limit.1),
            Series::curve(corner.0, Shape::Line, Ink::Nth(0), &spaced(from, to, 30), value),
            Series::marker(DESIGN, &[(corner.1, value(corner.1))]),
        ]);
        Chart { id, title: title.into(), x: Axis::linear("V_LED", "V"), y, series: series.collect() }
    };
    let pin = |volts| point.at_supply(volts, true).0 + point.headroom;
    let junction = |volts| point.at_supply(volts, true).1.junction(point.theta);
    let limit = point.heat.junction_limit;
    [
        chart(
            "headroom-vled",
            "Headroom against V_LED",
            Axis::linear("V_DS", "V"),
            ("Needed", point.headroom),
            ("Low corner", vled.min),
            &pin,
        ),
        chart(
            "junction-vled",
            "T_J against V_LED",
            Axis::linear("T_J", "°C"),
            ("Limit", limit),
            ("High corner", vled.max),
            &junction,
        ),
    ]
}

pub fn thresholds(point: &OperatingPoint, mode: Mode) -> Chart {
    let limits = point.driver.limits();
    let count = threshold::count(&limits);
    let bands: Vec<_> = point.each_load().map(|(load, at)| at.bands(&point.driver, load, mode)).collect();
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
    let chosen = levels.iter().find(|(code, _)| count == 1 || point.threshold_code() == Some(*code));
    series.extend(chosen.map(|(code, level)| Series::marker(DESIGN, &[(f64::from(*code), level.typ)])));
    Chart {
        id: if mode == Mode::InMessage { "thresholds-in-message" } else { "thresholds-compulsory" },
        title: format!("Pin voltage against thresholds, {}", mode.name()),
        x: Axis { name: "Threshold code", unit: "", spacing: Spacing::Whole },
        y: Axis::linear("V_DS", "V"),
        series,
    }
}
