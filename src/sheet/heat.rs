//! Dissipation and junction temperature, for every package and then for the chosen one.

use super::{Block, INPUTS, Line, OWN_FIGURE, Row, Section, Table, charts, per_load, sources};
use crate::calc::board_heat::{self, ERROR};
use crate::calc::thermal::{Heat, SHORT_PULSE};
use crate::design::CheckedDriver;
use crate::design::advice::use_package;
use crate::design::checks::Status;
use crate::design::file::edit::Action;
use crate::design::model::{Driver, Pulses};
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::parts::Board;
use crate::units::show::{self, amps, celsius, percent, theta, volts, watts};

const HIGH: &str = "high: V_DD max, V_LED max, V_F min, and the current in the band that heats most";

pub const PACKAGE_HEAD: &[&str] =
    &["Package", "Outline", "θJA", "T_J", "Max duty", "Max current", "Max ambient", "Margin"];

pub fn section(checked: &CheckedDriver, index: usize) -> Section {
    let point = &checked.point;
    let mut rows = vec![idd_row(point).resting_on(checked, &[Topic::Idd])];
    if point.driver.is_complete() {
        rows.extend(power_rows(point).into_iter().map(|row| row.resting_on(checked, Topic::POWER)));
    }
    rows.push(theta_row(point).resting_on(checked, &[Topic::Theta]));
    if let Some(junction) = point.junction() {
        rows.extend(package_rows(point, junction).into_iter().map(|row| row.resting_on(checked, Topic::JUNCTION)));
    }
    let mut blocks = vec![Block::Table(packages(point, index)), Block::Rows(rows)];
    if point.driver.is_complete() {
        blocks.push(charts::of_heat(point));
    }
    Section::new("Thermal", blocks)
}

/// While the LEDs are not known, each package gives the most V_DS that it allows.
fn packages(point: &OperatingPoint, index: usize) -> Table {
    let driver = &point.driver;
    let line = |package: usize| {
        let (cooling, chosen) = (driver.cooling(package), package == point.package);
        let label = format!("Use {}", driver.part.packages[package].name);
        let action = (!chosen).then(|| Action { label, edits: use_package(&driver.part, package, index) });
        if driver.is_complete() {
            let most = point.max_current(cooling);
            return Line { chosen, action, ..package_line(driver, point.heat, package, most) };
        }
        let mut cells = identity(driver, point.heat, package);
        let most = point.shown_max_vds(cooling);
        cells.extend([watts(point.heat.allowed(cooling).max(0.0)), volts(most)]);
        Line { chosen, action, status: (most < point.setting.headroom).then_some(Status::Fail), cells }
    };
    let lines = (0..driver.part.packages.len()).map(line).collect();
    if driver.is_complete() {
        return Table::new(&format!("Every package at {}", watts(point.heat.watts())), PACKAGE_HEAD, lines);
    }
    let caption = format!("Every package with {} on", show::count(driver.channels(), "output"));
    Table::new(&caption, &["Package", "Outline", "θJA", "Allowed dissipation", "Most V_DS"], lines)
}

/// A package's name, outline and θJA.
fn identity(driver: &Driver, heat: Heat, index: usize) -> Vec<String> {
    let (package, cooling) = (&driver.part.packages[index], driver.cooling(index));
    let path = heat.path(cooling);
    let mark = if driver.own_theta(index).is_some() {
        " (yours)"
    } else if cooling.on_board == Some(path) {
        " (estimate)"
    } else if driver.theta_is_assumed(index) && cooling.on_board.is_none() {
        " (assumed)"
    } else {
        ""
    };
    vec![package.name.clone(), package.outline.clone(), theta(path.theta) + mark]
}

pub fn package_line(driver: &Driver, heat: Heat, index: usize, max_current: f64) -> Line {
    let cooling = driver.cooling(index);
    let mut cells = identity(driver, heat, index);
    cells.extend([
        celsius(heat.junction(cooling)),
        percent(heat.max_duty(cooling)),
        amps(max_current),
        celsius(heat.max_ambient(cooling)),
        celsius(heat.margin(cooling)),
    ]);
    Line { status: Some(Status::of(heat.margin(cooling), Status::Fail)), ..Line::new(cells) }
}

fn idd_source(driver: &Driver) -> String {
    let listed = || sources(driver.limits().supplies.iter().map(|supply| supply.idd.citation()).collect());
    if driver.overrides.idd.is_some() { OWN_FIGURE.into() } else { listed() }
}

fn idd_row(point: &OperatingPoint) -> Row {
    let (driver, bias) = (&point.driver, point.setting.bias_amps);
    let kind = if driver.overrides.idd.is_some() {
        "as you gave it"
    } else if driver.limits().supplies.iter().any(|supply| supply.idd.value.typical_only) {
        "typical: the datasheet gives no maximum"
    } else {
        "maximum"
    };
    let formula = format!("Interpolated in the datasheet's table at a set current of {}", amps(bias));
    Row::new("I_DD", amps(driver.idd(bias))).detail(kind.into()).how(formula, "outputs on", idd_source(driver))
}

fn load_sum(load: &LoadPoint) -> String {
    let hottest = load.hottest();
    let flow = hottest.corner.flow();
    let peak = if load.circuit.ohms().typ > 0.0 { ", the peak behind the resistor" } else { "" };
    format!("{} × {} × {} = {}{peak}", hottest.lit, amps(flow.amps), volts(flow.vds), watts(hottest.watts))
}

fn power_rows(point: &OperatingPoint) -> Vec<Row> {
    let (driver, heat) = (&point.driver, point.heat);
    let mut formula = format!(
        "P = V_DD × I_DD + Σ I × V_DS × duty = {} × {} + {} × {}",
        show::set_volts(driver.vdd.max),
        amps(driver.idd(point.setting.bias_amps)),
        watts(heat.sinks),
        percent(heat.on_share())
    );
    formula.extend(point.loads.iter().map(|load| format!("\n{}", load_sum(load))));
    let pulses = match driver.pulses() {
        Pulses::None => String::new(),
        Pulses::Long => "; the pulses are long, so as if steady".into(),
        Pulses::Short | Pulses::Doubtful => format!("; {} while lit", watts(heat.quiescent + heat.sinks)),
    };
    let detail = format!("worst case; {} nominal{pulses}", watts(point.nominal_heat().watts()));
    let mut rows = vec![Row::new("Dissipation per chip", watts(heat.watts())).detail(detail).how(
        formula,
        HIGH,
        idd_source(driver),
    )];
    if point.loads.len() < 2 {
        return rows;
    }
    for load in &point.loads {
        let row = Row::new(&per_load(point, load.index, "Dissipation"), watts(load.sink_watts() * heat.on_share()));
        let row = row.detail(format!("worst case; {} nominal", watts(load.nominal_sink_watts() * heat.on_share())));
        rows.push(row.how(
            format!("{}, times a duty of {}", load_sum(load), percent(heat.on_share())),
            HIGH,
            INPUTS.into(),
        ));
    }
    rows
}

fn theta_source(point: &OperatingPoint) -> String {
    match point.driver.vendor_theta(point.package) {
        Some(listed) => format!("θJA on the {}: {}", listed.board.name(), listed.theta.citation()),
        None => OWN_FIGURE.into(),
    }
}

/// Says which board the θJA in force is for.
fn theta_row(point: &OperatingPoint) -> Row {
    let (driver, vendor) = (&point.driver, theta(point.cooling.listed));
    let Some((board, estimate)) = driver.board.real.zip(point.cooling.on_board) else {
        let detail = match driver.vendor_theta(point.package) {
            Some(_) => "for one chip on the vendor's test board; give your board's size for an estimate",
            None => "as you gave it",
        };
        return Row::new("θJA", vendor).detail(detail.into()).how(
            "As listed for the package".into(),
            "still air",
            theta_source(point),
        );
    };
    let anchor = board_heat::anchor(&driver.part.packages[point.package]);
    let error = match anchor.board == Board::Unspecified || anchor.theta.is_assumed() {
        true => "its error is unknown, as the vendor names no test board".to_owned(),
        false => {
            format!("off by {} to {} on published boards", show::signed_percent(ERROR.0), show::signed_percent(ERROR.1))
        }
    };
    let which = if point.is_by_estimate() {
        format!("the vendor gives {vendor}")
    } else {
        format!("the vendor's {vendor} is hotter, and is used")
    };
    let formula = format!(
        "The package's own share of {}, plus a resistor ladder for the board\nEach chip has {} cm² of {} with {} of copper\n\
         The LEDs and resistors warm the board by {} more",
        theta(anchor.theta.value.0),
        show::significant(board.size.area() * 1e4 / f64::from(board.chips), 3),
        show::count(board.pcb.layers, "layer"),
        show::ounces(board.pcb.copper),
        celsius(point.heat.board_rise(estimate))
    );
    let row = Row::new("θJA on your board", theta(estimate.theta)).detail(format!("an estimate; {error}; {which}"));
    row.how(formula, "still air", format!("anchored on the {}: {}", anchor.board.name(), anchor.theta.citation()))
}

fn package_rows(point: &OperatingPoint, junction: f64) -> Vec<Row> {
    let (driver, heat, cooling) = (&point.driver, point.heat, point.cooling);
    let path = heat.path(cooling);
    let (limit, power, value) = (celsius(heat.junction_limit), watts(heat.watts()), theta(path.theta));
    let (ambient, air) = match point.is_by_estimate() {
        true => (format!("({} + {})", celsius(heat.ambient), celsius(heat.board_rise(path))), "(T_A + the LEDs' heat)"),
        false => (celsius(heat.ambient), "T_A"),
    };
    let (allowed, absolute) = (watts(heat.allowed(cooling)), driver.part.ratings.junction_max.value.0);
    let left = format!("({allowed} − {})", watts(heat.quiescent));
    let row = |label: &str, text: String, detail: String, formula: String| {
        Row::new(label, text).detail(detail).how(formula, HIGH, theta_source(point))
    };
    let (rated, max_ambient) =
        (driver.part.ambient_range(&driver.part.packages[point.package]).1, heat.max_ambient(cooling));
    let max_duty = heat.max_duty(cooling);
    let at_absolute = Heat { junction_limit: absolute, ..heat }.allowed(cooling);
    vec![
        row(
            &format!("T_J in {}", driver.part.packages[point.package].label()),
            celsius(junction),
            format!("worst case; {} nominal; limit {limit}", celsius(point.nominal_heat().junction(cooling))),
            format!("T_J = {air} + θJA × P = {ambient} + {value} × {power}"),
        ),
        row(
            "Allowed dissipation",
            allowed.clone(),
            format!("{} at the absolute maximum of {}", watts(at_absolute), celsius(absolute)),
            format!("P_max = (T_J limit − {air}) / θJA = ({limit} − {ambient}) / {value}"),
        ),
        row(
            "Max duty",
            percent(max_duty),
            if max_duty < 1.0 { format!("with pulses up to {}", show::seconds(SHORT_PULSE)) } else { String::new() },
            format!("(P_max − V_DD × I_DD) / Σ I × V_DS = {left} / {}, kept within 0 to 100 %", watts(heat.sinks)),
        ),
        row(
            "Max current",
            amps(point.max_current(cooling)),
            "at these pin voltages".into(),
            format!(
                "{} × {left} / {}, with I_DD following the current\nCapped by the channel rating and the ground pin",
                amps(point.setting.amps),
                watts(heat.sinks * heat.on_share())
            ),
        ),
        row(
            "Max ambient",
            celsius(max_ambient),
            if max_ambient > rated {
                format!("by heat; the part is rated to {}", celsius(rated))
            } else {
                String::new()
            },
            format!("T_A + T_J limit − T_J = {} + {limit} − {}", celsius(heat.ambient), celsius(junction)),
        ),
    ]
}
