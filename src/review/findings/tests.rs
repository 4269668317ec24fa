//! The list of findings in docs/review.md comes from their declarations. `LEDSINK_UPDATE=1` rewrites it.

use std::fs;

use super::cause::Cause;
use super::{FindingKind, Observation, Severity, gather};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/review.md");

#[test]
fn the_docs_list_every_finding_as_it_is_declared() {
    let mut table =
        "| Id | Title | Status | What it means, and what to do | Other cases |\n|---|---|---|---|---|\n".to_owned();
    for kind in FindingKind::ALL {
        let id = format!("`{}`", kind.id());
        let cells = [&id, kind.title(), kind.severity().name(), kind.explanation(), kind.other_cases()];
        table += &format!("| {} |\n", cells.join(" | "));
    }
    let page = fs::read_to_string(PAGE).unwrap();
    let start = page.find("| Id |").unwrap();
    let end = start + page[start..].find("\n\n").unwrap() + 1;
    let expected = format!("{}{table}{}", &page[..start], &page[end..]);
    if std::env::var_os("LEDSINK_UPDATE").is_some() {
        fs::write(PAGE, expected).unwrap();
    } else {
        assert!(page == expected, "docs/review.md is out of date; run: LEDSINK_UPDATE=1 cargo test docs");
    }
}

#[test]
fn each_kind_has_an_id_of_its_own() {
    for (index, kind) in FindingKind::ALL.iter().enumerate() {
        assert!(FindingKind::ALL[..index].iter().all(|earlier| earlier.id() != kind.id()), "{kind:?}");
    }
}

#[test]
fn a_warning_does_not_hide_a_failure_with_the_same_cause() {
    let seen = |chip, severity| Observation::of_chip(chip, Cause::OutputsOfTwoChips).with_severity(severity);
    let findings = gather(vec![seen("U1", Severity::Warn), seen("U2", Severity::Fail), seen("U3", Severity::Warn)]);
    let listed: Vec<_> = findings.iter().map(|finding| (finding.severity, finding.chips.join(" "))).collect();
    assert_eq!(listed, [(Severity::Fail, "U2".to_owned()), (Severity::Warn, "U1 U3".to_owned())]);
}
