//! Running outside programs. One that is missing fails the test.

use std::path::{Path, PathBuf};
use std::process::Command;

/// A file under `tests/`.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(relative)
}

/// The program's standard output, once it has succeeded.
pub fn run(command: &mut Command) -> String {
    outputs(command).0
}

/// Like `run`, with the standard error too.
pub fn run_for_log(command: &mut Command) -> String {
    let (stdout, stderr) = outputs(command);
    stdout + &stderr
}

fn outputs(command: &mut Command) -> (String, String) {
    let output = command.output().unwrap_or_else(|error| missing(command, &error));
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?} failed:\n{stdout}\n{stderr}");
    (stdout, stderr)
}

pub fn missing(command: &Command, error: &std::io::Error) -> ! {
    panic!("cannot run {:?}: {error}; ensure_proof_tools in scripts/lib/proof.sh installs it", command.get_program())
}

/// Leaves a file that already holds the text alone, so that cargo does not build it again.
pub fn update(path: PathBuf, text: &str) {
    if !std::fs::read_to_string(&path).is_ok_and(|old| old == text) {
        write(path, text);
    }
}

pub fn write(path: PathBuf, text: &str) -> PathBuf {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, text).unwrap();
    path
}
