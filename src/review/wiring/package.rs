//! The footprint against the package.

use crate::parts::Package;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Mismatch};

use crate::review::findings::{FOOTPRINT, Findings, NOT_CHECKED, Severity, THERMAL_PAD, list};

pub fn footprint(circuit: &Circuit, chip: &Chip, findings: &mut Findings) {
    let (part, footprint) = (chip.part(), circuit.graph.component(chip.component).footprint_name());
    let label = |package: usize| part.packages[package].label();
    let footprint = if footprint.is_empty() { "its footprint".into() } else { format!("the footprint {footprint}") };
    let own = label(chip.package);
    let takes_none = chip.footprint.misfit(part.packages[chip.package].geometry()).is_some();
    let (subject, severity, text) = match &chip.mismatch {
        None if chip.pins.is_empty() => (
            NOT_CHECKED,
            Severity::Warn,
            format!("the catalogue has no pinout for the {} in {own}, so its wiring is not checked.", part.name),
        ),
        None => return,
        Some(Mismatch::Numbering(other)) => (
            FOOTPRINT,
            Severity::Fail,
            format!(
                "it is wired by the pin numbers of the {} in {}, but {} is for {own}, which is numbered differently. Use the symbol \
                 for that package, or the footprint for this one.",
                part.name,
                label(*other),
                if chip.footprint.is_through_hole.is_some() { &footprint } else { "its part number" },
            ),
        ),
        Some(Mismatch::Named(named, reason)) => (
            FOOTPRINT,
            Severity::Warn,
            format!(
                "its part number is for {}, but {footprint} {reason}. It takes {own}, which is reviewed here: order that.",
                label(*named)
            ),
        ),
        Some(Mismatch::NoPackage(reason)) => {
            let all: Vec<String> = (0..part.packages.len()).map(label).collect();
            let text = format!(
                "{footprint} takes none of the {}'s packages in the catalogue, {}. Against {own}, which is reviewed here, it \
                 {reason}. Check it against the package that you order.",
                part.name,
                list(&all)
            );
            (
                FOOTPRINT,
                if part.packages.iter().any(|package| is_near(chip, package)) {
                    Severity::Warn
                } else {
                    Severity::Fail
                },
                text,
            )
        }
        Some(Mismatch::UnknownNumbering) => (
            FOOTPRINT,
            if takes_none { Severity::Warn } else { Severity::Fail },
            format!(
                "by the pin numbers of the {} in {own}, its ground, supply and R_ext are not where they belong, and no other package \
                 in the catalogue explains them. Check the symbol and {footprint} against the datasheet. Nothing else of its wiring \
                 is checked.",
                part.name
            ),
        ),
    };
    findings.add(subject, severity, &chip.reference, text);
}

/// Vendors add packages that a datasheet in the catalogue lacks, but within a kind that the part already has.
fn is_near(chip: &Chip, package: &Package) -> bool {
    let is_same_row = |(own, other): (f64, f64)| (own / other - 1.0).abs() <= 0.05;
    chip.known.named_package().is_none() || chip.footprint.pitch.zip(package.geometry().pitch).is_some_and(is_same_row)
}

pub fn thermal_pad(circuit: &Circuit, chip: &Chip, findings: &mut Findings) {
    let (graph, package) = (&circuit.graph, &chip.part().packages[chip.package]);
    let may_have_none = chip.packages.iter().any(|&other| !chip.part().packages[other].body().has_pad);
    if may_have_none || chip.mismatch.is_some() {
        return;
    }
    let nodes: Vec<_> = chip.thermal_pads(graph).filter_map(|pad| graph.node_of(pad)).collect();
    if nodes.iter().any(|&node| graph.nodes[node].is_ground || Some(node) == chip.node("GND")) {
        return;
    }
    // Without the footprint's pads, one that shares the number of a ground pin cannot be seen.
    let is_drawn = graph.component(chip.component).pads.iter().any(|pad| pad.at.is_some());
    if !is_drawn && chip.footprint.has_thermal_pad != Some(true) && chip.thermal_pads(graph).next().is_none() {
        let text = format!(
            "the file shows no pin for the thermal pad of the {} package. See that the layout grounds it.",
            package.name
        );
        findings.add(THERMAL_PAD, Severity::Note, &chip.reference, text);
        return;
    }
    let is_only_ground = chip.pin("GND").is_none();
    let place = nodes.first().map_or_else(|| "on no net".into(), |&node| format!("on {}", graph.name(node)));
    let text = format!(
        "the thermal pad of the {} package is {place}. {} Solder it to ground copper.",
        package.name,
        if is_only_ground { "It is the chip's only ground." } else { "The chip will run hotter than its θJA says." }
    );
    findings.add(THERMAL_PAD, if is_only_ground { Severity::Fail } else { Severity::Warn }, &chip.reference, text);
}
