//! The voltage at the pin, the supply window and the droppers.

use serde_json::json;

use super::{Block, INPUTS, Line, OWN_FIGURE, Row, Section, Table, assumed_mark, charts, per_load, sources};
use crate::calc::dropper::{DERATING, DropKind};
use crate::design::CheckedDriver;
use crate::design::checks::Status;
use crate::design::file::edit::{Action, Edit};
use crate::design::operating::assumed::Topic;
use crate::design::operating::{OperatingPoint, SupplyWindow};
use crate::design::solver::droppers::DropperSizer;
use crate::parts::Protocol;
use crate::units::show::{self, amps, set_volts, volts, watts};

const LOW: &str = "low: V_LED min, V_F max, highest current and drop";
const BOTH: &str = "low: V_LED min, V_F max, most drop. High: V_LED max, V_F min, least drop";

pub fn section(outcome: &CheckedDriver, index: usize) -> Section {
    let point = &outcome.point;
    let mut rows: Vec<Row> = (0..point.loads.len()).flat_map(|load| load_rows(outcome, load)).collect();
    rows.push(headroom_row(point).resting_on(outcome, &[Topic::Law, Topic::Tolerance, Topic::Headroom]));
    rows.extend(window_rows(outcome));
    let mut blocks = vec![Block::Rows(rows)];
    for load in 0..point.loads.len() {
        blocks.extend(droppers(outcome, index, load));
    }
    blocks.push(Block::Charts(charts::supply(point).into()));
    Section::new("Pin voltage and droppers", blocks)
}

fn load_rows(outcome: &CheckedDriver, index: usize) -> Vec<Row> {
    let point = &outcome.point;
    let (load, setting) = (&point.loads[index], &point.setting);
    let (circuit, vds) = (load.circuit, load.vds);
    let drop = circuit.drop(setting.swing, setting.amps);
    let line = |corner: &str, [vled, vswitch, vf, drop, vds]: [f64; 5]| {
        let [vled, vswitch, vf, drop] = [vled, vswitch, vf, drop].map(|value| show::number(value, 3));
        format!("\n{corner}: {vled} − {vswitch} − {} × {vf} − {drop} = {}", circuit.leds, volts(vds))
    };
    let formula = [
        "V_DS = V_LED − V_switch − n × V_F − V_drop".to_owned(),
        line("nominal", [circuit.vled.typ, circuit.vswitch.typ, circuit.vf.typ, drop.typ, vds.typ]),
        line("low", [circuit.vled.min, circuit.vswitch.max, circuit.vf.max, drop.max, vds.min]),
        line("high", [circuit.vled.max, circuit.vswitch.min, circuit.vf.min, drop.min, vds.max]),
    ];
    let topics: &[Topic] =
        if circuit.ohms().typ > 0.0 { &[Topic::Law, Topic::Tolerance, Topic::Pin] } else { &[Topic::Pin] };
    let source = point.driver.loads[index]
        .preset
        .map_or(INPUTS.into(), |preset| format!("{INPUTS}; the LED preset is from {}", preset.source));
    let pin = Row::new(&per_load(point, index, "V_DS"), volts(vds.typ)).detail(show::span(vds.min, vds.max, volts));
    let mut rows = vec![pin.how(formula.concat(), BOTH, source).resting_on(outcome, topics)];
    if let Some(dropper) = circuit.dropper {
        let (power, count) = (load.dropper_watts(), dropper.count(circuit.channels));
        let formula = format!(
            "V_drop = {}\nP = {} × {} = {} in each; the size is rated for P / {DERATING}",
            show::span(drop.min, drop.max, volts),
            volts(power / load.dropper_amps()),
            amps(load.dropper_amps()),
            watts(power)
        );
        let detail = format!("{} each, {}; {count} per chip", watts(power), dropper.size(power));
        let row = Row::new(&per_load(point, index, "Dropper"), dropper.describe()).detail(detail);
        rows.push(
            row.how(formula, "highest current, channels on all the time", INPUTS.into())
                .resting_on(outcome, Topic::LOW_CORNER),
        );
    } else {
        // The row stays, so that the page does not jump when the solver adds a dropper.
        let row = Row::new(&per_load(point, index, "Dropper"), "none".into());
        rows.push(row.how("V_drop = 0 V".into(), "every corner", INPUTS.into()));
    }
    let formula = format!(
        "(V_LED − V_switch − headroom) / V_F = ({} − {} − {}) / {}, rounded down",
        set_volts(circuit.vled.min),
        set_volts(circuit.vswitch.max),
        volts(point.headroom),
        set_volts(circuit.vf.max)
    );
    let most = Row::new(&per_load(point, index, "Most LEDs in series"), circuit.most_leds(point.headroom).to_string());
    rows.push(
        most.detail(format!(
            "on this supply{}",
            if circuit.vled.max > point.driver.output_max() { ", which is over the output rating" } else { "" }
        ))
        .how(formula, LOW, INPUTS.into())
        .resting_on(outcome, &[Topic::Headroom]),
    );
    rows
}

fn headroom_sources(point: &OperatingPoint) -> String {
    if point.driver.overrides.headroom.is_some() {
        return OWN_FIGURE.into();
    }
    let supplies = point.driver.limits().supplies.iter();
    sources(
        supplies
            .flat_map(|supply| {
                [Some(supply.headroom.citation()), supply.headroom_margin.as_ref().map(|margin| margin.citation())]
            })
            .flatten()
            .collect(),
    )
}

fn headroom_row(point: &OperatingPoint) -> Row {
    let at = amps(point.setting.band.max);
    let margin = point.driver.limits().supplies.iter().find_map(|supply| supply.headroom_margin.as_ref());
    let formula = match margin {
        _ if point.driver.overrides.headroom.is_some() => "As you gave it".to_owned(),
        Some(margin) => {
            format!("The knee at {at}, {}, plus {}", volts(point.headroom - margin.value.0), set_volts(margin.value.0))
        }
        None => format!("The part's figure at {at}"),
    };
    Row::new("Headroom needed", volts(point.headroom)).detail(format!("at {at}")).how(
        formula,
        "highest current",
        headroom_sources(point),
    )
}

fn window_rows(outcome: &CheckedDriver) -> Vec<Row> {
    let point = &outcome.point;
    let row = |label: &str, window: SupplyWindow| {
        let SupplyWindow { lower, upper, .. } = window;
        let formula = format!(
            "From {}: the limit of {lower} (the pin needs {})\nTo {}: the limit of {upper} (T_J {}, outputs {})",
            volts(window.min),
            volts(point.headroom),
            volts(window.max),
            show::celsius(point.heat.junction_limit),
            set_volts(point.driver.output_max())
        );
        let row = if window.min <= window.max {
            Row::new(label, show::span(window.min, window.max, volts)).detail(format!("from {lower} to {upper}"))
        } else {
            Row::new(label, "none".into()).detail(format!(
                "{lower} needs {}, and {upper} allows {}",
                volts(window.min),
                volts(window.max)
            ))
        };
        let source = sources(vec![headroom_sources(point), point.driver.part.ratings.output_max.citation()]);
        row.how(formula, BOTH, source)
            .resting_on(outcome, &[Topic::Tolerance, Topic::Pin, Topic::Headroom, Topic::Idd, Topic::Theta])
    };
    let bare = point.window(false).shown();
    let mut rows = vec![row("V_LED window, no dropper", bare)];
    let designed = point.designed_window().shown();
    if designed != bare {
        rows.push(row("V_LED window, as designed", designed));
    }
    if matches!(point.driver.part.protocol.value, Protocol::SingleWire { .. }) {
        let (lowest, vdd_min) = (point.lowest_battery(), point.driver.part.vdd_span().0);
        let formula = format!(
            "n × V_F max + drops + dropout {} = {}, and the chip itself needs {}",
            volts(point.headroom),
            volts(point.window(true).min),
            set_volts(vdd_min)
        );
        let row = Row::new("Lowest battery voltage", volts(show::up(lowest, 0.01)))
            .detail("below it the current falls".into());
        rows.push(row.how(formula, LOW, headroom_sources(point)).resting_on(outcome, Topic::LOW_CORNER));
    }
    rows
}

/// What each kind of dropper could be for one load, with the other loads as they are.
fn droppers(outcome: &CheckedDriver, driver: usize, index: usize) -> Vec<Block> {
    let point = &outcome.point;
    let sizer = DropperSizer::of(point);
    let needed = !sizer.suffices(&point.loads, index, None);
    let present = point.loads[index].circuit.dropper;
    let line = |kind: DropKind| {
        let (window, plain) =
            (sizer.window(&point.loads, index, kind), sizer.without_threshold().window(&point.loads, index, kind));
        let end = |value: Option<f64>, plain: Option<f64>, limit: &str| {
            format!(
                "{} ({})",
                value.map_or("none".into(), |value| kind.show(value)),
                if value == plain { limit } else { "detection" }
            )
        };
        // Undecided detection is a preference, so a window that only it closes can still be used.
        let usable = window.top().or(plain.top().filter(|_| !point.driver.needs_detection()));
        let (status, verdict) = match (window.top(), usable, window.largest) {
            (Some(_), ..) => (None, "works"),
            (_, Some(_), _) => (Some(Status::Warn), "not with this threshold"),
            (.., None) => (needed.then_some(Status::Fail), "too little voltage to spare"),
            _ => (Some(Status::Fail), "the largest is not enough"),
        };
        let power = usable.map_or(String::new(), |largest| {
            let most = sizer.load(index, Some(kind.of(largest))).dropper_watts();
            format!("{}, {}", watts(most), kind.of(largest).size(most))
        });
        let smallest = if needed { end(window.smallest, plain.smallest, "heat") } else { "not needed".into() };
        let edits = vec![Edit::driver(driver, &format!("loads[{index}].drop"), json!({kind.key(): null}))];
        let chosen = present.is_some_and(|dropper| dropper.kind == kind);
        Line {
            cells: vec![
                kind.name().into(),
                smallest,
                end(window.largest, plain.largest, "headroom"),
                power,
                verdict.into(),
            ],
            status,
            chosen,
            action: usable
                .filter(|_| !chosen)
                .map(|_| Action { label: format!("Use {}", kind.name().to_ascii_lowercase()), edits }),
        }
    };
    let lines: Vec<Line> = DropKind::ALL.into_iter().map(line).collect();
    let all_empty = lines.iter().all(|line| line.status == Some(Status::Fail));
    let mark = assumed_mark(&outcome.assumptions.under(&[
        Topic::Tolerance,
        Topic::Pin,
        Topic::Headroom,
        Topic::Idd,
        Topic::Theta,
    ]));
    let caption =
        per_load(point, index, "Dropper windows") + &if mark.is_empty() { mark } else { format!(" ({mark})") };
    let table = Table::new(&caption, &["Kind", "Smallest", "Largest", "Power at largest", "Window"], lines);
    let mut blocks = vec![Block::Table(Table { folded: !needed && present.is_none(), ..table })];
    if all_empty {
        blocks.push(Block::Note(
            "No dropper works: what the high corner needs dropped would starve the low corner. A tighter V_F bin or supply, less current or duty, or a cooler package opens the window.".into(),
        ));
    }
    blocks
}
