//! Checks for a part with a regulator for its logic, and for one that latches on a pause of the clock.

use super::logic::CLOCK;
use super::{Checks, Status, Subject};
use crate::calc::EPSILON;
use crate::design::model::Driver;
use crate::design::operating::assumed::Topic;
use crate::parts::{Protocol, Vreg};
use crate::units::show::{self, hertz, set_volts, volts};

const MODE: Subject = Subject { id: "supply-mode", title: "Supply mode", show: volts, rests_on: &[Topic::Rating] };
const SLOW_CLOCK: Subject = Subject { id: "clock-minimum", title: "Lowest clock", ..CLOCK };

pub fn all(checks: &mut Checks, driver: &Driver) {
    supply_mode(checks, driver);
    if let (Protocol::PauseLatch { clock_min, .. }, Some(clock)) =
        (&driver.part.protocol.value, driver.board.controller.clock)
    {
        checks.limit(&SLOW_CLOCK, clock.0 - clock_min.0, &|| {
            let message = format!(
                "The clock is {}; the least is {}, since a pause latches the data.",
                hertz(clock.0),
                hertz(clock_min.0)
            );
            (message, format!("Clock at {} or more.", hertz(clock_min.0)))
        });
    }
}

fn supply_mode(checks: &mut Checks, driver: &Driver) -> Option<()> {
    let wiring = driver.vreg_wiring()?;
    let other = if wiring == Vreg::Tied { Vreg::Internal } else { Vreg::Tied };
    let (margin, (least, most)) = (driver.vreg_margin(wiring)?, driver.vdd_for(wiring)?);
    let other_works = driver.vreg_margin(other)? >= -EPSILON;
    // A supply that suits neither wiring is for the check on V_DD alone.
    if margin < -EPSILON && driver.limits().vdd_margin() < -EPSILON {
        return None;
    }
    // The board exists, and it passes only if it happens to be wired this way.
    let is_guess = driver.vreg.is_none() && driver.is_built() && wiring == Vreg::Internal && other_works;
    let status = Status::of(margin, Status::Fail).max(if is_guess { Status::Warn } else { Status::Pass });
    checks.add(&MODE, status, margin, &|| {
        let (span, vdd) = (show::span(least, most, set_volts), show::range(driver.vdd));
        let message = format!("With {}, the chip takes {span}; V_DD is {vdd}.", wiring.name());
        let remedy = match () {
            _ if margin >= -EPSILON => {
                "The MCU's level needs this mode. If the board has it, set \"vreg\" to \"internal\".".into()
            }
            _ if other_works => format!("Wire it with {}.", other.name()),
            _ => format!("Keep V_DD within {span}."),
        };
        (message, remedy)
    });
    Some(())
}
