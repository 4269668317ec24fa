//! A part's page: every figure with its source, its packages and pins, and its known conflicts.

use super::{Block, Line, Section, Table};
use crate::parts::{
    CurrentLaw, Figure, GainLaw, I2c, Kind, LawPoint, LedFault, Level, LogicSupply, Matrix, Part, Pinout, Register,
    RextReturn, ShortThreshold, Supply, TolerancePoint,
};
use crate::units::show::{self, celsius, hertz, ohms, percent, seconds, set_amps, set_volts};

pub const LIST_HEAD: &[&str] = &["Part", "Vendor", "Channels", "Current", "V_DD", "Outputs", "Features", "Packages"];

/// A part's row in a list of parts.
pub fn list_line(part: &Part) -> Line {
    let ((least, most), (low, high)) = (part.current_span(), part.vdd_span());
    let packages: Vec<&str> = part.packages.iter().map(|package| &*package.name).collect();
    Line::new(vec![
        part.name.clone(),
        part.vendor.clone(),
        channels(part),
        show::current_range(least, most),
        show::span(low, high, set_volts),
        level(&part.ratings.output_max.value),
        part.features().join(", "),
        packages.join(", "),
    ])
}

/// The outputs, or a matrix's rows and the LEDs of each.
pub fn channels(part: &Part) -> String {
    let count = part.channels.value;
    part.matrix.as_ref().map_or_else(|| count.to_string(), |matrix| format!("{} × {count}", matrix.rows.value))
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
    let mut figures = vec![current(part)];
    figures.extend(part.matrix.as_ref().map(matrix));
    figures.push(ratings(part));
    figures.extend(part.i2c.as_ref().map(bus));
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
        Section::new("Registers", register_map(part).into_iter().collect()),
    ];
    sections.into_iter().filter(|section| !section.blocks.is_empty()).collect()
}

fn current(part: &Part) -> Block {
    let mut figures = Figures::default();
    let label = if part.scans_itself() { "LEDs of a row" } else { "Channels" };
    figures.scalar(label, Some(&part.channels), |count| show::number(count, 0));
    let table =
        |points: &[LawPoint]| list(points, |point| format!("{} at {}", set_amps(point.current.0), ohms(point.rext.0)));
    figures.any("Current law", Some(&part.current_law), &|law| match law {
        CurrentLaw::Formula { reference, ratio } => {
            format!("{} × {} / R_ext", set_volts(reference.0), show::number(*ratio, 3))
        }
        CurrentLaw::Table(points) => table(points),
        CurrentLaw::TableByVf(tables) => {
            let columns =
                tables.iter().map(|column| format!("V_F {}: {}", set_volts(column.vf.0), table(&column.points)));
            columns.collect::<Vec<_>>().join(". ")
        }
        CurrentLaw::Fixed(amps) => format!("fixed, {}", set_amps(amps.0)),
    });
    if part.gain_law.is_some() {
        figures.any("Gain", part.gain_law.as_ref(), &|law| match law {
            GainLaw::ConfigByte { low_range_max, high_range_min }
            | GainLaw::IrefByte { low_range_max, high_range_min } => {
                format!(
                    "256 codes; CM = 0 up to {}, CM = 1 from {}",
                    set_amps(low_range_max.0),
                    set_amps(high_range_min.0)
                )
            }
            GainLaw::Linear { full_scale, .. } => format!("{} codes; code / {full_scale}", law.code_count()),
            GainLaw::Divider { .. } => format!("{} codes; 1 / (code + 1)", law.code_count()),
            _ => format!("{} codes", law.code_count()),
        });
    }
    figures.scalar("Least R_ext", part.rext_min.as_ref(), ohms);
    if let Some(rail) = &part.rext_return {
        figures
            .any("R_ext goes to", Some(rail), &|rail| (if *rail == RextReturn::Vdd { "V_DD" } else { "GND" }).into());
    }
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
    if let Some(faults) = &part.detects {
        figures.any("Reports, but not checked here", Some(faults), &|faults| {
            list(faults, |fault| (if *fault == LedFault::Open { "open LEDs" } else { "shorted LEDs" }).into())
        });
    }
    figures.any("Protocol", Some(&part.protocol), &|protocol| protocol.describe());
    figures.table("Current, detection and protocol")
}

fn matrix(matrix: &Matrix) -> Block {
    let mut figures = Figures::default();
    let scan = if matrix.scans_all_rows { "all scanned, used or not" } else { "firmware sets how many are scanned" };
    figures.any("Rows", Some(&matrix.rows), &|rows| format!("{rows}; {scan}"));
    if let Some(columns) = &matrix.columns {
        figures.any("Columns", Some(columns), &|side| format!("{} the current", side.noun()));
    }
    figures.scalar("Lit share of a row's turn", Some(&matrix.on_fraction), percent);
    figures.any("Drop across a row's switch", Some(&matrix.row_drop), &|drop| {
        format!("{} with every LED at {}", set_volts(drop.volts.0), set_amps(drop.current.0))
    });
    figures.any("Most current with few rows", matrix.row_limits.as_ref(), &|limits| {
        list(limits, |limit| format!("{} with {}", set_amps(limit.current.0), show::count(limit.rows, "row")))
    });
    figures.scalar("Scan rate", Some(&matrix.scan_rate), hertz);
    figures.table("Matrix")
}

fn bus(i2c: &I2c) -> Block {
    let mut figures = Figures::default();
    figures.any("Address", Some(&i2c.address), &|rule| {
        let first = show::hex(rule.base, 8);
        if rule.pins.is_empty() {
            return format!("{first}, fixed");
        }
        let straps: Vec<&str> = rule.straps.iter().map(|strap| strap.name()).collect();
        let last = show::hex(rule.base + rule.count() - 1, 8);
        format!("{first} to {last}, by {}: {}", rule.pins.join(", "), straps.join(", "))
    });
    if !i2c.address.value.shared.is_empty() {
        figures.any("Every chip also answers", Some(&i2c.address), &|rule| {
            list(&rule.shared, |shared| format!("{} ({})", show::hex(shared.address, 8), shared.name))
        });
    }
    figures.scalar("Clock", Some(&i2c.clock_max), hertz);
    figures.any("Logic low", Some(&i2c.input_low), &level);
    figures.scalar("SDA sinks, at 0.4 V", Some(&i2c.sda_sink), set_amps);
    figures.scalar("Pin capacitance", Some(&i2c.pin_capacitance), show::farads);
    figures.scalar("Most bus capacitance", Some(&i2c.bus_capacitance_max), show::farads);
    figures.table("I²C")
}

/// Where an entry of a register map lies: `0x02 to 0x11`, or `page 3, 0x01`.
pub fn register_place(register: &Register) -> String {
    let span = register.addresses();
    let page = register.page.map_or_else(String::new, |page| format!("page {page}, "));
    let last = if span.len() > 1 { format!(" to {}", show::hex(span.end - 1, 8)) } else { String::new() };
    format!("{page}{}{last}", show::hex(span.start, 8))
}

fn register_map(part: &Part) -> Option<Block> {
    let mut lines = Vec::new();
    for figure in &part.registers {
        let register = &figure.value;
        let fields = list(&register.fields, |field| match field.high - field.low {
            0 => format!("{} {}", field.low, field.name),
            _ => format!("{}..{} {}", field.high, field.low, field.name),
        });
        lines.push(Line::new(vec![
            register_place(register),
            register.name.clone().unwrap_or_default(),
            register.power_on.map_or_else(|| "not given".into(), |word| show::hex(word, 8)),
            fields,
            figure.citation(),
        ]));
    }
    let head = &["Address", "Register", "Power-on", "Bits", "Source"];
    (!lines.is_empty()).then(|| Block::Table(Table::new("Register map", head, lines)))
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
    if let Some(supply) = &part.logic_supply {
        figures.any("Logic supply", Some(supply), &|supply| match supply {
            LogicSupply::Regulator { input_min, output, tied_max } => format!(
                "VREG: {} from the regulator with V_DD from {}, or tied to V_DD up to {}",
                show::span(output.min.0, output.max.0, set_volts),
                set_volts(input_min.0),
                set_volts(tied_max.0)
            ),
            LogicSupply::OwnPin => "its own pin, VIO".into(),
        });
    }
    figures.any("Logic high", Some(&ratings.input_high), &level);
    figures.any("Logic input, absolute", Some(&ratings.input_max), &level);
    if part.abilities().is_shifted() {
        figures.scalar("SDO high, under V_DD", ratings.sdo_drop.as_ref(), set_volts);
    }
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

/// The shared name, and the vendor's after it where that differs.
fn pin_name(pinout: &Pinout, index: usize) -> String {
    let name = &pinout.pins.value[index];
    pinout
        .labels
        .get(index)
        .filter(|label| *label != name)
        .map_or_else(|| name.clone(), |label| format!("{name} ({label})"))
}

fn packages(part: &Part) -> Vec<Block> {
    let mut lines = Vec::new();
    for package in &part.packages {
        let grade = package.ambient.as_ref().map_or_else(String::new, |range| {
            format!(" ({} only)", show::span(range.value.min.0, range.value.max.0, celsius))
        });
        for entry in &package.theta_ja {
            let theta = format!("{}, {}", show::theta(entry.theta.value.0), entry.board.name());
            lines.push(Line::new(vec![
                package.name.clone(),
                package.outline.clone(),
                format!("{}{grade}", package.ordering.join(", ")),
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
        let side = |index: usize| [(index + 1).to_string(), pin_name(pinout, index)];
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
