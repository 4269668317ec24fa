//! `ledsink thermal`: the datasheet's heat formula on exactly the given figures.

use serde_json::json;

use super::args::Thermal;
use super::{Answer, at, flag, keys};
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
    (driver.board.ambient, driver.duty, driver.overrides.idd) =
        (args.ambient, args.duty.value, args.idd.map(|idd| Amps(idd.value)));
    let current = args.current.value;
    let (channels, idd) = (driver.part.channels.value, driver.idd(current));
    let heat = driver.heat(current, Heat::sinks_at(channels, current, args.vds));
    let chosen = (0..driver.part.packages.len()).filter(|&index| driver.package.is_none_or(|package| package == index));
    let max_current = |index| {
        driver.max_current(heat, driver.cooling(index), current, current, driver.current_cap(None, channels.into()))
    };
    let packages: Vec<(usize, f64)> = chosen.map(|index| (index, max_current(index))).collect();
    let lines = packages.iter().map(|&(index, most)| sheet::heat::package_line(&driver, heat, index, most)).collect();
    let extrapolated = args.idd.is_none() && driver.limits().idd_is_extrapolated(current);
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
    let mut json = json!({
        "part": driver.part.name,
        "inputs": {"amps": current, "vds": args.vds, "duty": heat.on_share(), "ambient_c": args.ambient},
        "idd_amps": idd,
        "assumed": assumed,
        "packages": packages.iter().map(|&(index, most)| keys::package(&driver, heat, index, most)).collect::<Vec<_>>(),
    });
    let rows = vec![inputs_row(&driver, args, heat.on_share()), row];
    let mut blocks = vec![Block::Rows(rows), Block::Table(Table::new("", sheet::heat::PACKAGE_HEAD, lines))];
    blocks.extend(flag::warn(&mut json, &warnings(&driver, args)));
    let status = Status::of(heat.margin(driver.cooling(driver.package_index())), Status::Fail);
    Answer::results(status, vec![Section::new(&driver.part.name, blocks)], json)
}

/// The figures as they were understood.
fn inputs_row(driver: &Driver, args: &Thermal, duty: f64) -> Row {
    let detail = format!(
        "at V_DS {}, duty {}, V_DD {}, ambient {}",
        show::set_volts(args.vds),
        show::percent(duty),
        show::range(driver.vdd),
        show::celsius(args.ambient)
    );
    Row { detail, ..Row::new("Each channel", show::set_amps(args.current.value)) }
}

/// The heat formula takes any figures, so this says which of them look like a slip, or are beyond the part's ratings.
fn warnings(driver: &Driver, args: &Thermal) -> Vec<String> {
    let (part, limits, current) = (&driver.part, driver.limits(), args.current.value);
    let mut warnings = Vec::new();
    warnings.extend(args.current.as_amperes("--current", part));
    warnings.extend(args.idd.and_then(|idd| idd.as_amperes("--idd", part)));
    warnings.extend(args.duty.as_fraction("--duty"));
    if limits.is_far_under_specified(current) {
        warnings.push(format!(
            "{} is far under {}, the least current that the datasheet specifies.",
            show::set_amps(current),
            show::set_amps(limits.least_specified_amps())
        ));
    }
    let cap = driver.current_cap(None, part.channels.value.into());
    if current > cap + EPSILON {
        warnings.push(format!("The channel rating and the ground pin allow {}.", show::set_amps(cap)));
    }
    let rating = driver.output_max();
    if args.vds > rating + EPSILON {
        warnings.push(format!("The outputs are rated for {}.", show::set_volts(rating)));
    }
    if limits.vdd_margin() < -EPSILON {
        warnings.push(format!("The part is not specified at V_DD {}.", show::range(driver.vdd)));
    }
    let (coldest, hottest) = part.ambient_range(&part.packages[driver.package_index()]);
    if !(coldest..=hottest).contains(&args.ambient) {
        warnings.push(format!("The part is not rated for an ambient of {}.", show::celsius(args.ambient)));
    }
    warnings
}
