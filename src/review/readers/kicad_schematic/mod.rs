//! `.kicad_sch` with its sub-sheets, from KiCad 6 on. A schematic holds no nets, so they are found from its drawing.

mod bus;
mod hierarchy;
mod sheet;
mod wires;

use std::collections::{BTreeMap, HashMap};

use self::sheet::Sheet;
use super::sexpr::Items;
use super::{Folder, MAX_BYTES, ReadError, file_name, open, too_large};
use crate::read::{Strictness, decode};
use crate::review::board::Board;

const MAX_FILES: usize = 1000;

pub async fn read(root: &str, text: &str, folder: &impl Folder) -> Result<Board, ReadError> {
    let mut sheet = Sheet::read(root, text, folder).await?;
    sheet.bus_aliases.extend(project_aliases(root, folder).await.unwrap_or_default());
    let mut wanted: Vec<String> = sheet.children.iter().rev().map(|child| child.path.clone()).collect();
    let mut sheets = BTreeMap::from([(root.to_owned(), sheet)]);
    let mut total_bytes = text.len();
    while let Some(path) = wanted.pop() {
        if sheets.contains_key(&path) {
            continue;
        }
        let fault = |message| ReadError {
            message: format!("has a sub-sheet, {path}, that {message}"),
            sheets: vec![path.clone()],
        };
        let bytes = open(&path, folder).await.map_err(fault)?;
        total_bytes += bytes.len();
        if total_bytes > MAX_BYTES {
            return Err(format!("with its sub-sheets {}", too_large()).into());
        }
        if sheets.len() >= MAX_FILES {
            return Err(format!("has more than {MAX_FILES} sub-sheets").into());
        }
        let text = decode(&bytes, Strictness::Lenient).map_err(fault)?;
        if !text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').starts_with("(kicad_sch") {
            return Err(fault("is not a KiCad schematic".into()));
        }
        let sheet = Sheet::read(&path, &text, folder).await.map_err(fault)?;
        wanted.extend(sheet.children.iter().rev().map(|child| child.path.clone()));
        sheets.insert(path, sheet);
    }
    hierarchy::board(root, &sheets)
}

/// From KiCad 10, the aliases of buses are in the project's settings.
async fn project_aliases(root: &str, folder: &impl Folder) -> Option<HashMap<String, Vec<String>>> {
    let bytes = open(&format!("{}.kicad_pro", root.strip_suffix(".kicad_sch")?), folder).await.ok()?;
    let mut settings: serde_json::Value = serde_json::from_slice(&bytes).ok()?;
    serde_json::from_value(settings.pointer_mut("/schematic/bus_aliases")?.take()).ok()
}

/// The names, without their folders, of the files that a sheet includes.
pub fn sub_sheet_names(text: &str) -> Vec<String> {
    let mut items = Items::new(text, |head| !matches!(head, "sheet" | "property"));
    let mut names = Vec::new();
    while let Ok(Some(item)) = items.next() {
        if item.head == "sheet" {
            names.push(file_name(&sheet::child_path("", &item)).to_owned());
        }
    }
    names
}
