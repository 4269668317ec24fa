//! R_ext, the current and its band.

use super::{Block, INPUTS, Line, OWN_FIGURE, Row, Section, Table, charts, sources};
use crate::calc::e_series::Wiring;
use crate::calc::least_by;
use crate::calc::sizing::{Candidate, Sizing};
use crate::calc::{EPSILON, gain};
use crate::calc::{band, current};
use crate::design::CheckedDriver;
use crate::design::advice::lock::pin_setting;
use crate::design::checks::Status;
use crate::design::file::edit::Action;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::operating::setting::{self, CurrentSetting};
use crate::parts::CurrentLaw;
use crate::units::show::{self, amps, number, ohms, percent};
use crate::units::{Element, Resistance};

pub fn section(checked: &CheckedDriver, index: usize) -> Section {
    let point = &checked.point;
    let (driver, setting) = (&point.driver, &point.setting);
    let sizing = if driver.rext.is_none() { setting::sizing(driver, setting.code) } else { None };
    let mut rows: Vec<Row> = sizing
        .iter()
        .map(|sizing| ideal_row(driver, sizing, setting.gain).resting_on(checked, &[Topic::Law]))
        .collect();
    rows.extend(
        current_rows(driver, setting, (point.min_amps(), point.max_amps()))
            .into_iter()
            .map(|row| row.resting_on(checked, Topic::BAND)),
    );
    // A load whose strings differ, or that a resistor limits, has its own row with the pin voltage.
    let share = driver.loads.first().map_or(1.0, |load| load.string_share());
    let is_uniform = driver.loads.iter().all(|load| load.string_share() == share && !load.switched);
    if is_uniform && driver.stage.drives_strings() && (driver.scan > 1 || driver.duty < 1.0) {
        let formula =
            format!("I × duty / rows = {} × {} / {}", amps(setting.amps * share), percent(driver.duty), driver.scan);
        let detail = format!(
            "the LED sees the {} peak, and the sink conducts {} of the time",
            amps(setting.amps * share),
            percent(driver.duty)
        );
        let row = Row::new("Average per LED", amps(point.average_amps() * share)).detail(detail).how(
            formula,
            "nominal",
            INPUTS.into(),
        );
        rows.push(row.resting_on(checked, &[Topic::Law]));
    }
    let mut blocks = vec![Block::Rows(rows)];
    blocks.extend(sizing.map(|sizing| Block::Table(resistors(driver, &sizing, setting.rext, Some((point, index))))));
    blocks.push(charts::of_current(point));
    Section::new("Current", blocks)
}

/// The law's numerator with the gain in it, such as "0.61 V × 23 × 1".
fn numerator(driver: &Driver, gain: f64) -> Option<String> {
    let CurrentLaw::Formula { reference, ratio } = &driver.part.current_law.value else { return None };
    let gain = if driver.part.gain().is_some() { format!(" × gain {}", number(gain, 4)) } else { String::new() };
    Some(format!("{} × {}{gain}", show::set_volts(reference.0), number(*ratio, 3)))
}

pub fn ideal_row(driver: &Driver, sizing: &Sizing, gain: f64) -> Row {
    let wanted = show::set_amps(driver.current.unwrap_or(0.0));
    let formula = match numerator(driver, gain) {
        Some(numerator) => format!("R_ext = {numerator} / {wanted}"),
        None => format!("R_ext at {wanted} in the datasheet's table, between its points on log-log axes"),
    };
    Row::new("Ideal R_ext", ohms(sizing.ideal)).detail(format!("for {wanted}")).how(
        formula,
        "nominal",
        driver.part.current_law.citation(),
    )
}

/// `ends` are those of the band, at the design's pin voltages where it has any.
pub fn current_rows(driver: &Driver, setting: &CurrentSetting, ends: (f64, f64)) -> Vec<Row> {
    let (part, limits) = (&driver.part, driver.limits());
    let law = |gain: f64| match (numerator(driver, gain), setting.rext) {
        (Some(numerator), Some(rext)) => format!("I = {numerator} / {}", ohms(rext)),
        (_, Some(rext)) => format!("I at {} in the datasheet's table, between its points on log-log axes", ohms(rext)),
        _ => format!("I = {} × level {}", show::set_amps(current::amps(part, None, 1.0)), number(gain, 4)),
    };
    let with = match (driver.rext, setting.rext) {
        (Some(network), Some(rext)) if network.has_trimmer() => {
            format!("with the trimmer set for {} in all", ohms(rext))
        }
        (Some(network), _) => format!("with {network}"),
        (None, rext) => rext.map_or(String::new(), |rext| format!("with {}", ohms(rext))),
    };
    let power_on = gain::at_power_on(part);
    let is_written = setting.code.is_some() || !driver.chip_gain_codes.is_empty();
    let mut formula = law(setting.gain);
    if !is_written && power_on != setting.gain {
        formula += &format!(
            "\nThe vendor sizes R_ext with gain 1. By its gain formula the default code gives {} more, {}; the worst case covers both.",
            percent(power_on / setting.gain - 1.0),
            amps(setting.amps * power_on / setting.gain)
        );
    }
    let label = if driver.stage.chip_scan().is_some() { "Peak current" } else { "Nominal current" };
    let mut rows =
        vec![Row::new(label, amps(setting.amps)).detail(with).how(formula, "nominal", part.current_law.citation())];
    if let Some(scan) = driver.stage.chip_scan() {
        let rows_scanned = show::count(scan.rows_scanned(), "row");
        let mean = setting.average_amps(driver);
        let formula = format!(
            "I_peak × duty / rows = {} × {} / {}\nAt full brightness the duty is {}: the rest of a row's turn is blanked",
            amps(setting.amps),
            percent(driver.duty.min(scan.most_duty())),
            scan.rows_scanned(),
            percent(scan.most_duty())
        );
        let row = Row::new("Mean current", amps(mean)).detail(format!("of a lit LED, with {rows_scanned} scanned"));
        rows.push(row.how(formula, "nominal", scan.figures.on_fraction.citation()));
    }
    if let Some(((least, most), network)) = setting.trim_range(driver).zip(driver.rext) {
        let formula = format!("The same law at {} and at {}", ohms(network.high_ohms()), ohms(network.ohms()));
        let row =
            Row::new("Trimmer range", show::span(least, most, amps)).detail("every check covers both ends".into());
        rows.push(row.how(formula, "nominal", part.current_law.citation()));
    }
    if let Some(gain_law) = &part.gain_law
        && is_written
        && power_on != setting.gain
        && driver.has_power_on_current()
    {
        let detail = format!("code {} has gain {}", gain_law.value.power_on_code(), number(power_on, 4));
        let row = Row::new("At the power-on gain", amps(setting.power_on_amps(driver))).detail(detail);
        rows.push(row.how(law(power_on), "nominal", gain_law.citation()));
    }
    let tables: Vec<String> =
        limits.supplies.iter().filter_map(|supply| Some(supply.current_limits.as_ref()?.citation())).collect();
    let typical = setting.rext.and_then(|rext| band::table_typical(&limits, rext, setting.gain));
    if let Some(typical) = typical.filter(|typical| (typical / setting.amps - 1.0).abs() > 0.02) {
        let row = Row::new("Datasheet table's typical", amps(typical))
            .detail(format!("{} from the nominal", show::signed_percent(typical / setting.amps - 1.0)));
        rows.push(row.how(
            "The table's typical I × R_ext, divided by this R_ext".into(),
            "nominal",
            sources(tables.clone()),
        ));
    }
    rows.extend((setting.amps > 0.0).then(|| band_row(driver, setting, ends, tables)));
    rows
}

/// The terms of the band, each counted once.
fn band_formula(driver: &Driver, setting: &CurrentSetting) -> String {
    let (part, limits, terms) = (&driver.part, driver.limits(), setting.tolerances);
    let table = limits.supplies.iter().find_map(|supply| supply.current_limits.as_ref());
    let (mut formula, adds_skew) = match table {
        Some(table) => ("The datasheet's tabulated limits, scaled to this current".to_owned(), table.value.chip_mean),
        None => {
            (format!("{} × (1 ± {} chip)", amps(setting.amps), percent(terms.chip)), !part.chip_tolerance_includes_skew)
        }
    };
    if adds_skew {
        formula += &format!(" × (1 ± {} channel)", percent(terms.channel));
    }
    if terms.regulation > 0.0 {
        formula += &format!(" × (1 ± {} for V_DD's distance from the test supply)", percent(terms.regulation));
    }
    if part.has_rext() {
        formula += &format!(" at R_ext ∓ {}", percent(terms.resistor));
    }
    formula += &match least_by(limits.pin_slopes(setting.amps), |slope| -slope.per_volt) {
        Some(slope) => format!(
            "\nThat holds at V_DS = {}. Each volt above adds {} to the top, and each volt under takes it off the bottom.",
            show::span(slope.test_min, slope.test_max, show::set_volts),
            percent(slope.per_volt)
        ),
        None => "\nThe datasheet does not say how the current changes with V_DS.".to_owned(),
    };
    formula
}

fn band_row(driver: &Driver, setting: &CurrentSetting, (min_amps, max_amps): (f64, f64), tables: Vec<String>) -> Row {
    let part = &driver.part;
    let mut formula = band_formula(driver, setting);
    let additions = [
        (setting.code.is_none() && gain::at_power_on(part) != setting.gain, "Covers the power-on gain too."),
        (!driver.chip_gain_codes.is_empty(), "Covers every chip's own gain code."),
        (setting.trim_range(driver).is_some(), "Covers both ends of the trimmer, and its own tolerance."),
    ];
    formula.extend(additions.iter().filter(|(applies, _)| *applies).flat_map(|(_, text)| ["\n", text]));
    let own = driver.overrides;
    let mut cited = vec![
        own.chip_tolerance.map_or_else(|| part.chip_tolerance.citation(), |_| OWN_FIGURE.into()),
        own.channel_tolerance.map_or_else(|| part.channel_tolerance.citation(), |_| OWN_FIGURE.into()),
    ];
    cited.extend(tables);
    let ends = [min_amps, max_amps].map(|end| show::signed_percent(end / setting.amps - 1.0));
    let row = Row::new("Worst case, one channel", show::span(min_amps, max_amps, amps)).detail(ends.join(" to "));
    row.how(formula, "every tolerance at the same end", sources(cited))
}

/// The neighbours and best pairs. With a solved driver and its index, each allowed one can be put into the design.
pub fn resistors(
    driver: &Driver,
    sizing: &Sizing,
    chosen: Option<f64>,
    design: Option<(&OperatingPoint, usize)>,
) -> Table {
    let line = |kind: &str, network: Resistance, candidate: Candidate| {
        let range = if candidate.allowed { "in range" } else { "out of range" };
        let is_chosen = network.elements().len() == 1 && chosen == Some(candidate.ohms);
        let action = match design {
            Some((point, index)) if candidate.allowed && !is_chosen => Some(Action {
                label: format!("Use {network}"),
                edits: pin_setting(point, index, Some(network), point.setting.code),
            }),
            _ => None,
        };
        Line {
            cells: vec![
                kind.into(),
                network.to_string(),
                amps(candidate.amps),
                show::signed_percent(candidate.error),
                range.into(),
            ],
            status: (!candidate.allowed).then_some(Status::Fail),
            chosen: is_chosen,
            action,
        }
    };
    let mut lines = Vec::new();
    for candidate in sizing.neighbours() {
        let side = if candidate.ohms <= sizing.ideal * (1.0 + EPSILON) { "Below" } else { "Above" };
        lines.push(line(side, Resistance::fixed(candidate.ohms), candidate));
    }
    for (kind, wiring) in [("In series", Wiring::Series), ("In parallel", Wiring::Parallel)] {
        if let Some((pair, candidate)) = sizing.pair(wiring) {
            let [first, second] = pair.values.map(Element::fixed);
            lines.push(line(kind, Resistance::pair(wiring, first, second), candidate));
        }
    }
    let caption = format!("Standard values, {}", driver.board.series.name());
    Table::new(&caption, &["Choice", "R_ext", "Current", "Error", "Range"], lines)
}
