//! The worked example of docs/review.md shows what the command prints. `LEDSINK_UPDATE=1` rewrites it.

use std::fs;
use std::path::Path;

use crate::boards::*;

#[test]
fn the_worked_example_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/review.md")).unwrap();
    let mut pieces = page.split("```console\n$ ledsink review ");
    let mut expected = pieces.next().unwrap().to_owned();
    let mut statuses = Vec::new();
    for piece in pieces {
        let (command, rest) = (piece.lines().next().unwrap(), &piece[piece.find("```").unwrap()..]);
        let (board, flags) = command.split_once(' ').unwrap_or((command, ""));
        let output = run(&root.join(board), flags);
        let shown = output.text.split("\nWhat this rests on").next().unwrap();
        expected += &format!("```console\n$ ledsink review {command}\n{shown}{rest}");
        statuses.push(output.status);
    }
    assert_eq!(statuses, [1, 1]);
    if std::env::var_os("LEDSINK_UPDATE").is_some() {
        fs::write(root.join("docs/review.md"), &expected).unwrap();
    } else {
        assert!(
            page == expected,
            "docs/review.md is out of date; run: LEDSINK_UPDATE=1 cargo test --test review example"
        );
    }
}
