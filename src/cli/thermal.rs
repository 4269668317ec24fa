//! `ledsink thermal`: the datasheet's heat formula on exactly the given figures.

use serde_json::json;

use super::args::Thermal;
use super::{Answer, at, keys};
use crate::calc::EPSILON;
use crate::calc::thermal::Heat;
use crate::design::checks::Status;
use crate::design::model::Driver;
use crate::design::model::resolve;
use crate::read::Faults;
use crate::sheet::{self, Block, Row, Section, Table};
use crate::units::{Amps, show};

/// Passes if the ordering code's package does, or without one, if any package does.
pub fn thermal(mut driver: Driver, args: &Thermal) -> Result<Answer, Faults> {
    driver.board.tj_max =
        args.tj_max.map(|limit| at("--tj-max", resolve::junction_limit(&driver.part, limit))).transpose()?;
    (driver.board.ambient, driver.duty, driver.overrides.idd) = (args.ambient, args.duty, args.idd.map(Amps));
    let (channels, idd) = (driver.part.channels.value, driver.idd(args.current));
    let heat = driver.heat(args.current, Heat::sinks_at(channels, args.current, args.vds));
    let chosen = (0..driver.part.packages.len()).filter(|&index| driver.package.is_none_or(|package| package == index));
    let max_current = |index| {
        driver.max_current(
            heat,
            driver.cooling(index),
            args.current,
            args.current,
            driver.current_cap(None, channels.into()),
        )
    };
    let packages: Vec<(usize, f64)> = chosen.map(|index| (index, max_current(index))).collect();
    let lines = packages.iter().map(|&(index, most)| sheet::heat::package_line(&driver, heat, index, most)).collect();
    let extrapolated = args.idd.is_none() && driver.limits().idd_is_extrapolated(args.current);
    let is_assumed =
        extrapolated || (args.idd.is_none() && driver.limits().supplies.iter().any(|supply| supply.idd.is_assumed()));
    let assumed: Vec<&str> = is_assumed.then_some("I_DD").into_iter().collect();
    let row = Row {
        detail: format!(
            "{} with I_DD {}; T_J limit {}",
            show::count(channels, "channel"),
            show::amps(idd),
            show::celsius(heat.junction_limit)
        ),
        assumed: assumed.clone(),
        ..Row::new("Dissipation", show::watts(heat.watts()))
    };
    let warnings = warnings(&driver, args.current);
    let json = json!({
        "part": driver.part.name,
        "idd_amps": idd,
        "warnings": warnings,
        "assumed": assumed,
        "packages": packages.iter().map(|&(index, most)| keys::package(&driver, heat, index, most)).collect::<Vec<_>>(),
    });
    let mut blocks = vec![Block::Rows(vec![row]), Block::Table(Table::new("", sheet::heat::PACKAGE_HEAD, lines))];
    blocks.extend(warnings.iter().map(|warning| Block::Note(format!("WARN  {warning}"))));
    let status = Status::of(heat.margin(driver.cooling(driver.package_index())), Status::Fail);
    Answer::results(status, vec![Section::new(&driver.part.name, blocks)], json)
}

/// The heat formula takes any figures, so this says which of them the part is not rated for.
fn warnings(driver: &Driver, current: f64) -> Vec<String> {
    let (ratings, cap) = (&driver.part.ratings, driver.current_cap(None, driver.part.channels.value.into()));
    let is_rated_ambient = (ratings.ambient_min.value.0..=ratings.ambient_max.value.0).contains(&driver.board.ambient);
    let warnings = [
        (current > cap + EPSILON, format!("The channel rating and the ground pin allow {}.", show::set_amps(cap))),
        (
            driver.limits().vdd_margin() < -EPSILON,
            format!("The part is not specified at V_DD {}.", show::range(driver.vdd)),
        ),
        (
            !is_rated_ambient,
            format!("The part is not rated for an ambient of {}.", show::celsius(driver.board.ambient)),
        ),
    ];
    warnings.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect()
}
