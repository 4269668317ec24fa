//! The voltage at the pin, the current that really flows, and the supply window.

use super::checks::phrases::window_limit;
use super::wording::{dropper_label, for_rail};
use super::{Block, INPUTS, OWN_FIGURE, Row, Section, charts, droppers, per_load, sources};
use crate::calc::dropper::DERATING;
use crate::calc::pin::CornerKind;
use crate::design::CheckedDriver;
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint, SupplyWindow};
use crate::parts::{Feed, Link};
use crate::units::Range;
use crate::units::show::{self, amps, set_volts, volts, watts};

const LOW: &str = "low: V_LED min, V_F max, highest current and drop";
const BOTH: &str = "low: V_LED min, V_F max, most drop. High: V_LED max, V_F min, least drop";

pub fn section(checked: &CheckedDriver, index: usize) -> Section {
    let point = &checked.point;
    let mut rows: Vec<Row> = point.loads.iter().flat_map(|load| load_rows(checked, load)).collect();
    rows.push(headroom_row(point).resting_on(checked, &[Topic::Law, Topic::Tolerance, Topic::Headroom]));
    if !point.driver.is_complete() {
        rows.push(most_vds_row(point).resting_on(checked, Topic::JUNCTION));
    }
    let rails = if point.driver.is_complete() { point.rails() } else { Vec::new() };
    rows.extend(rails.iter().flat_map(|&rail| window_rows(checked, rail)));
    let mut blocks = vec![Block::Rows(rows)];
    for load in &point.loads {
        if load.circuit.leds == 0 && load.is_in_dropout() {
            let note = "the output pulls this net low while it is on, so the signal is inverted: write 0 for a high, and expect a high while the outputs are blanked.";
            blocks.push(Block::Note(format!("{}: {note}", per_load(point, load.index, "No LED"))));
        }
        if !load.circuit.switched && point.driver.is_complete() && point.driver.stage.drives_strings() {
            blocks.extend(droppers::windows(checked, index, load));
        }
    }
    if !rails.is_empty() {
        blocks.push(charts::of_voltage(point));
    }
    Section::new("Pin voltage and series resistors", blocks)
}

fn load_rows(checked: &CheckedDriver, load: &LoadPoint) -> Vec<Row> {
    let mut rows = vec![pin_row(checked, load)];
    if load.spare_volts() < 0.0 || load.circuit.string_share() != 1.0 {
        rows.push(string_current(checked, load));
    }
    if checked.point.can_have_dropper(load) {
        rows.push(dropper_row(checked, load));
    }
    if !load.circuit.switched && checked.point.driver.stage.drives_strings() {
        rows.push(most_leds_row(&checked.point, load).resting_on(checked, &[Topic::Headroom]));
    }
    rows
}

fn pin_row(checked: &CheckedDriver, load: &LoadPoint) -> Row {
    let (point, vds) = (&checked.point, load.vds());
    let mut formula = format!("V_DS = {} − V_switch − n × V_F − V_drop", point.driver.stage.feed.name());
    if point.driver.stage.chip_scan().is_some() {
        formula += &format!(", across the {} and the row's switch together", point.driver.stage.side.noun());
    }
    for (name, kind) in [("nominal", CornerKind::Nominal), ("low", CornerKind::Low), ("high", CornerKind::High)] {
        let corner = load.corner(kind);
        let flow = corner.flow();
        let vf = flow.leds / f64::from(load.circuit.leds.max(1));
        let [vled, vswitch, vf, drop] = [corner.vled, flow.switch, vf, flow.drop].map(|value| show::number(value, 3));
        let limited =
            if flow.amps < corner.set_amps { format!(", in dropout at {}", amps(flow.amps)) } else { String::new() };
        formula += &format!(
            "\n{name}: {vled} − {vswitch} − {} × {vf} − {drop} = {}{limited}",
            load.circuit.leds,
            volts(flow.vds)
        );
    }
    let topics: &[Topic] = match load.circuit.ohms().typ > 0.0 {
        true => &[Topic::Law, Topic::Tolerance, Topic::Pin, Topic::Dropout],
        false => &[Topic::Pin, Topic::Dropout],
    };
    let preset = point.driver.loads[load.index].preset;
    let source = preset.map_or(INPUTS.into(), |preset| format!("{INPUTS}; the LED preset is from {}", preset.source));
    let row =
        Row::new(&per_load(point, load.index, "V_DS"), volts(vds.typ)).detail(show::span(vds.min, vds.max, volts));
    row.how(formula, BOTH, source).resting_on(checked, topics)
}

/// What really flows in one string, where that is not the set current.
pub fn string_current(checked: &CheckedDriver, load: &LoadPoint) -> Row {
    let (point, circuit, flows) = (&checked.point, load.circuit, load.amps());
    let (corner, output) = (load.corner(CornerKind::Nominal), load.nominal().amps);
    let mut formula = match load.is_in_dropout() {
        true => format!(
            "Under its knee the sink is a resistor of {} / {} = {}, so an output carries {}",
            volts(corner.knee),
            amps(corner.set_amps),
            show::ohms(corner.knee / corner.set_amps),
            amps(output)
        ),
        false => format!("An output carries its set current, {}", amps(output)),
    };
    let mut detail = show::span(flows.min, flows.max, amps);
    if circuit.string_share() != 1.0 {
        formula += &format!(
            "\nA string carries {} × {} joined / {} in parallel",
            amps(output),
            circuit.joined,
            circuit.parallel
        );
        detail += &format!("; {} an output", amps(output));
    }
    if load.is_in_dropout() {
        detail += if circuit.ohms().typ > 0.0 { "; the resistor sets it" } else { "; the supply limits it" };
    }
    let label = per_load(point, load.index, if circuit.leds == 0 { "Load current" } else { "LED current" });
    let topics = if load.spare_volts() < 0.0 { Topic::FLOW } else { Topic::BAND };
    Row::new(&label, amps(flows.typ))
        .detail(detail)
        .how(formula, BOTH, headroom_sources(point))
        .resting_on(checked, topics)
}

fn dropper_row(checked: &CheckedDriver, load: &LoadPoint) -> Row {
    let label = per_load(&checked.point, load.index, dropper_label(load));
    let Some(dropper) = load.circuit.dropper else {
        // The row stays, so that the page does not jump when the solver adds a resistor.
        return Row::new(&label, "none".into()).how("V_drop = 0 V".into(), "every corner", INPUTS.into());
    };
    let (drop, power, current) = (load.drop(), load.dropper_watts(), load.dropper_amps());
    let formula = format!(
        "V_drop = {}\nAt {}, P = {} in each; the size is rated for P / {DERATING}",
        show::span(drop.min, drop.max, volts),
        amps(current),
        watts(power)
    );
    let detail =
        format!("{} each, {}; {} per chip", watts(power), dropper.size(power), dropper.count(load.circuit.strings()));
    let row = Row::new(&label, load.circuit.describe(dropper)).detail(detail);
    row.how(formula, "highest current, outputs on all the time", INPUTS.into()).resting_on(checked, Topic::LOW_CORNER)
}

fn most_leds_row(point: &OperatingPoint, load: &LoadPoint) -> Row {
    let (circuit, headroom) = (load.circuit, load.set.headroom);
    let formula = format!(
        "(V_LED − V_switch − headroom) / V_F = ({} − {} − {}) / {}, rounded down",
        set_volts(circuit.vled.min),
        set_volts(circuit.vswitch.max),
        volts(headroom),
        set_volts(circuit.vf.max)
    );
    let over = if circuit.vled.max > point.driver.output_max() { ", which is over the output rating" } else { "" };
    let row = Row::new(&per_load(point, load.index, "Most LEDs in series"), load.most_leds().to_string());
    row.detail(format!("on this supply{over}")).how(formula, LOW, INPUTS.into())
}

fn headroom_sources(point: &OperatingPoint) -> String {
    if point.driver.overrides.headroom.is_some() {
        return OWN_FIGURE.into();
    }
    let mut cited = Vec::new();
    for supply in point.driver.limits().supplies {
        cited.push(supply.headroom.citation());
        cited.extend(supply.headroom_margin.as_ref().map(|margin| margin.citation()));
    }
    sources(cited)
}

fn headroom_row(point: &OperatingPoint) -> Row {
    let (at, headroom) = (amps(point.setting.band.max), point.setting.headroom);
    let margin = point.driver.limits().supplies.iter().find_map(|supply| supply.headroom_margin.as_ref());
    let need = point.driver.pin_need(point.setting.band.max);
    let formula = match margin {
        _ if point.driver.overrides.headroom.is_some() => "As you gave it".to_owned(),
        _ if need.row_switch > 0.0 => format!(
            "The {} at {at}, {}, plus the row's switch, {}",
            point.driver.stage.side.noun(),
            volts(need.regulator),
            volts(need.row_switch)
        ),
        Some(margin) => {
            format!("The knee at {at}, {}, plus {}", volts(headroom - margin.value.0), set_volts(margin.value.0))
        }
        None => format!("The part's figure at {at}"),
    };
    Row::new("Headroom needed", volts(headroom)).detail(format!("at {at}")).how(
        formula,
        "highest current",
        headroom_sources(point),
    )
}

fn most_vds_row(point: &OperatingPoint) -> Row {
    let outputs = show::count(point.unsolved_channels(), "output");
    let formula = format!(
        "(P_max − V_DD × I_DD) / (outputs × I × duty), for {outputs} at {}\nCapped by the output rating, {}",
        amps(point.setting.band.mean_max),
        set_volts(point.driver.output_max())
    );
    let row = Row::new("Most V_DS", volts(point.shown_max_vds(point.cooling)));
    let detail =
        format!("with {outputs} on; {} − V_F must lie between the headroom and this", point.driver.stage.feed.name());
    row.detail(detail).how(formula, "highest current", INPUTS.into())
}

fn window_rows(checked: &CheckedDriver, rail: Range) -> Vec<Row> {
    let point = &checked.point;
    if point.loads_on(rail).all(|load| load.circuit.switched) {
        return Vec::new();
    }
    let designed = point.designed_window(rail).shown();
    if point.driver.stage.feed == Feed::Vdd {
        return vec![window_row(checked, "V_DD window", designed)];
    }
    let label = |how: &str| format!("V_LED window{}, {how}", for_rail(point, rail));
    let bare = point.window(rail, false).shown();
    let mut rows = vec![window_row(checked, &label("no resistor"), bare)];
    if designed != bare {
        rows.push(window_row(checked, &label("as designed"), designed));
    }
    // Single-wire parts are made for backlights that run from a cell.
    if point.driver.part.abilities().link == Link::SingleWire {
        let (for_leds, for_chip) = (point.window(rail, true).min, point.driver.part.vdd_span().0);
        let formula = format!(
            "n × V_F max + drops + dropout {} = {}, and the chip itself needs {}",
            volts(point.setting.headroom),
            volts(for_leds),
            set_volts(for_chip)
        );
        let row = Row::new("Lowest battery voltage", volts(show::up(for_leds.max(for_chip), 0.01)));
        let row = row.detail("below it the current falls".into()).how(formula, LOW, headroom_sources(point));
        rows.push(row.resting_on(checked, Topic::LOW_CORNER));
    }
    rows
}

fn window_row(checked: &CheckedDriver, label: &str, window: SupplyWindow) -> Row {
    let point = &checked.point;
    let (lower, upper) = (window_limit(window.lower), window_limit(window.upper));
    let (min, max) = (volts(window.min), volts(window.max));
    let formula = format!(
        "From {min}: the limit of {lower} (the pin needs {})\nTo {max}: the limit of {upper} (T_J {}, outputs {})",
        volts(point.setting.headroom),
        show::celsius(point.heat.junction_limit),
        set_volts(point.driver.output_max())
    );
    let row = if window.is_empty() {
        Row::new(label, "none".into()).detail(format!("{lower} needs {min}, and {upper} allows {max}"))
    } else {
        Row::new(label, show::span(window.min, window.max, volts)).detail(format!("from {lower} to {upper}"))
    };
    let source = sources(vec![headroom_sources(point), point.driver.part.ratings.output_max.citation()]);
    row.how(formula, BOTH, source).resting_on(checked, Topic::WINDOW)
}
