//! The rules of docs/architecture.md that the compiler does not hold.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.file_stem().unwrap() == "tests" {
            continue;
        } else if path.is_dir() {
            files.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[test]
fn each_layer_uses_only_those_above_it() {
    let root = fs::read_to_string(src().join("lib.rs")).unwrap();
    let layers: Vec<&str> = root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert!(layers.len() >= 10);
    for (index, layer) in layers.iter().enumerate() {
        for path in sources(&src().join(layer)) {
            let code = fs::read_to_string(&path).unwrap();
            for below in &layers[index + 1..] {
                assert!(!code.contains(&format!("crate::{below}")), "{} uses {below}", path.display());
            }
        }
    }
}

#[test]
fn only_the_protocols_and_the_part_schema_name_a_family() {
    let may_name = ["protocol", "parts/schema", "parts/validate"].map(|folder| src().join(folder));
    for path in sources(&src()).iter().filter(|path| !may_name.iter().any(|folder| path.starts_with(folder))) {
        let code = fs::read_to_string(path).unwrap().replace("Topic::Protocol", "");
        assert!(!code.contains("Protocol::"), "{} names a family; ask `Part::abilities`", path.display());
    }
}
