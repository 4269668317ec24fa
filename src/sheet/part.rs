//! A part's page: every figure with its source, its packages and pins, and its known conflicts.

use super::{Block, Line, Section, Table};
use crate::parts::{CurrentLaw, Figure, GainLaw, Kind, Level, Part, Protocol, ShortThreshold, Supply, TolerancePoint};
use crate::units::show::{self, celsius, hertz, ohms, percent, seconds, set_amps, set_volts};

pub const LIST_HEAD: &[&str] = &["Part", "Vendor", "Channels", "Current", "V_DD", "Outputs", "Features", "Packages"];

/// A part's row in a list of parts.
pub fn list_line(part: &Part) -> Line {
    let ((least, most), (low, high)) = (part.current_span(), part.vdd_span());
    let packages: Vec<&str> = part.packages.iter().map(|package| &*package.name).collect();
    Line::new(vec![
        part.name.clone(),
        part.vendor.clone(),
        part.channels.value.to_string(),
        if least > 0.0 { show::span(least, most, set_amps) } else { format!("up to {}", set_amps(most)) },
        show::span(low, high, set_volts),
        level(&part.ratings.output_max.value),
        part.features().join(", "),
        packages.join(", "),
    ])
}

pub fn level(level: &Level) -> String {
    let share = level
        .of_vdd
        .map(|share| if share == 1.0 { "V_DD".into() } else { format!("{} × V_DD", show::number(share, 3)) });
    [share, level.volts.map(|volts| set_volts(volts.0))].into_iter().flatten().collect::<Vec<_>>().join(" + ")
}

#[derive(Default)]
struct Figures(Vec<Line>);

impl Figures {
    fn add(&mut self, label: &str, found: Option<(String, Kind, &str)>) {
        let (value, kind, source) =
            found.map_or(("not given".into(), "", ""), |(value, kind, source)| (value, kind.name(), source));
        self.0.push(Line::new(vec![label.into(), value, kind.into(), source.into()]));
    }

    fn any<T>(&mut self, label: &str, figure: Option<&Figure<T>>, show: &dyn Fn(&T) -> String) {
        self.add(label, figure.map(|figure| (show(&figure.value), figure.kind, &*figure.source)));
    }

    fn scalar<T: Copy + Into<f64>>(&mut self, label: &str, figure: Option<&Figure<T>>, show: fn(f64) -> String) {
        self.add(label, figure.map(|figure| (show(figure.value.into()), figure.kind, &*figure.source)));
    }

    fn table(self, caption: &str) -> Block {
        Block::Table(Table::new(caption, &["Figure", "Value", "Kind", "Source"], self.0))
    }
}

fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join("; ")
}

pub fn sections(part: &Part) -> Vec<Section> {
    let documents = part
        .documents
        .iter()
        .map(|document| Line::new(vec![document.id.clone(), document.title.clone(), document.revision.clone()]));
    let notes = |texts: &[String]| texts.iter().cloned().map(Block::Note).collect::<Vec<_>>();
    let mut figures = vec![current(part), ratings(part)];
    figures.extend(part.supplies.iter().map(supply));
    let about = vec![
        Block::Note(part.summary.clone()),
        Block::Table(Table::new("Documents", &["Cited as", "Title", "Revision"], documents.collect())),
    ];
    let sections = [
        Section::new(&format!("{} · {}", part.name, part.vendor), about),
        Section::new("Known conflicts", notes(&part.conflicts)),
        Section::new("Notes", notes(&part.notes)),
        Section::new("Packages and pins", packages(part)),
        Section::new("Figures", figures),
    ];
    sections.into_iter().filter(|section| !section.blocks.is_empty()).collect()
}

fn current(part: &Part) -> Block {
    let mut figures = Figures::default();
    figures.scalar("Channels", Some(&part.channels), |count| show::number(count, 0));
    figures.any("Current law", Some(&part.current_law), &|law| match law {
        CurrentLaw::Formula { reference, ratio } => {
            format!("{} × {} / R_ext", set_volts(reference.0), show::number(*ratio, 3))
        }
        CurrentLaw::Table(points) => {
            list(points, |point| format!("{} at {}", set_amps(point.current.0), ohms(point.rext.0)))
        }
        CurrentLaw::Fixed(amps) => format!("fixed, {}", set_amps(amps.0)),
    });
    if part.gain_law.is_some() {
        figures.any("Gain", part.gain_law.as_ref(), &|law| match law {
            GainLaw::ConfigByte { low_range_max, high_range_min } => {
                format!(
                    "256 codes; CM = 0 up to {}, CM = 1 from {}",
                    set_amps(low_range_max.0),
                    set_amps(high_range_min.0)
                )
            }
            _ => format!("{} codes", law.code_count()),
        });
    }
    figures.scalar("Least R_ext", part.rext_min.as_ref(), ohms);
    let tolerances = |points: &Vec<TolerancePoint>| {
        list(points, |point| format!("±{} at {}", percent(point.tolerance.0), set_amps(point.current.0)))
    };
    figures.any("Chip tolerance", Some(&part.chip_tolerance), &tolerances);
    figures.any("Channel tolerance", Some(&part.channel_tolerance), &tolerances);
    figures.scalar("Regulation per volt of V_DD", part.supply_regulation.as_ref(), percent);
    figures.any("Short threshold", part.short_threshold.as_ref(), &|threshold| match threshold {
        ShortThreshold::Selectable { of_vdd, tolerance, .. } => {
            format!("{} × V_DD, ±{}", list(of_vdd, |share| show::number(*share, 3)), set_volts(tolerance.0))
        }
        ShortThreshold::Fixed { min, max, .. } => show::span(min.0, max.0, set_volts),
    });
    figures.scalar("Open threshold", part.open_threshold.as_ref(), set_volts);
    figures.any("Protocol", Some(&part.protocol), &|protocol| match protocol {
        Protocol::TransparentLatch => "shift register, transparent latch".into(),
        Protocol::EdgeLatch => "shift register, edge-triggered latch".into(),
        Protocol::LatchCommands | Protocol::ColourWord { .. } => {
            "shift register, commands by clock edges under LE".into()
        }
        Protocol::ModeSwitch => "shift register with a special mode".into(),
        Protocol::Greyscale => "12-bit grey scale".into(),
        Protocol::GreyscaleDotCorrection => "12-bit grey scale with dot correction".into(),
        Protocol::SingleWire { pulse_min, pulse_max, .. } => {
            format!("pulses of {} on EN", show::span(pulse_min.0, pulse_max.0, seconds))
        }
    });
    figures.table("Current, detection and protocol")
}

fn ratings(part: &Part) -> Block {
    let (ratings, mut figures) = (&part.ratings, Figures::default());
    figures.any("Output, off", Some(&ratings.output_max), &level);
    figures.any("Output, lit", ratings.output_on_max.as_ref(), &level);
    figures.scalar("Channel current, absolute", ratings.current_absolute.as_ref(), set_amps);
    figures.scalar("Ground pin", ratings.ground_max.as_ref(), set_amps);
    figures.scalar("Junction, absolute", Some(&ratings.junction_max), celsius);
    figures.scalar("Lowest ambient", Some(&ratings.ambient_min), celsius);
    figures.scalar("Highest ambient", Some(&ratings.ambient_max), celsius);
    figures.any("Logic high", Some(&ratings.input_high), &level);
    figures.any("Logic input, absolute", Some(&ratings.input_max), &level);
    figures.scalar("SDO high, under V_DD", ratings.sdo_drop.as_ref(), set_volts);
    figures.table("Ratings")
}

fn supply(supply: &Supply) -> Block {
    let mut figures = Figures::default();
    let span = show::span(supply.vdd.value.min.0, supply.vdd.value.max.0, set_volts);
    figures.any("V_DD", Some(&supply.vdd), &|_| span.clone());
    figures.scalar("Least current", supply.current_min.as_ref(), set_amps);
    figures.scalar("Most current", Some(&supply.current_max), set_amps);
    figures.any("Current limits", supply.current_limits.as_ref(), &|limits| {
        list(&limits.points, |point| {
            format!("{} at {}", show::span(point.min.0, point.max.0, set_amps), ohms(point.rext.0))
        })
    });
    figures.any("Accuracy is specified at", supply.test_conditions.as_ref(), &|conditions| {
        let points = list(&conditions.points, |point| {
            let slope = point.load_regulation.map(|per_volt| format!(" ({} per volt)", percent(per_volt.0)));
            format!("{} for {}{}", set_volts(point.pin.0), set_amps(point.current.0), slope.unwrap_or_default())
        });
        format!("V_DD {}; V_DS {points}", show::span(conditions.vdd_min.0, conditions.vdd_max.0, set_volts))
    });
    figures.any("Headroom", Some(&supply.headroom), &|points| {
        list(points, |point| format!("{} at {}", set_volts(point.volts.0), set_amps(point.current.0)))
    });
    figures.scalar("Added to the headroom", supply.headroom_margin.as_ref(), set_volts);
    figures.any("Regulation per volt at the pin", supply.load_regulation.as_ref(), &|load| {
        format!("{}, from {}", percent(load.per_volt.0), show::span(load.from.0, load.to.0, set_volts))
    });
    figures.any(
        if supply.idd.value.typical_only { "I_DD, typical" } else { "I_DD, maximum" },
        Some(&supply.idd),
        &|idd| list(&idd.points, |point| format!("{} at {}", set_amps(point.idd.0), set_amps(point.current.0))),
    );
    if let Some(timing) = &supply.timing {
        figures.scalar("Clock", Some(&timing.clock_max), hertz);
        figures.scalar("Clock in a chain", timing.clock_max_chain.as_ref(), hertz);
        if timing.pwm_clock.is_some() {
            figures.scalar("Grey-scale clock", timing.pwm_clock.as_ref(), hertz);
        }
        for (_, label, figure) in timing.times().into_iter().filter(|(.., figure)| figure.is_some()) {
            figures.scalar(label, figure, seconds);
        }
    }
    figures.table(&format!("At V_DD {span}"))
}

fn packages(part: &Part) -> Vec<Block> {
    let mut lines = Vec::new();
    for package in &part.packages {
        for entry in &package.theta_ja {
            let theta = format!("{}, {}", show::theta(entry.theta.value.0), entry.board.name());
            lines.push(Line::new(vec![
                package.name.clone(),
                package.outline.clone(),
                package.ordering.join(", "),
                theta,
                entry.theta.citation(),
            ]));
        }
    }
    let mut blocks =
        vec![Block::Table(Table::new("Packages", &["Package", "Outline", "Ordering codes", "θJA", "Source"], lines))];
    for pinout in &part.pinouts {
        // Down the left side and up the right, as on a dual-row package.
        let pins = &pinout.pins.value;
        let side = |index: usize| [(index + 1).to_string(), pins[index].clone()];
        let rows =
            (0..pins.len().div_ceil(2)).map(|index| Line::new([side(index), side(pins.len() - 1 - index)].concat()));
        let users: Vec<&str> = part
            .packages
            .iter()
            .filter(|package| package.pinout.as_ref() == Some(&pinout.name))
            .map(|package| &*package.name)
            .collect();
        let caption = format!("Pins of {} ({})", users.join(", "), pinout.pins.citation());
        blocks.push(Block::Table(Table::new(&caption, &["Pin", "Function", "Pin", "Function"], rows.collect())));
    }
    let unknown: Vec<&str> =
        part.packages.iter().filter(|package| package.pinout.is_none()).map(|package| &*package.name).collect();
    blocks.extend(
        (!unknown.is_empty())
            .then(|| Block::Note(format!("The documents give no pin numbers for {}.", unknown.join(", ")))),
    );
    blocks
}
