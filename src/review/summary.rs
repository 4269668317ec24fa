//! The review in words, for the terminal and the page alike.

use super::findings::Severity;
use super::names::list;
use super::{Board, Review, ReviewedChip};
use crate::design::checks::{CheckId, Status};
use crate::design::model::Driver;
use crate::sheet::{self, Line, Table};
use crate::units::show::{self, count, number};

/// A wiring finding, or a check of the design that did not pass.
#[derive(Debug, Clone, PartialEq)]
pub struct Remark {
    pub severity: Severity,
    pub id: &'static str,
    pub title: &'static str,
    pub message: String,
}

/// "KiCad layout, 143 components, 80 × 80 mm on 2 layers"
pub fn source(board: &Board) -> String {
    let mut text = format!("{}, {}", board.format, count(board.components.len() as u32, "component"));
    if let (Some([width, height]), Some(layers)) = (board.size, board.copper_layers) {
        text += &format!(", {} × {} mm on {}", number(width, 1), number(height, 1), count(layers, "layer"));
    }
    text
}

/// Failures first. The questions stand for the design's own warning that it is incomplete.
pub fn remarks(review: &Review) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for finding in &review.findings {
        let id = finding.kind.id();
        let title = finding.kind.title();
        remarks.push(Remark { severity: finding.severity, id, title, message: finding.message() });
    }
    let is_asked = review.questions.iter().any(|question| question.is_open());
    let mut checks: Vec<(Remark, Vec<&str>)> = Vec::new();
    for (index, driver) in review.evaluation.iter().flat_map(|evaluation| &evaluation.drivers).enumerate() {
        let chips = || review.chips.iter().filter(|chip| chip.driver == Some(index)).map(|chip| &*chip.reference);
        for check in driver
            .checks
            .iter()
            .filter(|check| check.status != Status::Pass && !(is_asked && check.id == CheckId::Incomplete))
        {
            let severity = if check.status == Status::Fail { Severity::Fail } else { Severity::Warn };
            let message = sheet::checks::words(check, &driver.point.driver).joined();
            let remark = Remark { severity, id: check.id.key(), title: check.id.title(), message };
            match checks.iter_mut().find(|(other, _)| *other == remark) {
                Some((_, names)) => names.extend(chips()),
                None => checks.push((remark, chips().collect())),
            }
        }
    }
    remarks.extend(
        checks
            .into_iter()
            .map(|(remark, names)| Remark { message: format!("{}: {}", list(&names), remark.message), ..remark }),
    );
    remarks.sort_by_key(|remark| std::cmp::Reverse(remark.severity));
    remarks
}

/// One or two sentences. A pass is never claimed while a question is open, and says if it rests on guesses.
pub fn verdict(review: &Review) -> String {
    let remarks = remarks(review);
    let titles = |severity| {
        let mut titles: Vec<&str> = Vec::new();
        for remark in remarks.iter().filter(|remark| remark.severity == severity) {
            titles.extend((!titles.contains(&remark.title)).then_some(remark.title));
        }
        titles.join(", ")
    };
    let unanswered = || review.questions.iter().filter(|question| !question.is_answered);
    let open = unanswered().filter(|question| question.is_open()).count() as u32;
    let guesses = unanswered().count() as u32 - open;
    let is_whole = open == 0 && review.chips.iter().all(|chip| chip.driver.is_some());
    let mut text = match (titles(Severity::Fail), titles(Severity::Warn)) {
        _ if review.chips.is_empty() => return "Not checked: the board has no driver that the catalogue knows.".into(),
        (failed, _) if !failed.is_empty() => format!("Fails: {failed}."),
        (_, warned) if warned.is_empty() && is_whole => "Passes every check.".into(),
        (_, warned) if warned.is_empty() => "No fault found so far.".into(),
        (_, warned) if is_whole => format!("Passes, with a warning on: {warned}."),
        (_, warned) => format!("No fault found so far, with a warning on: {warned}."),
    };
    if open > 0 {
        text += &format!(" Some checks wait for {}.", count(open, "answer"));
    }
    if guesses > 0 {
        text += &format!(" This rests on {guesses} {}.", if guesses == 1 { "guess" } else { "guesses" });
    }
    text
}

/// One row for each run of chips that are alike.
pub fn chips(review: &Review) -> Table {
    let mut order: Vec<&ReviewedChip> = review.chips.iter().collect();
    order.sort_by_key(|chip| chip.driver.unwrap_or(usize::MAX));
    let mut rows = Vec::new();
    for run in order.chunk_by(|a, b| a.driver.is_some() && a.driver == b.driver) {
        let chip = run[0];
        let checked =
            review.evaluation.as_ref().zip(chip.driver).map(|(evaluation, driver)| &evaluation.drivers[driver]);
        let references: Vec<&str> = run.iter().map(|chip| &*chip.reference).collect();
        let addresses: Vec<String> = run.iter().filter_map(|chip| Some(show::hex(chip.address?, 7))).collect();
        let resistors: Vec<&String> = run.iter().flat_map(|chip| &chip.rext_references).collect();
        let unknown = || "not known".to_owned();
        let aside = |text: String| if text.is_empty() { text } else { format!(" ({text})") };
        rows.push(Line::new(vec![
            list(&references) + &aside(list(&addresses)),
            format!("{}, {}", chip.part, chip.package_label),
            chip.rext.map_or_else(
                || if checked.is_some() { "none".into() } else { unknown() },
                |rext| rext.to_string() + &aside(list(&resistors)),
            ),
            checked.map_or_else(unknown, |checked| {
                let most = if chip.rext.is_some_and(|rext| rext.has_trimmer()) { "up to " } else { "" };
                format!("{most}{}", show::amps(checked.point.setting.amps))
            }),
            checked.map_or_else(unknown, |checked| loads(&checked.point.driver)),
            checked.and_then(|checked| checked.point.junction()).map_or_else(unknown, show::celsius),
        ]));
    }
    Table::new("", &["Chips", "Part", "R_ext", "Current", "Loads", "T_J"], rows)
}

/// "4 × 3 LEDs, 3 × 2 LEDs"
fn loads(driver: &Driver) -> String {
    let mut texts: Vec<(u32, String)> = Vec::new();
    for load in &driver.loads {
        let mut text = if load.leds == 0 { "pull-up".into() } else { count(load.leds, "LED") };
        if load.parallel > 1 {
            text = format!("{} strings of {text}", load.parallel);
        }
        if load.joined > 1 {
            text += &format!(" on {} outputs", load.joined);
        }
        match texts.iter_mut().find(|(_, other)| *other == text) {
            Some((loads, _)) => *loads += load.channels / load.joined,
            None => texts.push((load.channels / load.joined, text)),
        }
    }
    let texts: Vec<String> = texts.into_iter().map(|(loads, text)| format!("{loads} × {text}")).collect();
    match driver.scan {
        _ if texts.is_empty() => (if driver.is_complete() { "none" } else { "not known" }).into(),
        1 => texts.join(", "),
        rows => format!("{}, in {rows} rows", texts.join(", ")),
    }
}

/// "U1 → U2 → U3" for each chain of more than one chip.
pub fn chains(review: &Review) -> Vec<String> {
    review.chains.iter().filter(|chain| chain.len() > 1).map(|chain| chain.join(" → ")).collect()
}
