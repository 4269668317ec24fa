//! The fix that changes V_DD: to the MCU's rail, to a usual one at the present tolerance, or to a tighter one.

use super::change::{Alternatives, Change, Proposal, VddRelation};
use super::search::Search;
use super::supplies;
use crate::design::checks::CheckId;
use crate::design::file::edit::Edit;
use crate::design::file::keys::{design_key, driver_key};
use crate::design::file::written::Voltage;
use crate::design::model::Driver;
use crate::units::Range;

const MAY_HELP: [CheckId; 8] = [
    CheckId::VddRange,
    CheckId::LogicLevel,
    CheckId::ChainLevel,
    CheckId::CurrentRange,
    CheckId::OutputVoltage,
    CheckId::Clock,
    CheckId::ShortThreshold,
    CheckId::DimmingRange,
];

#[derive(Clone, Copy)]
struct NewVdd {
    range: Range,
    /// It is the present rail, with a smaller tolerance.
    is_tightened: bool,
}

impl NewVdd {
    fn voltage(self) -> Voltage {
        Voltage::of_supply(self.range)
    }

    /// A rail that the MCU shares is tightened for both. A new voltage is for the chips alone.
    fn moves_mcu(self, driver: &Driver) -> bool {
        self.is_tightened && driver.board.controller.logic == Some(driver.vdd)
    }

    fn edits(self, driver: &Driver, indices: &[usize]) -> Vec<Edit> {
        let mut edits: Vec<Edit> = indices.iter().map(|&index| driver_key::VDD.set(index, self.voltage())).collect();
        if self.moves_mcu(driver) {
            edits.push(design_key::LOGIC.set(self.voltage()));
        }
        edits
    }
}

fn options(driver: &Driver) -> Vec<NewVdd> {
    let present = driver.vdd;
    let mut others: Vec<Range> = driver.board.controller.logic.into_iter().collect();
    if !supplies::is_wider_than_a_supply(present) {
        others.extend([5.0, 3.3].map(|typ| supplies::scaled(present, typ)));
    }
    let mut options: Vec<NewVdd> = others.into_iter().map(|range| NewVdd { range, is_tightened: false }).collect();
    for tolerance in supplies::tighter_tolerances(present) {
        options.push(NewVdd { range: Range::around(present.typ, tolerance), is_tightened: true });
    }
    options.retain(|option| option.range != present);
    options
}

pub fn changes(search: &Search) -> Vec<Alternatives> {
    if !search.fails_any(&MAY_HELP) {
        return Vec::new();
    }
    let driver = &search.point.driver;
    let helps = |vdd: &NewVdd| search.attempt(&vdd.edits(driver, &[search.index])).is_some();
    let Some(vdd) = options(driver).into_iter().find(helps) else { return Vec::new() };
    let is_tighter = supplies::is_tighter(supplies::tolerance(vdd.range), driver.vdd);
    let relation = if vdd.moves_mcu(driver) {
        VddRelation::McuFollows
    } else if driver.board.controller.logic == Some(vdd.range) {
        if is_tighter { VddRelation::TighterMcuRail } else { VddRelation::McuRail }
    } else if driver.vled == Some(driver.vdd) {
        VddRelation::LeavesLedRail
    } else {
        VddRelation::Unrelated
    };
    let drivers = &search.evaluation.design.drivers;
    let sharing: Vec<usize> = (0..drivers.len()).filter(|&index| drivers[index].vdd == driver.vdd).collect();
    let to = vdd.voltage();
    let mut alternatives = vec![Proposal {
        change: Change::Vdd { to, is_tightened: vdd.is_tightened, drivers: sharing.len(), relation },
        edits: vdd.edits(driver, &sharing),
    }];
    if sharing.len() > 1 {
        let edits = vec![driver_key::VDD.set(search.index, to)];
        alternatives.push(Proposal { change: Change::OwnVdd { to, is_tighter }, edits });
    }
    vec![alternatives]
}
