//! What concerns several drivers or chips: totals, white balance and trimming.

use super::{Block, INPUTS, Line, Row, Section, Table};
use crate::design::advice::balance::{self, Colour};
use crate::design::advice::lock::pin_setting;
use crate::design::checks::Status;
use crate::design::file::edit::{Action, Edit};
use crate::design::file::keys::driver_key;
use crate::design::operating::assumed::{Assumptions, Topic};
use crate::design::totals::Totals;
use crate::design::{CheckedDriver, Evaluation};
use crate::units::Resistance;
use crate::units::show::{self, amps, percent, watts};

pub fn totals(evaluation: &Evaluation) -> Section {
    let totals = Totals::of(&evaluation.drivers);
    let all = totals.watts();
    let assumptions =
        Assumptions(evaluation.drivers.iter().flat_map(|checked| checked.assumptions.0.clone()).collect());
    let places = [
        ("LEDs", totals.leds),
        ("Series parts", totals.droppers),
        ("Row switches", totals.switches),
        ("Chips' sinks", totals.sinks),
        ("Chips' logic", totals.logic),
    ];
    let places = places.iter().filter(|(_, power)| *power > 0.0);
    let sum: Vec<String> = places.clone().map(|(_, power)| watts(*power)).collect();
    let row = |label: &str, value: String, detail: String, formula: String| Row {
        assumed: assumptions.under(Topic::POWER),
        ..Row::new(label, value).detail(detail).how(formula, "nominal, every channel lit at its duty", INPUTS.into())
    };
    let peak = watts(totals.rails.iter().map(|rail| rail.max_watts()).sum());
    let rows = vec![
        row("Power", watts(all), format!("{peak} worst-case peak"), sum.join(" + ")),
        row(
            "Efficiency",
            percent(totals.efficiency()),
            "share that reaches the LEDs".into(),
            format!("{} / {}", watts(totals.leds), watts(all)),
        ),
    ];
    let rails = totals.rails.iter().map(|rail| {
        Line::new(vec![
            format!("{} {}", rail.feed.name(), show::range(rail.volts)),
            amps(rail.amps),
            watts(rail.watts()),
            amps(rail.max_amps),
            watts(rail.max_watts()),
        ])
    });
    let shares = places.map(|(place, power)| Line::new(vec![(*place).into(), watts(*power), percent(power / all)]));
    let mut blocks = vec![
        Block::Rows(rows),
        Block::Table(Table::new(
            "Rails",
            &["Rail", "Mean current", "Mean power", "Worst peak current", "Worst peak power"],
            rails.collect(),
        )),
        Block::Table(Table::new("Where the power goes", &["Place", "Power", "Share"], shares.collect())),
    ];
    if !evaluation.design.drivers.iter().all(|driver| driver.is_complete()) {
        blocks.insert(0, Block::Note("Loads that still lack an input are left out of these totals.".into()));
    }
    Section::new("Board totals", blocks)
}

/// `None` unless two drivers give their brightness.
pub fn white_balance(evaluation: &Evaluation) -> Option<Section> {
    let colours = balance::white_balance(&evaluation.drivers);
    colours.first()?;
    let line = |colour: &Colour| {
        let setting = colour.setting;
        let rext =
            setting.rext.map_or(String::new(), |rext| show::ohms(rext) + if colour.new_rext { " (new)" } else { "" });
        let cells = vec![
            evaluation.design.drivers[colour.driver].name.clone(),
            amps(colour.ideal_amps),
            rext,
            setting.code.map_or("default".into(), |code| code.to_string()),
            amps(setting.amps),
            format!("{} of {}", percent(colour.share), percent(colour.wanted_share)),
            show::signed_percent(colour.error()),
            (if colour.regulated { "in range" } else { "out of range" }).into(),
        ];
        Line { status: Some(if colour.regulated { Status::Pass } else { Status::Fail }), ..Line::new(cells) }
    };
    let edits = |colour: &Colour| {
        let point = &evaluation.drivers[colour.driver].point;
        if colour.setting == point.setting {
            return Vec::new();
        }
        let rext = if colour.new_rext { colour.setting.rext.map(Resistance::fixed) } else { point.rext() };
        let mut edits = pin_setting(point, colour.driver, rext, colour.setting.code);
        edits.push(driver_key::CHIP_GAIN_CODES.clear(colour.driver));
        edits
    };
    let edits: Vec<Edit> = colours.iter().flat_map(edits).collect();
    let head = ["Driver", "Ideal current", "R_ext", "Gain code", "Current", "Share", "Error", "Range"];
    let mut blocks = vec![
        Block::Table(Table::new("The brightest balance within the present currents", &head, colours.iter().map(line).collect())),
        Block::Note("Light is taken as proportional to current, which real LEDs only approach: measure again after a large change.".into()),
    ];
    if !edits.is_empty() {
        blocks.insert(
            1,
            Block::Note(
                "This is a proposal. The other results and the firmware keep the present settings until it is applied."
                    .into(),
            ),
        );
        blocks.push(Block::Apply(Action { label: "Apply this balance".into(), edits }));
    }
    Some(Section::new("White balance", blocks))
}

/// `None` unless the driver gives measured currents.
pub fn trim(checked: &CheckedDriver, index: usize) -> Option<Section> {
    let trim = balance::trim(&checked.point)?;
    let spread = |pick: fn(&balance::TrimmedChip) -> f64| {
        percent(balance::spread(&trim.chips.iter().map(pick).collect::<Vec<_>>()))
    };
    let formula = "Each chip gets the code whose gain, over the gain it was measured at, brings it nearest the target\nThe target is the mean, or the most that the weakest chip reaches";
    let row = Row::new("Spread after trimming", spread(|chip| chip.amps)).detail(format!(
        "from {}; target {}",
        spread(|chip| chip.measured),
        amps(trim.target)
    ));
    let line = |(chip, trimmed): (u32, &balance::TrimmedChip)| {
        let error = show::signed_percent(trimmed.amps / trim.target - 1.0);
        Line::new(vec![chip.to_string(), amps(trimmed.measured), trimmed.code.to_string(), amps(trimmed.amps), error])
    };
    let codes: Vec<u32> = trim.chips.iter().map(|chip| chip.code).collect();
    let mut blocks = vec![
        Block::Rows(vec![row.how(formula.into(), "as measured", INPUTS.into())]),
        Block::Table(Table::new(
            "Chip 1 is nearest the controller",
            &["Chip", "Measured", "Gain code", "Trimmed", "Error"],
            (1..).zip(&trim.chips).map(line).collect(),
        )),
    ];
    if codes != checked.point.driver.chip_gain_codes {
        // The measurements hold for this R_ext and code, so the solver must not move either afterwards.
        let point = &checked.point;
        let code = point.driver.part.gain().map(|law| law.in_force(point.setting.code));
        let mut edits = pin_setting(point, index, point.rext(), code);
        edits.push(driver_key::CHIP_GAIN_CODES.set(index, codes));
        blocks.push(Block::Apply(Action { label: "Apply these gain codes".into(), edits }));
    }
    Some(Section::new(&format!("Trim of {}", checked.point.driver.name), blocks))
}
