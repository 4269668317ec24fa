//! The one-line commands about a chip on its own: parts, rext, current and gain.

use serde_json::{Value, json};

use super::args::Chip;
use super::flag::{self, Currents, Typed};
use super::input::OwnParts;
use super::{Answer, at, keys};
use crate::calc::e_series::{Series, Wiring};
use crate::calc::gain;
use crate::calc::sizing::Sizing;
use crate::design::checks::{self, Status};
use crate::design::model::resolve;
use crate::design::model::{BoardInputs, Driver};
use crate::design::operating::assumed::{Assumptions, Topic};
use crate::design::operating::setting::{self, CurrentSetting};
use crate::read::{self, Faults};
use crate::sheet::{self, Block, Row, Section, Table};
use crate::units::{Resistance, show};

pub fn driver(own: &OwnParts, chip: &Chip) -> Result<Driver, Faults> {
    let (entry, package) = at("PART", own.catalogue.find(&chip.part))?;
    let part = match chip.vf {
        None if entry.part().needs_vf() => entry.part().at_unknown_vf().into(),
        None => entry.part().clone(),
        Some(vf) if entry.part().needs_vf() => entry.part().at_vf(vf).into(),
        Some(_) => return at("--vf", Err(format!("the current of {} does not depend on V_F", entry.part().name))),
    };
    let default = Driver::new(part, BoardInputs::default());
    Ok(Driver { package, vdd: chip.vdd.unwrap_or(default.vdd), ..default })
}

pub fn parts(own: &OwnParts, name: Option<&str>) -> Result<Answer, Faults> {
    if let Some(name) = name {
        let (entry, _) = at("PART", own.catalogue.find(name))?;
        let own_file = || own.files.iter().find(|(name, _)| *name == entry.part().name).map(|(_, file)| file.clone());
        let file =
            entry.file().map_or_else(|| Ok(own_file().unwrap_or_default()), |text| read::document(text.as_bytes()))?;
        return Answer::results(Status::Pass, sheet::part::sections(entry.part()), file);
    }
    let table = Table::new(
        "",
        sheet::part::LIST_HEAD,
        own.catalogue.parts().map(|part| sheet::part::list_line(part)).collect(),
    );
    let parts: Vec<Value> = own.catalogue.entries.iter().map(keys::part).collect();
    Answer::results(Status::Pass, vec![Section::new("Parts", vec![Block::Table(table)])], json!({"parts": parts}))
}

fn with_code(driver: Driver, code: Option<u32>) -> Result<Driver, Faults> {
    let gain_code = code.map(|code| at("--gain-code", resolve::gain_code(&driver.part, code))).transpose()?;
    Ok(Driver { gain_code, ..driver })
}

fn with_rext(driver: Driver, rext: Option<Resistance>) -> Result<Driver, Faults> {
    let name = &driver.part.name;
    match (rext, driver.part.has_rext()) {
        (None, true) => at("--rext", Err(format!("is missing; {name} sets its current with a resistor"))),
        (Some(_), false) => at("--rext", Err(format!("{name} has no R_ext"))),
        _ => Ok(Driver { rext, ..driver }),
    }
}

/// Adds the checks on the setting to a command's rows, table and JSON. `current` is the flag of that name.
fn answer(
    driver: &Driver,
    setting: &CurrentSetting,
    current: Option<Typed>,
    rows: Vec<Row>,
    table: Option<Block>,
    mut json: Value,
) -> Result<Answer, Faults> {
    let (checks, assumptions) = (checks::of_setting(driver, setting), Assumptions::of_setting(driver, setting));
    json["checks"] = keys::checks(&checks, driver, &assumptions);
    json["assumed"] = assumptions.under(Topic::BAND).into();
    let slip = current.and_then(|current| current.as_amperes("--current", &driver.part));
    let mut check_blocks = flag::warn(&mut json, slip.as_slice());
    check_blocks.push(sheet::checks::block(&checks, driver, &assumptions));
    // The text shows these among the checks already.
    let warned = checks
        .iter()
        .filter(|check| check.status == Status::Warn)
        .map(|check| sheet::checks::words(check, driver).message);
    json["warnings"] = slip.into_iter().chain(warned).collect();
    let rows = rows.into_iter().map(|row| Row { assumed: assumptions.under(Topic::BAND), ..row }).collect();
    let blocks = [Block::Rows(rows)].into_iter().chain(table).collect();
    let sections = vec![Section::new(&driver.part.name, blocks), Section::new("Checks", check_blocks)];
    Answer::results(checks::verdict(&checks), sections, json)
}

pub fn rext(driver: Driver, currents: Currents, series: Series, code: Option<u32>) -> Result<Answer, Faults> {
    let driver = Driver {
        current: Some(currents.most.value),
        board: BoardInputs { series, ..driver.board },
        ..with_code(driver, code)?
    };
    // Where the power-on gain cannot regulate the current, another code may.
    let is_out_of_range = setting::sizing(&driver, code).is_some_and(|sizing| sizing.best().is_none());
    let code = code.or_else(|| is_out_of_range.then(|| CurrentSetting::alternatives(&driver).first()?.1)?);
    let driver = Driver { gain_code: code, ..driver };
    let Some(sizing) = setting::sizing(&driver, code) else {
        return if driver.part.has_rext() {
            at("--gain-code", Err("turns the outputs off".into()))
        } else {
            at("PART", Err(format!("{} has no R_ext; `ledsink gain` finds its level for a current", driver.part.name)))
        };
    };
    if let Some(least) = currents.least {
        return with_trimmer(&driver, &sizing, least, currents.most);
    }
    let (setting, best) = (CurrentSetting::preferred(&driver), sizing.best());
    let mut rows = vec![sheet::current::ideal_row(&driver, &sizing, setting.gain)];
    rows.push(Row::new(
        &format!("Best in {}", series.name()),
        best.map_or("none in range".into(), |best| show::ohms(best.ohms)),
    ));
    rows.extend(code.map(|code| Row::new("With gain code", code.to_string())));
    rows.extend(
        best.into_iter()
            .flat_map(|_| sheet::current::current_rows(&driver, &setting, (setting.band.min, setting.band.max))),
    );
    let mut single = best.map_or(Value::Null, keys::candidate);
    if best.is_some() {
        (single["min_amps"], single["max_amps"]) = (setting.band.min.into(), setting.band.max.into());
    }
    let json = json!({
        "part": driver.part.name,
        "gain_code": code,
        "ideal_ohms": sizing.ideal,
        "best": single,
        "neighbours": sizing.neighbours().map(keys::candidate).collect::<Vec<_>>(),
        "pair": sizing.best_pair().map(keys::pair),
        "series_pair": sizing.pair(Wiring::Series).map(keys::pair),
        "parallel_pair": sizing.pair(Wiring::Parallel).map(keys::pair),
    });
    let table = sheet::current::resistors(&driver, &sizing, best.map(|best| best.ohms), None);
    let answer = answer(&driver, &setting, Some(currents.most), rows, Some(Block::Table(table)), json)?;
    Ok(if best.is_some() { answer } else { Answer { status: Status::Fail, ..answer } })
}

fn with_trimmer(driver: &Driver, sizing: &Sizing, least: f64, most: Typed) -> Result<Answer, Faults> {
    let too_wide = || format!("no trimmer is large enough to go down to {}", show::set_amps(least));
    let network = at("--current", sizing.with_trimmer(least).ok_or_else(too_wide))?;
    let driver = Driver { rext: Some(network), ..driver.clone() };
    let setting = CurrentSetting::preferred(&driver);
    let wanted = format!("for {}", show::span(least, most.value, show::set_amps));
    let mut rows = vec![Row { detail: wanted, ..Row::new("Resistor and trimmer", network.to_string()) }];
    rows.extend(driver.gain_code.map(|code| Row::new("With gain code", code.to_string())));
    rows.extend(sheet::current::current_rows(&driver, &setting, (setting.band.min, setting.band.max)));
    let mut json = keys::setting(&driver, &setting);
    json["ideal_ohms"] = sizing.ideal.into();
    json["best"] = keys::candidate(sizing.candidate(network.ohms()));
    json["trimmer"]["ohms"] = (network.high_ohms() - network.ohms()).into();
    let answer = answer(&driver, &setting, Some(most), rows, None, json)?;
    Ok(if sizing.best().is_some() { answer } else { Answer { status: Status::Fail, ..answer } })
}

pub fn current(driver: Driver, rext: Option<Resistance>, code: Option<u32>) -> Result<Answer, Faults> {
    let driver = with_rext(with_code(driver, code)?, rext)?;
    let setting = CurrentSetting::preferred(&driver);
    let rows = sheet::current::current_rows(&driver, &setting, (setting.band.min, setting.band.max));
    answer(&driver, &setting, None, rows, None, keys::setting(&driver, &setting))
}

pub fn gain(driver: Driver, rext: Option<Resistance>, target: Typed) -> Result<Answer, Faults> {
    at("PART", resolve::gain_code(&driver.part, 0))?;
    let driver = Driver { current: Some(target.value), ..with_rext(driver, rext)? };
    // A trimmer stands at its low end, so that no turn of it gives more than the target.
    let (rext, current) = (rext.map(|network| network.ohms()), target.value);
    let limits = driver.limits();
    let steps = gain::steps(&limits, rext);
    let setting = CurrentSetting::new(&driver, rext, gain::nearest(&limits, &steps, current).map(|step| step.code));
    let mut rows = sheet::gain::rows(&driver, &setting).unwrap_or_default();
    rows.extend(sheet::current::current_rows(&driver, &setting, (setting.band.min, setting.band.max)));
    let (least, most) = gain::reach(&steps);
    let mut json = keys::setting(&driver, &setting);
    json["code"] = setting.code.into();
    json["reach"] = json!({"reached": gain::reaches(&steps, current), "min_amps": least, "max_amps": most});
    let table = sheet::gain::codes(&driver, &setting, None);
    answer(&driver, &setting, Some(target), rows, table, json)
}
