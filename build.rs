//! Embeds every file in datasheets/ and examples/, one to a line, so that adding one needs no Rust change.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;

fn embed(folder: &str, line: fn(&Value) -> String) -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={folder}");
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let mut lines = String::new();
    for path in paths {
        let file = serde_json::from_slice(&fs::read(&path)?).map_err(|error| format!("{}: {error}", path.display()))?;
        lines += &line(&file);
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join(format!("{folder}.txt")), lines)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    // With its name in front, a part can be found without being parsed.
    embed("datasheets", |part| format!("{}\t{part}\n", part["name"].as_str().unwrap_or_default()))?;
    embed("examples", |design| format!("{design}\n"))
}
