//! Checks on logic levels and the logic supply. They run for the controller figures that the design gives.

use super::check::{Checks, Status};
use super::facts::LogicFacts;
use super::id::CheckId;
use crate::calc::EPSILON;
use crate::calc::limits::Limits;
use crate::design::model::Driver;
use crate::parts::Vreg;
use crate::units::Range;

/// What a plain CMOS input of the controller is taken to need and to bear.
const CONTROLLER_HIGH: f64 = 0.7;
const CONTROLLER_OVERDRIVE: f64 = 0.3;

pub fn controller(checks: &mut Checks, driver: &Driver) {
    let Some(logic) = driver.board.controller.logic else { return };
    level(checks, driver, logic);
    if driver.part.abilities().reads_sdo {
        sdo(checks, driver, logic);
    }
}

/// Equal ranges are taken as one rail, whose two ends cannot occur together.
fn level(checks: &mut Checks, driver: &Driver, logic: Range) {
    let ratings = &driver.part.ratings;
    let is_one_rail = logic == driver.logic_rail();
    let needed = if is_one_rail { ratings.input_high.value.at(logic.min) } else { driver.input_high() };
    let borne = driver.input_max();
    let overdrives = logic.max > borne + EPSILON && logic != driver.clamp_rail();
    if overdrives && logic.min >= needed {
        let is_certain = logic.typ > ratings.input_max.value.at(driver.clamp_rail().typ) + EPSILON;
        let status = if is_certain { Status::Fail } else { Status::Warn };
        checks.add(CheckId::LogicLevel, status, borne - logic.max, LogicFacts::Overdrive { driven: logic.max, borne });
        return;
    }
    let can_share = Limits::new(&driver.part, logic).vdd_margin() >= -EPSILON;
    let facts = LogicFacts::High { driven: logic.min, needed, is_one_rail, shared_vdd: can_share.then_some(logic.typ) };
    checks.limit(CheckId::LogicLevel, logic.min - needed, facts);
}

fn sdo(checks: &mut Checks, driver: &Driver, logic: Range) {
    let lowest = driver.sdo_high().min;
    let rail = driver.logic_rail();
    // On one rail the two supplies move together.
    let over = if logic == rail { CONTROLLER_OVERDRIVE } else { logic.min + CONTROLLER_OVERDRIVE - rail.max };
    let under = lowest - CONTROLLER_HIGH * if logic == rail { logic.min } else { logic.max };
    let facts = LogicFacts::Sdo { lowest, highest: rail.max, logic, is_nearer_overdrive: over < under };
    checks.advice(CheckId::SdoLevel, over.min(under), facts);
}

/// For chips that follow others with another V_DD.
pub fn chain(checks: &mut Checks, driver: &Driver) {
    let Some(sent) = driver.chain.upstream_high.filter(|high| high.max != driver.logic_rail().max) else { return };
    let needed = driver.input_high();
    let borne = driver.input_max();
    let margin = (sent.min - needed).min(borne - sent.max);
    checks.limit(CheckId::ChainLevel, margin, LogicFacts::Chain { sent, needed, borne });
}

/// For a part with a regulator for its logic.
pub fn supply_mode(checks: &mut Checks, driver: &Driver) {
    let Some(wiring) = driver.vreg_wiring() else { return };
    let (Some(margin), Some((least, most))) = (driver.vreg_margin(wiring), driver.vdd_for(wiring)) else { return };
    let other = if wiring == Vreg::Tied { Vreg::Internal } else { Vreg::Tied };
    let other_works = driver.vreg_margin(other).is_some_and(|margin| margin >= -EPSILON);
    // A supply that suits neither wiring is for the check on V_DD alone.
    if margin < -EPSILON && driver.limits().vdd_margin() < -EPSILON {
        return;
    }
    // The board exists, and it passes only if it happens to be wired this way.
    let is_guess = driver.vreg.is_none() && driver.is_built() && wiring == Vreg::Internal && other_works;
    let status = Status::of(margin, Status::Fail).max(if is_guess { Status::Warn } else { Status::Pass });
    let better = (status == Status::Fail && other_works).then_some(other);
    checks.add(CheckId::SupplyMode, status, margin, LogicFacts::SupplyMode { wiring, least, most, better });
}
