//! Embeds every part file in datasheets/, without its white space, so that adding a part needs no Rust change.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=datasheets");
    let mut paths = fs::read_dir("datasheets")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let mut lines = String::new();
    for path in paths {
        let part: serde_json::Value =
            serde_json::from_slice(&fs::read(&path)?).map_err(|error| format!("{}: {error}", path.display()))?;
        lines += &format!("{part}\n");
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("parts.jsonl"), lines)?)
}
