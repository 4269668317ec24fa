//! Logic level, frame time and refresh rate.

use super::{Block, INPUTS, Row, Section, sources};
use crate::design::CheckedDriver;
use crate::design::model::Driver;
use crate::design::operating::assumed::Topic;
use crate::parts::Vreg;
use crate::units::show::{self, hertz, seconds};

pub fn section(checked: &CheckedDriver) -> Section {
    let driver = &checked.point.driver;
    let high = &driver.part.ratings.input_high;
    let rail = driver.logic_rail_name();
    let level = super::part::level(&high.value).replace("V_DD", rail);
    let formula = format!("{level} at {rail} {}", show::set_volts(driver.logic_rail().max));
    let unchecked =
        if driver.board.controller.logic.is_none() { "not checked: the MCU logic voltage is not given" } else { "" };
    let row = Row::new("Logic high needed", show::volts(driver.input_high())).detail(unchecked.into());
    let mut rows = vec![row.how(formula, "highest supply", high.citation()).resting_on(checked, &[Topic::Logic])];
    rows.extend(supply_mode_row(driver));
    let mut add = |more: Option<Vec<Row>>, topics: &[Topic]| {
        rows.extend(more.into_iter().flatten().map(|row| row.resting_on(checked, topics)));
    };
    add(frame_rows(driver), &[Topic::Timing]);
    add(refresh_rows(driver), &[Topic::Timing, Topic::PwmClock]);
    add(pause_rows(driver), &[Topic::Timing]);
    add(matrix_rows(driver), &[Topic::Timing]);
    Section::new("Logic and timing", vec![Block::Rows(rows)])
}

fn supply_mode_row(driver: &Driver) -> Option<Row> {
    let wiring = driver.vreg_wiring()?;
    let (least, most) = driver.vdd_for(wiring)?;
    let capacitor = if wiring == Vreg::Internal { ", with its capacitor to ground" } else { "" };
    let row =
        Row::new("Logic supply", show::range(driver.logic_rail())).detail(format!("{}{capacitor}", wiring.name()));
    let formula = format!("This mode takes a V_DD of {}", show::span(least, most, show::set_volts));
    Some(row.how(formula, "", driver.part.logic_supply.as_ref()?.citation()))
}

fn pause_rows(driver: &Driver) -> Option<Vec<Row>> {
    let (pause, clock) = (driver.latch_pause()?, hertz(driver.clock()?));
    let periods = pause.periods;
    let source = driver.part.protocol.citation();
    let gap = Row::new("Longest gap in a frame", seconds(pause.gap_max))
        .detail("a longer one latches half a frame; send by DMA or with interrupts off".into());
    let needed = Row::new("Pause after a frame", seconds(pause.needed)).detail("it latches the data".into());
    Some(vec![
        gap.how(
            format!("{periods} periods at {clock}, or the shortest pause that latches"),
            "fastest oscillator",
            source.clone(),
        ),
        needed.how(
            format!("{periods} periods at {clock} or of the oscillator, and the wait for the next clock"),
            "slowest oscillator",
            source,
        ),
    ])
}

/// An I²C matrix part has its clock and frame time with its bus.
fn matrix_rows(driver: &Driver) -> Option<Vec<Row>> {
    let scan = driver.stage.chip_scan()?;
    let matrix = &scan.figures;
    let (chips, scanned) = (show::count(driver.chain_chips(), "chip"), show::count(scan.rows_scanned(), "row"));
    let mut rows = Vec::new();
    if let (Some(limit), Some(clock)) = (driver.clock_limit(), driver.clock()) {
        let source = sources(driver.limits().timings().map(|timing| timing.clock_max.citation()).collect());
        rows.push(Row::new("Clock limit", hertz(limit)).how("The stated limit".into(), "this V_DD", source));
        let frame = Row::new("Frame time", seconds(driver.write_time()?))
            .detail(format!("{scanned} of {chips} at {}", hertz(clock)));
        rows.push(frame.how(
            format!("{scanned} × {chips} × {} bits / {}", driver.part.row_bits(), hertz(clock)),
            "back-to-back clocks",
            INPUTS.into(),
        ));
    }
    let rate = Row::new("Scan rate", hertz(scan.rate())).detail(format!("the chip scans {scanned} by itself"));
    let formula =
        format!("{} × {} / {scanned}", hertz(matrix.scan_rate.value.0), show::count(matrix.rows.value, "row"));
    rows.push(rate.how(formula, "slowest oscillator", matrix.scan_rate.citation()));
    Some(rows)
}

fn clock_sources(driver: &Driver) -> String {
    let mut cited = Vec::new();
    for timing in driver.limits().timings() {
        cited.push(timing.clock_max.citation());
        if driver.chain_chips() > 1 {
            cited.extend(timing.clock_max_chain.as_ref().map(|figure| figure.citation()));
        }
    }
    sources(cited)
}

fn frame_rows(driver: &Driver) -> Option<Vec<Row>> {
    let modulation = driver.modulation()?;
    let clock = hertz(driver.clock()?);
    let chips = show::count(driver.chain_chips(), "chip");
    let bits = driver.part.frame_bits();
    let pause = if driver.latch_pause().is_some() { ", and the pause" } else { "" };
    Some(vec![
        Row::new("Clock limit", hertz(driver.clock_limit()?)).detail(format!("for {chips}")).how(
            "The least of the stated limit, the limit in a chain, and 1 / (2 × least clock pulse)".into(),
            "this V_DD",
            clock_sources(driver),
        ),
        Row::new("Frame time", seconds(modulation.frame))
            .detail(format!("{} bits at {clock}{pause}", driver.chain_chips() * bits))
            .how(format!("{chips} × {bits} bits / {clock}{pause}"), "back-to-back clocks", INPUTS.into()),
    ])
}

fn refresh_rows(driver: &Driver) -> Option<Vec<Row>> {
    let modulation = driver.modulation()?;
    let frame = seconds(modulation.frame);
    let rows_scanned = show::count(driver.scan, "row");
    if driver.part.has_greyscale() {
        let clocks = driver.picture_clocks();
        let all_clocks = 1 << driver.part.pwm_bits();
        let pwm_clock = driver.pwm_clock()?;
        let detail = if clocks < all_clocks {
            format!(
                "one of {} PWM segments; the whole cycle takes {}",
                driver.part.abilities().pwm_segments(),
                seconds(f64::from(all_clocks) / pwm_clock)
            )
        } else {
            format!("{rows_scanned}, one PWM cycle each at {}", hertz(pwm_clock))
        };
        let row = Row::new("Refresh", hertz(modulation.refresh(0.0))).detail(detail);
        let formula =
            format!("1 / ({rows_scanned} × max({frame}, {clocks} grey-scale clocks = {}))", seconds(modulation.cycle));
        let cited = driver.limits().timings().filter_map(|timing| Some(timing.pwm_clock.as_ref()?.citation()));
        return Some(vec![row.how(formula, "back-to-back frames", sources(cited.collect()))]);
    }
    let depth = show::count(modulation.depth, "bit");
    let refresh = |label: &str, pulse: f64| {
        let formula = format!(
            "1 / ({rows_scanned} × Σ max({frame}, 2^k × {})), k from 0 to {}",
            seconds(pulse),
            modulation.depth - 1
        );
        let detail = format!("{rows_scanned}, {depth}; lit {} of the time", show::percent(modulation.lit_share(pulse)));
        Row::new(label, hertz(modulation.refresh(pulse))).detail(detail).how(
            formula,
            "binary-coded modulation, back-to-back frames",
            clock_sources(driver),
        )
    };
    let shortest = driver.shortest_pulse();
    let mut rows = vec![refresh("Refresh at full brightness", driver.full_brightness_pulse(modulation))];
    if modulation.depth > 1 && shortest > 0.0 && shortest < modulation.frame {
        rows.push(refresh("Refresh at the shortest /OE pulse", shortest));
    }
    Some(rows)
}
