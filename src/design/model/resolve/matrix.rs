//! What is different about a driver whose part scans a matrix and feeds it from V_DD.

use std::sync::Arc;

use crate::calc::{greatest, least};
use crate::design::model::{Driver, DropChoice};
use crate::read::Rules;
use crate::units::Range;
use crate::units::show;

pub fn check(driver: &Driver, path: &str, rules: &mut Rules) {
    let Some(matrix) = &driver.part.matrix else { return };
    let name = &driver.part.name;
    let own_supply = format!("{name} feeds its LEDs from V_DD, which is {}; leave this out", show::range(driver.vdd));
    let rows = format!("{name} scans at most {}", show::count(matrix.rows.value, "row"));
    rules.refuse_if(driver.vled.is_some_and(|rail| rail != driver.vdd), path, "vled", &own_supply);
    rules.refuse_if(driver.scan > matrix.rows.value, path, "scan", &rows);
    rules.refuse_if(driver.vswitch.max > 0.0, path, "vswitch", &format!("{name} has its own row switches"));
    for (index, load) in driver.loads.iter().enumerate() {
        let path = &format!("{path}.loads[{index}]");
        rules.refuse_if(load.has_own_rail && load.vled != Some(driver.vdd), path, "vled", &own_supply);
        rules.refuse_if(load.joined > 1, path, "joined", &format!("the lines of {name} cannot be joined"));
    }
}

/// Puts a matrix on V_DD, with no resistor unless one is asked for, and fixes a law that depends on V_F.
pub fn fit(driver: &mut Driver) {
    if driver.part.matrix.is_some() {
        driver.vled = None;
        for load in &mut driver.loads {
            (load.vled, load.has_own_rail) = (Some(driver.vdd), false);
            if load.drop == DropChoice::Auto && !load.switched {
                load.drop = DropChoice::Given(None);
            }
        }
    }
    driver.law_follows_vf = driver.part.needs_vf();
    if driver.law_follows_vf {
        driver.part =
            Arc::new(string_volts(driver).map_or_else(|| driver.part.at_unknown_vf(), |vf| driver.part.at_vf(vf)));
    }
}

/// Over all loads; `None` unless each gives its own.
fn string_volts(driver: &Driver) -> Option<Range> {
    let mut strings = Vec::new();
    for load in driver.loads.iter().filter(|load| load.leds > 0) {
        let (vf, leds) = (load.vf?, f64::from(load.leds));
        strings.push(Range { min: vf.min * leds, typ: vf.typ * leds, max: vf.max * leds });
    }
    let typ = strings.iter().map(|vf| vf.typ).sum::<f64>() / strings.len() as f64;
    let (min, max) = (least(strings.iter().map(|vf| vf.min)), greatest(strings.iter().map(|vf| vf.max)));
    typ.is_finite().then_some(Range { min, typ, max })
}
