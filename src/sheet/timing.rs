//! Logic level, frame time and refresh rate.

use super::{Block, INPUTS, Row, Section, sources};
use crate::design::CheckedDriver;
use crate::design::model::Driver;
use crate::design::model::logic::PWM_SEGMENTS;
use crate::design::operating::assumed::Topic;
use crate::parts::{Protocol, Vreg};
use crate::units::show::{self, hertz, seconds};

pub fn section(outcome: &CheckedDriver) -> Section {
    let driver = &outcome.point.driver;
    let high = &driver.part.ratings.input_high;
    let rail = driver.logic_rail_name();
    let level = super::part::level(&high.value).replace("V_DD", rail);
    let formula = format!("{level} at {rail} {}", show::set_volts(driver.logic_rail().max));
    let unchecked =
        if driver.board.controller.logic.is_none() { "not checked: the MCU logic voltage is not given" } else { "" };
    let row = Row::new("Logic high needed", show::volts(driver.input_high())).detail(unchecked.into());
    let mut rows = vec![row.how(formula, "highest supply", high.citation()).resting_on(outcome, &[Topic::Logic])];
    rows.extend(supply_mode_row(driver));
    let timing = [bus_rows(outcome), pause_rows(driver), matrix_rows(driver)];
    rows.extend(timing.into_iter().flatten().flatten().map(|row| {
        let is_refresh = row.label.starts_with("Refresh");
        row.resting_on(outcome, if is_refresh { &[Topic::Timing, Topic::PwmClock] } else { &[Topic::Timing] })
    }));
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
    let Protocol::PauseLatch { periods, .. } = driver.part.protocol.value else { return None };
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
    let matrix = driver.part.matrix.as_ref()?;
    let (chips, scanned) = (show::count(driver.chain_chips(), "chip"), show::count(matrix.scanned(driver.scan), "row"));
    let mut rows = Vec::new();
    if let (Some(limit), Some(clock)) = (driver.limits().clock_max(driver.chain_chips()), driver.clock()) {
        let source = sources(driver.limits().timings().map(|timing| timing.clock_max.citation()).collect());
        rows.push(Row::new("Clock limit", hertz(limit)).how("The stated limit".into(), "this V_DD", source));
        let frame = Row::new("Frame time", seconds(driver.write_time()?))
            .detail(format!("{scanned} of {chips} at {}", hertz(clock)));
        rows.push(frame.how(
            format!("{scanned} × {chips} × 16 bits / {}", hertz(clock)),
            "back-to-back clocks",
            INPUTS.into(),
        ));
    }
    let rate = Row::new("Scan rate", hertz(driver.scan_rate()?)).detail(format!("the chip scans {scanned} by itself"));
    let formula =
        format!("{} × {} / {scanned}", hertz(matrix.scan_rate.value.0), show::count(matrix.rows.value, "row"));
    rows.push(rate.how(formula, "slowest oscillator", matrix.scan_rate.citation()));
    Some(rows)
}

fn bus_rows(outcome: &CheckedDriver) -> Option<Vec<Row>> {
    let driver = &outcome.point.driver;
    let limits = driver.limits();
    let (modulation, clock, limit) = (driver.modulation()?, driver.clock()?, limits.clock_max(driver.chain_chips())?);
    let cited = limits.timings().flat_map(|timing| {
        [Some(&timing.clock_max), timing.clock_max_chain.as_ref().filter(|_| driver.chain_chips() > 1)]
    });
    let source = sources(cited.flatten().map(|figure| figure.citation()).collect());
    let (frame, bits, rows_scanned) =
        (seconds(modulation.frame), driver.part.frame_bits(), show::count(driver.scan, "row"));
    let pause = if driver.latch_pause().is_some() { ", and the pause" } else { "" };
    let mut rows = vec![
        Row::new("Clock limit", hertz(limit)).detail(format!("for {}", show::count(driver.chain_chips(), "chip"))).how(
            "The least of the stated limit, the limit in a chain, and 1 / (2 × least clock pulse)".into(),
            "this V_DD",
            source.clone(),
        ),
        Row::new("Frame time", frame.clone())
            .detail(format!("{} bits at {}{pause}", driver.chain_chips() * bits, hertz(clock)))
            .how(
                format!("{} × {bits} bits / {}{pause}", show::count(driver.chain_chips(), "chip"), hertz(clock)),
                "back-to-back clocks",
                INPUTS.into(),
            ),
    ];
    if driver.part.has_greyscale() {
        let (clocks, all_clocks, pwm_clock) =
            (driver.picture_clocks(), 1 << driver.part.pwm_bits(), driver.pwm_clock()?);
        let detail = if clocks < all_clocks {
            format!(
                "one of {PWM_SEGMENTS} PWM segments; the whole cycle takes {}",
                seconds(f64::from(all_clocks) / pwm_clock)
            )
        } else {
            format!("{rows_scanned}, one PWM cycle each at {}", hertz(pwm_clock))
        };
        let row = Row::new("Refresh", hertz(modulation.refresh(0.0))).detail(detail);
        let formula =
            format!("1 / ({rows_scanned} × max({frame}, {clocks} grey-scale clocks = {}))", seconds(modulation.cycle));
        let cited = limits.timings().filter_map(|timing| Some(timing.pwm_clock.as_ref()?.citation()));
        rows.push(row.how(formula, "back-to-back frames", sources(cited.collect())));
        return Some(rows);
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
            source.clone(),
        )
    };
    let shortest = driver.shortest_pulse();
    rows.push(refresh("Refresh at full brightness", modulation.frame.max(shortest)));
    if modulation.depth > 1 && shortest > 0.0 && shortest < modulation.frame {
        rows.push(refresh("Refresh at the shortest /OE pulse", shortest));
    }
    Some(rows)
}
