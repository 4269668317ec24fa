//! From CAD files to a `Board`. A file is known by its content, not by its name.

mod eagle;
mod foreign;
mod kicad_layout;
mod kicad_netlist;
mod kicad_schematic;
mod protel;
mod sexpr;
mod xml;

use super::board::{Board, natural_order};
use crate::read::{Strictness, decode};

/// The largest board file, and the most for all the sheets of a schematic.
pub const MAX_BYTES: usize = 64 << 20;
/// Sheets and modules that repeat each other can describe any number of pads in a small file.
const MAX_PADS: usize = 2_000_000;
/// How much is read between two reports of progress.
const PROGRESS_BYTES: f64 = 1e6;

/// Of the files that can be read, the most telling first. A layout tells more than a schematic: it has the board's size.
const ENDINGS: [&str; 6] = ["kicad_pcb", "kicad_sch", "brd", "net", "sch", "xml"];

/// The files of a project, which the command line and the page each supply in their own way.
pub trait Folder {
    /// Paths use `/`. A file over `MAX_BYTES` may be cut off after one byte more. An error completes a sentence that
    /// starts with the file's name.
    async fn open(&self, path: &str) -> Result<Vec<u8>, String>;

    /// Called now and then within a long file, with the share that has been read.
    async fn show_progress(&self, path: &str, share: f64);
}

/// Why a file gives no board.
#[derive(Debug)]
pub struct ReadError {
    /// It completes a sentence that starts with the file's name.
    pub message: String,
    /// The sub-sheets that are missing or at fault.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks for them again"))]
    pub sheets: Vec<String>,
}

impl From<String> for ReadError {
    fn from(message: String) -> ReadError {
        ReadError { message, sheets: Vec::new() }
    }
}

struct Progress<'a> {
    path: &'a str,
    step: f64,
    shown: f64,
}

impl<'a> Progress<'a> {
    fn new(path: &'a str, bytes: usize) -> Progress<'a> {
        Progress { path, step: PROGRESS_BYTES / bytes as f64, shown: 0.0 }
    }

    async fn report(&mut self, share: f64, folder: &impl Folder) {
        if share >= self.shown + self.step {
            self.shown = share;
            folder.show_progress(self.path, share).await;
        }
    }
}

pub async fn read(path: &str, folder: &impl Folder) -> Result<Board, ReadError> {
    let bytes = open(path, folder).await?;
    let text = decode(&bytes, Strictness::Lenient)?;
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let head =
        text.strip_prefix('(').and_then(|rest| rest.trim_start().split([' ', '\t', '\r', '\n', '(', ')']).next());
    let first_line = text.lines().next().unwrap_or_default().trim_end();
    let board = match head {
        Some("kicad_sch") => return kicad_schematic::read(path, text, folder).await,
        Some("kicad_pcb") => kicad_layout::read(path, text, folder).await,
        Some("export") => kicad_netlist::read(text),
        _ if text.starts_with("# EESchema Netlist") => kicad_netlist::read_old(text),
        _ if matches!(first_line, protel::HEADER | "[") && ending(path) != "json" => protel::read(text),
        _ if text.starts_with('<') => xml::parse(text).and_then(|document| match document.root_element() {
            root if root.has_tag_name("eagle") => eagle::read(root),
            root if root.has_tag_name("export") => Ok(kicad_netlist::read_xml(root)),
            _ => Err(foreign::describe(path, &bytes)),
        }),
        _ => Err(foreign::describe(path, &bytes)),
    };
    Ok(board?)
}

async fn open(path: &str, folder: &impl Folder) -> Result<Vec<u8>, String> {
    let bytes = folder.open(path).await?;
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

pub fn too_large() -> String {
    format!("is larger than the limit of {} MiB", MAX_BYTES >> 20)
}

pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The file's name without its ending, which a project's schematic and layout share.
pub fn stem(path: &str) -> &str {
    let name = file_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

fn ending(path: &str) -> String {
    file_name(path).rsplit_once('.').map_or("", |(_, ending)| ending).to_ascii_lowercase()
}

/// Whether the name alone says that this is a CAD file, of a kind that can be read or not.
pub fn is_cad(path: &str) -> bool {
    ENDINGS.contains(&&*ending(path)) || foreign::is_named_as_cad(path)
}

/// The files among `paths` that could be reviewed, the most telling first. Sub-sheets and backups are left out.
pub async fn candidates(paths: &[String], folder: &impl Folder) -> Vec<String> {
    if let [only] = paths {
        return vec![only.clone()];
    }
    let rank = |path: &str| ENDINGS.iter().position(|known| *known == ending(path));
    let is_backup =
        |path: &str| path.split('/').any(|name| name.starts_with(['.', '_', '~']) || name.ends_with("-backups"));
    let mut found: Vec<String> =
        paths.iter().filter(|path| rank(path).is_some() && !is_backup(path)).cloned().collect();
    let mut sub_sheets = Vec::new();
    for path in found.iter().filter(|path| ending(path) == "kicad_sch") {
        if let Ok(bytes) = open(path, folder).await
            && let Ok(text) = decode(&bytes, Strictness::Lenient)
        {
            sub_sheets.extend(kicad_schematic::sub_sheet_names(&text));
        }
    }
    let is_sub_sheet = |path: &String| sub_sheets.iter().any(|name| name == file_name(path));
    // Sheets that include each other have no root, and reading any of them says so.
    if found.iter().any(|path| ending(path) == "kicad_sch" && !is_sub_sheet(path)) {
        found.retain(|path| !is_sub_sheet(path));
    }
    found.sort_by(|a, b| rank(a).cmp(&rank(b)).then_with(|| natural_order(a, b)));
    if found.is_empty() {
        found.extend(paths.iter().find(|path| is_cad(path)).cloned());
    }
    found
}
