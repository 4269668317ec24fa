//! Reads design files, links and part files.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::at;
use crate::design::Evaluation;
use crate::design::file::edit;
use crate::design::file::link;
use crate::parts::{Catalogue, Part};
use crate::read::{self, Fault, Faults};

pub struct OwnParts {
    /// The built-in parts too.
    pub catalogue: Catalogue,
    /// Each own part's name and file.
    pub files: Vec<(String, Value)>,
}

impl OwnParts {
    pub fn read(paths: &[PathBuf]) -> Result<OwnParts, Faults> {
        let (mut parts, mut files, mut faults) = (Vec::<Part>::new(), Vec::new(), Vec::new());
        for path in paths {
            let found = document(path).and_then(|document| Ok((Part::read(&document)?, document)));
            match found {
                Ok((part, _)) if parts.iter().any(|other| other.name.eq_ignore_ascii_case(&part.name)) => {
                    faults.extend(in_file(path, vec![Fault::new("name", "is used by an earlier --parts file")]));
                }
                Ok((part, document)) => {
                    files.push((part.name.clone(), document));
                    parts.push(part);
                }
                Err(more) => faults.extend(in_file(path, more)),
            }
        }
        if faults.is_empty() { Ok(OwnParts { catalogue: Catalogue::with(parts), files }) } else { Err(faults) }
    }
}

fn in_file(path: &Path, faults: Faults) -> Faults {
    let place = |fault: &Fault| {
        if fault.path.is_empty() { path.display().to_string() } else { format!("{}: {}", path.display(), fault.path) }
    };
    faults.into_iter().map(|fault| Fault { path: place(&fault), ..fault }).collect()
}

fn document(path: &Path) -> Result<Value, Faults> {
    let open = || -> io::Result<Box<dyn Read>> {
        Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
    };
    let mut bytes = Vec::new();
    // One byte over the limit is enough to refuse a file, however large.
    let read = open().and_then(|source| source.take(read::MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    at("", read.map_err(|error| format!("cannot read {}: {error}", path.display())))?;
    read::document(&bytes)
}

/// Parts from `--parts` go into the design, in place of any that it carries under the same name.
pub fn design(path: &Path, own: &OwnParts) -> Result<Evaluation, Faults> {
    let mut document = match path.to_str().filter(|text| link::is_link(text) && !path.exists()) {
        Some(link) => at("", link::decode(link))?,
        None => document(path)?,
    };
    for (_, file) in &own.files {
        let carry = edit::carry_part(&document, file.clone());
        edit::apply(&mut document, &[carry]);
    }
    Evaluation::of(document)
}
