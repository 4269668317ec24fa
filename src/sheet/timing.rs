//! Logic level, frame time and refresh rate.

use super::{Block, INPUTS, Row, Section, sources};
use crate::design::CheckedDriver;
use crate::design::operating::assumed::Topic;
use crate::units::show::{self, hertz, seconds};

pub fn section(outcome: &CheckedDriver) -> Section {
    let driver = &outcome.point.driver;
    let high = &driver.part.ratings.input_high;
    let formula = format!("{} at V_DD {}", super::part::level(&high.value), show::set_volts(driver.vdd.max));
    let unchecked =
        if driver.board.controller.logic.is_none() { "not checked: the MCU logic voltage is not given" } else { "" };
    let row = Row::new("Logic high needed", show::volts(high.value.at(driver.vdd.max))).detail(unchecked.into());
    let mut rows = vec![row.how(formula, "V_DD max", high.citation()).resting_on(outcome, &[Topic::Logic])];
    rows.extend(bus_rows(outcome).into_iter().flatten().map(|row| {
        let is_refresh = row.label.starts_with("Refresh");
        row.resting_on(outcome, if is_refresh { &[Topic::Timing, Topic::PwmClock] } else { &[Topic::Timing] })
    }));
    Section::new("Logic and timing", vec![Block::Rows(rows)])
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
    let mut rows = vec![
        Row::new("Clock limit", hertz(limit)).detail(format!("for {}", show::count(driver.chain_chips(), "chip"))).how(
            "The least of the stated limit, the limit in a chain, and 1 / (2 × least clock pulse)".into(),
            "this V_DD",
            source.clone(),
        ),
        Row::new("Frame time", frame.clone())
            .detail(format!("{} bits at {}", driver.chain_chips() * bits, hertz(clock)))
            .how(
                format!("{} × {bits} bits / {}", show::count(driver.chain_chips(), "chip"), hertz(clock)),
                "back-to-back clocks",
                INPUTS.into(),
            ),
    ];
    if driver.part.has_greyscale() {
        let row = Row::new("Refresh", hertz(modulation.refresh(0.0)))
            .detail(format!("{rows_scanned}, one PWM cycle each at {}", hertz(driver.pwm_clock()?)));
        let formula =
            format!("1 / ({rows_scanned} × max({frame}, 4096 grey-scale clocks = {}))", seconds(modulation.cycle));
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
