//! The footprint against the package.

use crate::parts::Package;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Mismatch};

use crate::review::findings::cause::{Cause, FootprintName};
use crate::review::findings::{Observation, Severity};
use crate::review::names::list;

pub fn footprint(circuit: &Circuit, chip: &Chip, seen: &mut Vec<Observation>) {
    let packages = &chip.part().packages;
    let part = chip.part().name.clone();
    let package = packages[chip.package].label();
    let footprint = FootprintName(circuit.graph.component(chip.component).footprint_name().to_owned());
    let observe = |cause| Observation::of_chip(&chip.reference, cause);
    let observation = match &chip.mismatch {
        None if chip.pins.is_empty() => observe(Cause::NoPinout { part, package }),
        None => return,
        Some(Mismatch::Numbering(other)) => {
            let wired_as = packages[*other].label();
            let footprint = if chip.footprint.is_through_hole.is_some() { Some(footprint) } else { None };
            observe(Cause::OtherNumbering { part, package, wired_as, footprint })
        }
        Some(Mismatch::Named(named, misfit)) => {
            let named = packages[*named].label();
            observe(Cause::OtherPackage { package, named, footprint, misfit: misfit.clone() })
                .with_severity(Severity::Warn)
        }
        Some(Mismatch::NoPackage(misfit)) => {
            let labels: Vec<String> = packages.iter().map(Package::label).collect();
            let all_packages = list(&labels);
            let may_exist = packages.iter().any(|package| is_near(chip, package));
            observe(Cause::NoPackageFits { part, package, all_packages, footprint, misfit: misfit.clone() })
                .with_severity(if may_exist { Severity::Warn } else { Severity::Fail })
        }
        Some(Mismatch::UnknownNumbering) => {
            let takes_none = chip.footprint.misfit(packages[chip.package].geometry()).is_some();
            observe(Cause::UnknownNumbering { part, package, footprint }).with_severity(if takes_none {
                Severity::Warn
            } else {
                Severity::Fail
            })
        }
    };
    seen.push(observation);
}

/// Vendors add packages that a datasheet in the catalogue lacks, but within a kind that the part already has.
fn is_near(chip: &Chip, package: &Package) -> bool {
    let is_same_row = |(own, other): (f64, f64)| (own / other - 1.0).abs() <= 0.05;
    chip.known.named_package().is_none() || chip.footprint.pitch.zip(package.geometry().pitch).is_some_and(is_same_row)
}

pub fn thermal_pad(circuit: &Circuit, chip: &Chip, seen: &mut Vec<Observation>) {
    let graph = &circuit.graph;
    let may_have_none = chip.packages.iter().any(|&other| !chip.part().packages[other].body().has_pad);
    if may_have_none || chip.mismatch.is_some() {
        return;
    }
    let nodes: Vec<_> = chip.thermal_pads(graph).filter_map(|pad| graph.node_of(pad)).collect();
    if nodes.iter().any(|&node| graph.nodes[node].is_ground || Some(node) == chip.node("GND")) {
        return;
    }
    let package = chip.part().packages[chip.package].name.clone();
    // Without the footprint's pads, one that shares the number of a ground pin cannot be seen.
    let is_drawn = graph.component(chip.component).pads.iter().any(|pad| pad.at.is_some());
    if !is_drawn && chip.footprint.has_thermal_pad != Some(true) && chip.thermal_pads(graph).next().is_none() {
        seen.push(Observation::of_chip(&chip.reference, Cause::PadNotShown { package }).with_severity(Severity::Note));
        return;
    }
    let is_only_ground = chip.pin("GND").is_none();
    let cause = Cause::PadNotGrounded { package, net: nodes.first().map(|&node| graph.name(node)), is_only_ground };
    let severity = if is_only_ground { Severity::Fail } else { Severity::Warn };
    seen.push(Observation::of_chip(&chip.reference, cause).with_severity(severity));
}
