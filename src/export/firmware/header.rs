//! What the comment that opens an export says.

use crate::design::checks::Status;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::parts::Feed;
use crate::protocol::chain::Chain;
use crate::protocol::{families, register};
use crate::sheet;
use crate::units::show;

/// What the design asks for and what is doubtful about it, a paragraph each.
pub fn lines(design_name: &str, chain: &Chain) -> Vec<String> {
    // Python reads an encoding from a comment in the first two lines, so those hold no free text.
    let mut lines = vec![
        format!("{}, exported by ledsink {}.", chain.contents(), env!("CARGO_PKG_VERSION")),
        String::new(),
        format!("Design: {design_name}"),
    ];
    for checked in &chain.drivers {
        // The last driver's remarks must not read as this one's.
        if lines.len() > 3 && lines.last().is_some_and(|line| !line.is_empty()) {
            lines.push(String::new());
        }
        lines.extend(values(&checked.point));
        lines.push(String::new());
        for (status, lead) in [(Status::Fail, "FAILS"), (Status::Warn, "Warning")] {
            for check in checked.checks.iter().filter(|check| check.status == status) {
                let message = sheet::checks::words(check, &checked.point.driver).message;
                lines.push(format!("{lead} {}: {message}", check.id.key()));
            }
        }
        for item in checked.assumptions.0.iter().filter(|item| item.topic == Topic::Protocol) {
            lines.push(format!("Assumed {}: {}", item.what, item.why));
        }
    }
    lines.extend(families::of(chain.part()).cautions(chain));
    lines.push("ledsink tests this protocol against chip models. Nothing has been tried on hardware.".into());
    lines
}

fn values(point: &OperatingPoint) -> Vec<String> {
    let (driver, setting) = (&point.driver, &point.setting);
    let mut lines = vec![format!("Driver: {}", driver.name), format!("V_DD: {}", show::range(driver.vdd))];
    if driver.loads.is_empty() {
        lines.push("Nothing is on its outputs, so they stay dark.".into());
    } else if driver.stage.feed == Feed::Vled {
        lines.push(format!("V_LED: {}", rails(driver)));
    }
    lines.extend(point.rext().map(|rext| format!("R_ext: {rext}")));
    let band = show::span(setting.band.min, setting.band.max, show::amps);
    lines.push(format!("Current: {} a channel ({band})", show::amps(setting.amps)));
    if !driver.chip_gain_codes.is_empty() {
        lines.push("Gain code: one for each chip".into());
    } else {
        lines.extend(setting.chip_codes(driver).first().map(|code| format!("Gain code: {code}")));
        if let (Some(word), Some(register)) = (register::word(point, setting.code), &driver.part.register) {
            let bits = register.value.bits.max(driver.part.channels.value);
            lines.push(format!("Configuration: {}", show::hex(word, bits)));
        }
    }
    lines
}

/// Each load's rail, once.
fn rails(driver: &Driver) -> String {
    let mut rails: Vec<String> = Vec::new();
    for rail in driver.loads.iter().map(|load| load.vled.map_or("not given".into(), show::range)) {
        if !rails.contains(&rail) {
            rails.push(rail);
        }
    }
    rails.join("; ")
}
