//! The report: one HTML file with no scripts, and charts as SVG. Its first page is a summary that stands alone.

use askama::Template;
use askama::filters::Safe;

use super::firmware;
use crate::design::Evaluation;
use crate::design::checks::Status;
use crate::plot::{self, Theme};
use crate::sheet::{self, Block, CheckLine, Row, Section, assumed_mark, board, inputs, markup, schematic, summary};

pub const STYLE: &str = include_str!("report.css");
/// More than these would not fit the summary's page, so they are left to the drivers' chapters.
const MOST_DRAWINGS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    Summary,
    Whole,
}

#[derive(Template)]
#[template(path = "export/report/file.html")]
struct File<'a> {
    name: &'a str,
    body: String,
}

#[derive(Template)]
#[template(path = "export/report/body.html")]
struct Body<'a> {
    name: &'a str,
    status: Status,
    verdict: String,
    basis: Vec<Row>,
    drivers: Vec<DriverSummary>,
    /// Empty if they are in the chapters instead.
    drawings: Vec<Drawing>,
    chapters: Vec<ReportPart>,
}

struct Drawing {
    /// The driver's name, where there are several.
    caption: String,
    svg: String,
}

struct DriverSummary {
    title: String,
    /// Their names, which say so if they are an example's.
    loads: String,
    status: Status,
    values: Vec<Row>,
    /// Failures and warnings.
    findings: Vec<CheckLine>,
}

struct ReportPart {
    title: String,
    drawings: Vec<String>,
    sections: Vec<Section>,
}

#[derive(Template)]
#[template(path = "export/report/block.html")]
struct BlockHtml<'a> {
    block: &'a Block,
}

pub fn report(evaluation: &Evaluation) -> String {
    File { name: &evaluation.design.name, body: body(evaluation, Extent::Whole) }.to_string()
}

/// One element, which needs `STYLE`.
pub fn body(evaluation: &Evaluation, extent: Extent) -> String {
    let mut drawings = Vec::new();
    for driver in &evaluation.drivers {
        let caption = if evaluation.drivers.len() > 1 { driver.point.driver.name.clone() } else { String::new() };
        drawings.extend(
            schematic::drawings(&driver.point).into_iter().map(|svg| Drawing { caption: caption.clone(), svg }),
        );
    }
    if drawings.len() > MOST_DRAWINGS {
        drawings.clear();
    }
    let mut chapters = Vec::new();
    if extent == Extent::Whole {
        chapters.push(board_chapter(evaluation));
        chapters.extend((0..evaluation.drivers.len()).map(|at| driver_chapter(evaluation, at, drawings.is_empty())));
    }
    Body {
        name: &evaluation.design.name,
        status: evaluation.verdict(),
        verdict: summary::board_verdict(evaluation),
        basis: summary::basis(evaluation),
        drivers: (0..evaluation.drivers.len()).map(|index| driver_summary(evaluation, index)).collect(),
        drawings,
        chapters,
    }
    .to_string()
}

fn driver_summary(evaluation: &Evaluation, index: usize) -> DriverSummary {
    let driver = &evaluation.drivers[index];
    let mut findings = sheet::checks::lines(&driver.checks, &driver.point.driver, &driver.assumptions);
    findings.retain(|line| line.status != Status::Pass);
    let loads: Vec<&str> = driver.point.driver.loads.iter().map(|load| &*load.name).collect();
    DriverSummary {
        title: summary::title(driver),
        loads: loads.join(", "),
        status: driver.verdict(),
        values: sheet::key_values::rows(driver),
        findings,
    }
}

fn board_chapter(evaluation: &Evaluation) -> ReportPart {
    let mut sections = Vec::new();
    sections.extend(evaluation.design.drivers.first().map(|driver| inputs::shared(&driver.board)));
    sections.push(board::totals(evaluation));
    sections.extend(board::white_balance(evaluation));
    ReportPart { title: "Board".into(), drawings: Vec::new(), sections }
}

fn driver_chapter(evaluation: &Evaluation, index: usize, with_drawings: bool) -> ReportPart {
    let driver = &evaluation.drivers[index];
    let mut sections = vec![inputs::driver(&driver.point.driver), summary::checks(driver)];
    sections.extend(sheet::fixes::section(evaluation, index));
    sections.extend(board::trim(driver, index));
    sections.extend(sheet::driver(evaluation, index));
    sections.push(Section::new("Init waveform", vec![Block::Drawing(firmware::diagram(evaluation, index))]));
    let drawings = if with_drawings { schematic::drawings(&driver.point) } else { Vec::new() };
    ReportPart { title: summary::title(driver), drawings, sections }
}

// The templates call these.

fn typeset(text: impl AsRef<str>) -> Safe<String> {
    Safe(markup::html(text.as_ref()))
}

fn mark(assumed: &[&str]) -> Safe<String> {
    Safe(if assumed.is_empty() { String::new() } else { format!("<mark>{}</mark>", typeset(assumed_mark(assumed)).0) })
}

fn lay_out(block: &Block) -> Safe<String> {
    Safe(BlockHtml { block }.to_string())
}

fn ink(series: &plot::Series) -> String {
    Theme::LIGHT.css(series.ink)
}
