//! Works out a driver's output stage, and refuses what that stage cannot have.

use std::sync::Arc;

use crate::calc::{greatest, least};
use crate::design::file::keys::{driver_key, load_key};
use crate::design::model::stage::{OutputStage, Regulation};
use crate::design::model::{Driver, DropChoice};
use crate::parts::Feed;
use crate::read::Rules;
use crate::units::{Range, show};

/// A value that only says what holds anyway, such as a V_LED that equals V_DD, is let through.
pub fn suit_part(driver: &Driver, path: &str, rules: &mut Rules) {
    let part = &*driver.part;
    let name = &part.name;
    let own_supply =
        || format!("{name} feeds its LEDs from V_DD, which is {}; leave this out", show::range(driver.vdd));
    if !driver_key::VLED.key.is_allowed_on(part) && driver.vled.is_some_and(|rail| rail != driver.vdd) {
        rules.refuse(path, "vled", &own_supply());
    }
    if part.scans_itself() && driver.scan > part.rows() {
        rules.refuse(path, "scan", &format!("{name} scans at most {}", show::count(part.rows(), "row")));
    }
    if !driver_key::VSWITCH.key.is_allowed_on(part) && driver.vswitch.max > 0.0 {
        rules.refuse(path, "vswitch", &format!("{name} has its own row switches"));
    }
    for (index, load) in driver.loads.iter().enumerate() {
        let path = &format!("{path}.loads[{index}]");
        if !load_key::VLED.key.is_allowed_on(part) && load.has_own_rail && load.vled != Some(driver.vdd) {
            rules.refuse(path, "vled", &own_supply());
        }
        if !load_key::JOINED.key.is_allowed_on(part) && load.joined > 1 {
            rules.refuse(path, "joined", &format!("the lines of {name} cannot be joined"));
        }
    }
}

/// Gives the driver its stage, and each load the rail and the series part that follow from it.
pub fn resolve(driver: &mut Driver) {
    driver.stage = OutputStage::new(&driver.part, driver.scan, switch_share(driver));
    if driver.stage.feed == Feed::Vdd {
        driver.vled = None;
        for load in &mut driver.loads {
            load.vled = Some(driver.vdd);
            load.has_own_rail = false;
        }
    }
    if !driver.stage.drives_strings() {
        for load in driver.loads.iter_mut().filter(|load| load.drop == DropChoice::Auto && !load.switched) {
            load.drop = DropChoice::Given(None);
        }
    }
    if driver.part.needs_vf() {
        // Every load reads the law over the V_F of them all, so that one worst case covers each.
        let part = string_volts(driver).map_or_else(|| driver.part.at_unknown_vf(), |vf| driver.part.at_vf(vf));
        driver.part = Arc::new(part);
        driver.stage.regulation = Regulation::ByVf(vec![driver.part.clone(); driver.loads.len()]);
    }
}

fn switch_share(driver: &Driver) -> f64 {
    // A charlieplexed row has a switch for each block, and the LEDs in use may all be in one.
    let is_charlieplexed = driver.part.matrix.as_ref().is_some_and(|matrix| matrix.charlieplexed);
    if is_charlieplexed || driver.loads.is_empty() {
        return 1.0;
    }
    f64::from(driver.channels()) / f64::from(driver.part.channels.value)
}

/// Over all loads; `None` unless each gives its own.
fn string_volts(driver: &Driver) -> Option<Range> {
    let mut strings = Vec::new();
    for load in driver.loads.iter().filter(|load| load.leds > 0) {
        let vf = load.vf?;
        let leds = f64::from(load.leds);
        strings.push(Range { min: vf.min * leds, typ: vf.typ * leds, max: vf.max * leds });
    }
    let typ = strings.iter().map(|vf| vf.typ).sum::<f64>() / strings.len() as f64;
    let min = least(strings.iter().map(|vf| vf.min));
    let max = greatest(strings.iter().map(|vf| vf.max));
    typ.is_finite().then_some(Range { min, typ, max })
}
