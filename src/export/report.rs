//! The report: one HTML file with no scripts, and charts as SVG.

use super::firmware;
use crate::design::Evaluation;
use crate::design::checks::Status;
use crate::plot::{self, Chart, Theme};
use crate::sheet::{self, Block, CheckLine, Row, Section, Table, assumed_mark, board, escape, inputs, summary};

const STYLE: &str = include_str!("report.css");

pub fn report(evaluation: &Evaluation) -> String {
    let name = escape(&evaluation.design.name);
    let mut html = format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{name}</title><style>{STYLE}</style></head><body><main>\n<h1>{name}</h1><p class=\"verdict\">{} {}</p>\n\
         <p>Calculated by ledsink {} from datasheet figures. Nothing has been tried on hardware.</p>\n",
        badge(evaluation.verdict()),
        escape(&summary::board_verdict(evaluation)),
        env!("CARGO_PKG_VERSION")
    );
    let mut overview: Vec<Section> = evaluation
        .drivers
        .iter()
        .map(|outcome| Section::new(&summary::title(outcome), vec![Block::Rows(summary::values(outcome))]))
        .collect();
    overview.extend(evaluation.design.drivers.first().map(|driver| inputs::shared(&driver.board)));
    overview.push(board::totals(evaluation));
    overview.extend(board::white_balance(evaluation));
    chapter(&mut html, "Summary", &overview);
    for (index, outcome) in evaluation.drivers.iter().enumerate() {
        let mut sections = vec![inputs::driver(&outcome.point.driver), summary::checks(outcome)];
        sections.extend(summary::fixes(evaluation, index));
        sections.extend(board::trim(outcome, index));
        sections.extend(sheet::driver(evaluation, index));
        sections.push(Section::new("Init waveform", vec![Block::Drawing(firmware::diagram(evaluation, index))]));
        chapter(&mut html, &summary::title(outcome), &sections);
    }
    html + "</main></body></html>\n"
}

fn tag(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escape(text))
}

fn badge(status: Status) -> String {
    format!("<b class=\"{0}\">{0}</b>", status.name())
}

fn mark(assumed: &[&str]) -> String {
    if assumed.is_empty() { String::new() } else { format!(" {}", tag("mark", &assumed_mark(assumed))) }
}

fn chapter(html: &mut String, title: &str, sections: &[Section]) {
    *html += &tag("h2", title);
    for section in sections {
        *html += &tag("h3", &section.title);
        for item in &section.blocks {
            *html += &(block(item) + "\n");
        }
    }
}

fn block(block: &Block) -> String {
    match block {
        Block::Rows(rows) => format!("<table class=\"rows\">{}</table>", rows.iter().map(row).collect::<String>()),
        Block::Table(data) if data.folded => String::new(),
        Block::Table(data) => table(data),
        Block::Lookup(_) | Block::Apply(_) => String::new(),
        Block::Note(text) => tag("p", text),
        Block::Checks(checks) => {
            format!("<table class=\"rows\">{}</table>", checks.iter().map(check).collect::<String>())
        }
        Block::Actions(actions) => {
            format!("<ul>{}</ul>", actions.iter().map(|action| tag("li", &action.label)).collect::<String>())
        }
        Block::Charts(charts) => {
            format!("<div class=\"charts\">{}</div>", charts.iter().map(chart).collect::<String>())
        }
        Block::Drawing(svg) => format!("<div class=\"drawing\">{svg}</div>"),
        Block::Code { label, text } => tag("p", label) + &tag("pre", text),
    }
}

fn row(row: &Row) -> String {
    let how = format!("{}\nCorner: {}. Source: {}", row.formula, row.corner, row.source);
    let how = if row.formula.is_empty() { String::new() } else { tag("small", &how) };
    format!(
        "<tr>{}<td>{} {}{}{how}</td></tr>",
        tag("th", &row.label),
        tag("b", &row.value),
        tag("span", &row.detail),
        mark(&row.assumed)
    )
}

fn check(check: &CheckLine) -> String {
    let text = escape(&format!("{} Margin {}.", check.message, check.margin));
    let remedy = if check.remedy.is_empty() { String::new() } else { tag("small", &check.remedy) };
    format!("<tr><th>{} {}</th><td>{text}{}{remedy}</td></tr>", badge(check.status), check.title, mark(&check.assumed))
}

fn table(table: &Table) -> String {
    let mut html = format!("<table>{}<thead><tr>", tag("caption", &table.caption));
    html.extend(table.head.iter().map(|head| tag("th", head)));
    html += "</tr></thead>";
    for line in &table.rows {
        html += if line.chosen { "<tr class=\"chosen\">" } else { "<tr>" };
        for (index, cell) in line.cells.iter().enumerate() {
            let status = line.status.filter(|_| index + 1 == line.cells.len());
            html += &format!("<td>{} {}</td>", status.map(badge).unwrap_or_default(), escape(cell));
        }
        html += "</tr>";
    }
    html + "</table>"
}

fn chart(chart: &Chart) -> String {
    let entry = |series: &plot::Series| {
        format!(
            "<span><i class=\"{}\" style=\"color:{}\"></i>{}</span>",
            series.shape.class(),
            Theme::LIGHT.css(series.ink),
            escape(&series.name)
        )
    };
    let legend: String = chart.series.iter().map(entry).collect();
    format!("<figure>{}{}<p>{legend}</p></figure>", tag("figcaption", &chart.title), plot::svg(chart, 400, 240))
}
