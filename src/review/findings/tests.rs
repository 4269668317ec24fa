//! The list of findings in docs/review.md comes from their declarations. `LEDSINK_UPDATE=1` rewrites it.

use std::fs;

use super::FindingKind;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/review.md");

#[test]
fn the_documented_findings_are_those_declared() {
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
        assert!(
            page == expected,
            "docs/review.md is out of date; run: LEDSINK_UPDATE=1 cargo test --lib review::findings"
        );
    }
}

#[test]
fn each_kind_has_an_id_of_its_own() {
    for (index, kind) in FindingKind::ALL.iter().enumerate() {
        assert!(FindingKind::ALL[..index].iter().all(|earlier| earlier.id() != kind.id()), "{kind:?}");
    }
}
