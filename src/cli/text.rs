//! Lays sections out for a terminal.

use unicode_width::UnicodeWidthStr;

use crate::sheet::{Block, CheckLine, Row, Section, Table, assumed_mark};
use crate::units::show::one_line;

const INDENT: &str = "  ";

pub fn render(sections: &[Section], explain: bool) -> String {
    let mut parts = Vec::new();
    for section in sections {
        let blocks = section.blocks.iter().map(|item| block(item, explain)).filter(|lines| !lines.is_empty());
        let indented =
            |lines: Vec<String>| lines.iter().map(|line| format!("{INDENT}{}\n", one_line(line).trim_end())).collect();
        let body: Vec<String> = blocks.map(indented).collect();
        parts.push(format!("{}\n{}", one_line(&section.title), body.join("\n")));
    }
    parts.join("\n")
}

fn block(block: &Block, explain: bool) -> Vec<String> {
    match block {
        Block::Rows(items) => rows(items, explain),
        Block::Table(data) if explain || !data.folded => table(data),
        Block::Lookup(lookup) if explain => table(&lookup.table.build()),
        Block::Note(text) => vec![text.clone()],
        Block::Checks(items) => checks(items),
        Block::Actions(actions) => actions.iter().map(|action| format!("- {}", action.label)).collect(),
        Block::Code { label, text } => vec![label.clone(), format!("{INDENT}{text}")],
        Block::Table(_) | Block::Lookup(_) | Block::Apply(_) | Block::Charts(_) | Block::Drawing(_) => Vec::new(),
    }
}

fn columns(rows: &[Vec<String>]) -> Vec<String> {
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let padded = |(cell, width): (&String, &usize)| format!("{cell}{}  ", " ".repeat(width - cell.width()));
    rows.iter().map(|row| row.iter().zip(&widths).map(padded).collect()).collect()
}

fn marked(text: &str, assumed: &[&str]) -> String {
    if assumed.is_empty() {
        text.to_owned()
    } else {
        format!("{text} [{}]", assumed_mark(assumed)).trim_start().to_owned()
    }
}

fn rows(rows: &[Row], explain: bool) -> Vec<String> {
    let cells: Vec<_> =
        rows.iter().map(|row| vec![row.label.clone(), row.value.clone(), marked(&row.detail, &row.assumed)]).collect();
    let mut lines = Vec::new();
    for (row, line) in rows.iter().zip(columns(&cells)) {
        lines.push(line);
        if explain && !row.formula.is_empty() {
            lines.extend(row.formula.lines().map(|line| format!("    {line}")));
            lines.push(format!("    Corner: {}. Source: {}", row.corner, row.source));
        }
    }
    lines
}

fn checks(checks: &[CheckLine]) -> Vec<String> {
    let cells = |check: &CheckLine| {
        vec![
            check.status.name().to_uppercase(),
            check.id.to_owned(),
            check.margin.clone(),
            marked(&check.message, &check.assumed),
        ]
    };
    let mut lines = Vec::new();
    for (check, line) in checks.iter().zip(columns(&checks.iter().map(cells).collect::<Vec<_>>())) {
        lines.push(line);
        lines.extend((!check.remedy.is_empty()).then(|| format!("      → {}", check.remedy)));
    }
    lines
}

/// An arrow marks the row that the design uses.
fn table(table: &Table) -> Vec<String> {
    let mut cells = vec![table.head.iter().map(|head| (*head).to_owned()).collect::<Vec<_>>()];
    for line in &table.rows {
        let mut row = line.cells.clone();
        if let (Some(status), Some(last)) = (line.status, row.last_mut()) {
            *last = format!("{}  {last}", status.name().to_uppercase());
        }
        cells.push(row);
    }
    let has_choice = table.rows.iter().any(|line| line.chosen);
    let is_chosen = [false].into_iter().chain(table.rows.iter().map(|line| line.chosen));
    let starred = |(line, chosen): (String, bool)| {
        format!(
            "{}{line}",
            if chosen {
                "> "
            } else if has_choice {
                "  "
            } else {
                ""
            }
        )
    };
    let caption = (!table.caption.is_empty()).then(|| table.caption.clone());
    caption.into_iter().chain(columns(&cells).into_iter().zip(is_chosen).map(starred)).collect()
}
