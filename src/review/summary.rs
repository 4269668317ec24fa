//! The review in words, for the terminal and the page alike.

use super::answers::QuestionState;
use super::findings::Severity;
use super::names::list;
use super::{Board, Review, ReviewedChip};
use crate::design::CheckedDriver;
use crate::design::checks::{CheckId, Status};
use crate::design::model::{Driver, Load};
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
    if review.chips.is_empty() {
        return "Not checked: the board has no driver that the catalogue knows.".into();
    }
    let remarks = remarks(review);
    let failed = titles(&remarks, Severity::Fail);
    let warned = titles(&remarks, Severity::Warn);
    let in_state = |state| review.questions.iter().filter(|question| question.state() == state).count() as u32;
    let open = in_state(QuestionState::Open);
    let guesses = in_state(QuestionState::Guessed);
    let is_whole = open == 0 && review.chips.iter().all(|chip| chip.driver.is_some());
    let mut text = if !failed.is_empty() {
        format!("Fails: {}.", failed.join(", "))
    } else if !warned.is_empty() {
        let lead = if is_whole { "Passes" } else { "No fault found so far" };
        format!("{lead}, with a warning on: {}.", warned.join(", "))
    } else if is_whole {
        "Passes every check.".into()
    } else {
        "No fault found so far.".into()
    };
    if open > 0 {
        text += &format!(" Some checks wait for {}.", count(open, "answer"));
    }
    if guesses > 0 {
        text += &format!(" This rests on {guesses} {}.", if guesses == 1 { "guess" } else { "guesses" });
    }
    text
}

/// Each once.
fn titles(remarks: &[Remark], severity: Severity) -> Vec<&'static str> {
    let mut titles = Vec::new();
    for remark in remarks {
        if remark.severity == severity && !titles.contains(&remark.title) {
            titles.push(remark.title);
        }
    }
    titles
}

/// One row for each run of chips that are alike.
pub fn chips(review: &Review) -> Table {
    let mut order: Vec<&ReviewedChip> = review.chips.iter().collect();
    order.sort_by_key(|chip| chip.driver.unwrap_or(usize::MAX));
    let mut rows = Vec::new();
    for run in order.chunk_by(|a, b| a.driver.is_some() && a.driver == b.driver) {
        let checked = run[0].driver.and_then(|driver| Some(&*review.evaluation.as_ref()?.drivers[driver]));
        rows.push(chip_row(run, checked));
    }
    Table::new("", &["Chips", "Part", "R_ext", "Current", "Loads", "T_J"], rows)
}

fn chip_row(run: &[&ReviewedChip], checked: Option<&CheckedDriver>) -> Line {
    let chip = run[0];
    let references: Vec<&str> = run.iter().map(|chip| &*chip.reference).collect();
    let addresses: Vec<String> = run.iter().filter_map(|chip| Some(show::hex(chip.address?, 7))).collect();
    let resistors: Vec<String> = run.iter().flat_map(|chip| chip.rext_references.clone()).collect();
    let unknown = || "not known".to_owned();
    let aside = |names: &[String]| if names.is_empty() { String::new() } else { format!(" ({})", list(names)) };
    let rext = match chip.rext {
        Some(rext) => rext.to_string() + &aside(&resistors),
        None if checked.is_some() => "none".into(),
        None => unknown(),
    };
    let most = if chip.rext.is_some_and(|rext| rext.has_trimmer()) { "up to " } else { "" };
    Line::new(vec![
        list(&references) + &aside(&addresses),
        format!("{}, {}", chip.part, chip.package_label),
        rext,
        checked.map_or_else(unknown, |checked| format!("{most}{}", show::amps(checked.point.setting.amps))),
        checked.map_or_else(unknown, |checked| loads(&checked.point.driver)),
        checked.and_then(|checked| checked.point.junction()).map_or_else(unknown, show::celsius),
    ])
}

/// "4 × 3 LEDs, 3 × 2 LEDs"
fn loads(driver: &Driver) -> String {
    let is_alike = |a: &Load, b: &Load| a.leds == b.leds && a.parallel == b.parallel && a.joined == b.joined;
    let mut texts = Vec::new();
    for (index, load) in driver.loads.iter().enumerate() {
        if driver.loads[..index].iter().any(|earlier| is_alike(earlier, load)) {
            continue;
        }
        let like_loads = driver.loads.iter().filter(|other| is_alike(other, load));
        let total: u32 = like_loads.map(|other| other.channels / other.joined).sum();
        texts.push(format!("{total} × {}", one_load(load)));
    }
    match driver.scan {
        _ if texts.is_empty() => (if driver.is_complete() { "none" } else { "not known" }).into(),
        1 => texts.join(", "),
        rows => format!("{}, in {rows} rows", texts.join(", ")),
    }
}

/// "2 strings of 3 LEDs on 2 outputs"
fn one_load(load: &Load) -> String {
    let mut text = if load.leds == 0 { "pull-up".into() } else { count(load.leds, "LED") };
    if load.parallel > 1 {
        text = format!("{} strings of {text}", load.parallel);
    }
    if load.joined > 1 {
        text += &format!(" on {} outputs", load.joined);
    }
    text
}

/// "U1 → U2 → U3" for each chain of more than one chip.
pub fn chains(review: &Review) -> Vec<String> {
    review.chains.iter().filter(|chain| chain.len() > 1).map(|chain| chain.join(" → ")).collect()
}
