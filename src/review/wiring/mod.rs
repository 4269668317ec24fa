//! The wiring checks. Each finding names its references and nets, and says what to change.

mod bus;
mod outputs;
mod package;
mod pins;
mod power;

use std::collections::HashSet;

use super::circuit::{Circuit, LackingDriver};
use super::findings::{Findings, NO_DRIVER, NOT_CHECKED, Severity, UNKNOWN_DRIVER};
use crate::parts::Catalogue;
use crate::read::suggestion;

pub fn check(circuit: &Circuit, catalogue: &Catalogue, addresses: &[Option<u32>], findings: &mut Findings) {
    for (index, chip) in circuit.chips.iter().enumerate() {
        package::footprint(circuit, chip, findings);
        if !chip.pins.is_empty() {
            package::thermal_pad(circuit, chip, findings);
            power::supplies(circuit, chip, findings);
            power::rext(circuit, index, findings);
            outputs::check(circuit, index, findings);
            pins::inputs(circuit, index, findings);
        }
    }
    pins::chains(circuit, findings);
    bus::check(circuit, addresses, findings);
    unreviewed(circuit, catalogue, findings);
}

/// Checks the pins of the drivers that the catalogue lacks. Their pinout is inferred, so a fault is only a warning.
pub fn check_stand_ins(circuit: &Circuit, findings: &mut Findings) {
    let lacking: HashSet<usize> = circuit.lacking.iter().map(|driver| driver.component).collect();
    let mut found = Findings::default();
    for (index, chip) in circuit.chips.iter().enumerate().filter(|(_, chip)| lacking.contains(&chip.component)) {
        power::supplies(circuit, chip, &mut found);
        power::rext(circuit, index, &mut found);
        pins::inputs(circuit, index, &mut found);
    }
    for finding in found.into_list().into_iter().filter(|finding| finding.severity == Severity::Fail) {
        let text = format!(
            "{} This takes it to have the usual pinout of its kind, which the rest of its wiring follows.",
            finding.text
        );
        for chip in &finding.chips {
            findings.add(finding.subject, Severity::Warn, chip, text.clone()).others.clone_from(&finding.others);
        }
    }
}

fn unreviewed(circuit: &Circuit, catalogue: &Catalogue, findings: &mut Findings) {
    for LackingDriver { component: index, part_number: number } in &circuit.lacking {
        let is_near = |name: &&str| name.len() > 2 && number.starts_with(&name[..name.len() - 1]);
        let near = suggestion(number, catalogue.parts().map(|part| &*part.name).filter(is_near));
        let near = near
            .strip_prefix("; did you mean ")
            .map(|name| format!(" The nearest in the catalogue is {}.", name.trim_matches(['"', '?'])));
        let text = format!(
            "{number} looks like an LED driver that the catalogue lacks, so its current and heat are not checked. Describe it in a part file of \
             your own, and add that on the page or with --parts FILE.{}",
            near.unwrap_or_default()
        );
        findings.add(UNKNOWN_DRIVER, Severity::Warn, circuit.graph.reference(*index), text);
    }
    for &index in &circuit.modules {
        let text = "it is named as a driver but has too few pads for one, so it is taken as a module or a connector.";
        findings.add(NOT_CHECKED, Severity::Note, circuit.graph.reference(index), text.into());
    }
    if circuit.is_fragment {
        let text =
            "The file has no connector and no controller, so signals on named nets are taken to come from elsewhere.";
        findings.add(NOT_CHECKED, Severity::Note, "", text.into());
    }
    if circuit.left_over > 0 {
        findings.add(
            NOT_CHECKED,
            Severity::Warn,
            "",
            format!("{} more drivers are too many to review.", circuit.left_over),
        );
    }
    if circuit.chips.is_empty() && circuit.lacking.is_empty() {
        let text = format!(
            "None of the {} components is named as an LED driver, so nothing was checked. Put the driver's part number in its \
             value, or correct the value on the page or with --value REF=PART.",
            circuit.graph.board.components.len()
        );
        findings.add(NO_DRIVER, Severity::Warn, "", text);
    }
}
