//! The gain code in force, and every other.

use super::{Block, Deferred, Line, Lookup, Row, Section, Table, sources};
use crate::calc::{current, gain};
use crate::design::CheckedDriver;
use crate::design::advice::lock::pin_setting;
use crate::design::file::edit::Action;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::operating::setting::CurrentSetting;
use crate::parts::GainLaw;
use crate::units::show::{self, amps, number};

pub fn section(checked: &CheckedDriver, index: usize) -> Option<Section> {
    let (driver, setting) = (&checked.point.driver, &checked.point.setting);
    let rows = self::rows(driver, setting)?.into_iter().map(|row| row.resting_on(checked, &[Topic::Law])).collect();
    let codes = self::codes(driver, setting, Some((checked.point.clone(), index)))?;
    Some(Section::new(if driver.part.has_rext() { "Gain" } else { "Levels" }, vec![Block::Rows(rows), codes]))
}

pub fn rows(driver: &Driver, setting: &CurrentSetting) -> Option<Vec<Row>> {
    let (figure, limits) = (driver.part.gain_law.as_ref()?, driver.limits());
    let law = &figure.value;
    let code = law.in_force(setting.code);
    let steps = gain::steps(&limits, setting.rext);
    let regulated: Vec<f64> = steps.iter().filter(|step| step.regulated).map(|step| step.amps).collect();
    let (least, most) = gain::reach(&steps);
    let origin = if setting.code.is_none() { ", the default" } else { "" };
    let span =
        regulated.first().zip(regulated.last()).map_or(String::new(), |(&low, &high)| show::span(low, high, amps));
    let ceiling = steps.iter().find(|step| step.code == code).map_or(0.0, |step| step.amps);
    let below = regulated.iter().filter(|&&amps| amps <= ceiling).count();
    let ranges = sources(limits.supplies.iter().map(|supply| supply.current_max.citation()).collect());
    Some(vec![
        Row::new("Code", format!("{code} = {}", show::binary(code, law.bits())))
            .detail(format!("gain {}{origin}", number(gain::headline(&driver.part, setting.code), 4)))
            .how(law.formula(code), "nominal", figure.citation()),
        Row::new("Adjustment range", show::span(least, most, amps))
            .how(format!("{} at gain 1, times the least and the greatest gain", amps(current::amps(&driver.part, setting.rext, 1.0))), "nominal", figure.citation()),
        Row::new("Steps in regulation", format!("{} of {}", regulated.len(), steps.len()))
            .detail(format!("{span}; {below} at or under this code"))
            .how("Codes whose nominal current lies in the regulated range. Only the design's own code is checked for heat and headroom.".into(), "nominal", ranges),
    ])
}

/// Every code in order of current.
pub fn codes(driver: &Driver, setting: &CurrentSetting, design: Option<(OperatingPoint, usize)>) -> Option<Block> {
    let caption = format!("All {} codes, by current", driver.part.gain()?.code_count());
    let (driver, setting, title) = (driver.clone(), *setting, caption.clone());
    let build = move || {
        let lines = driver.part.gain().map_or(Vec::new(), |law| self::lines(&driver, &setting, law, design.as_ref()));
        Table::new(&title, &["Code", "Bits", "Gain", "Current", "Range"], lines)
    };
    Some(Block::Lookup(Lookup { caption, table: Deferred::new(build) }))
}

fn lines(
    driver: &Driver,
    setting: &CurrentSetting,
    law: &GainLaw,
    design: Option<&(OperatingPoint, usize)>,
) -> Vec<Line> {
    let chosen = law.in_force(setting.code);
    let line = |step: gain::Step| {
        let range = if step.regulated {
            "in range"
        } else if step.amps == 0.0 {
            "off"
        } else {
            "out of range"
        };
        let action = match design {
            Some((point, index)) if step.regulated && step.code != chosen => Some(Action {
                label: format!("Use code {}", step.code),
                edits: pin_setting(point, *index, point.rext(), Some(step.code)),
            }),
            _ => None,
        };
        let cells = vec![
            step.code.to_string(),
            show::binary(step.code, law.bits()),
            show::fixed(step.gain, 4),
            amps(step.amps),
            range.into(),
        ];
        Line { chosen: step.code == chosen, action, ..Line::new(cells) }
    };
    gain::steps(&driver.limits(), setting.rext).into_iter().map(line).collect()
}
