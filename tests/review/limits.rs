//! Files that are damaged, too large or too deep, and sheets that lead where they should not.

use std::fs;
use std::path::Path;

use crate::boards::*;

#[track_caller]
fn refuses(output: Output, words: &str) {
    assert_eq!(output.status, 2, "{}", output.text);
    says(&output.errors, words);
}

fn sheet(children: &[&str]) -> String {
    let child = |file: &&str| format!("(sheet (property \"Sheetname\" \"s\") (property \"Sheetfile\" {file:?}))");
    format!("(kicad_sch (version 20250114) {})", children.iter().map(child).collect::<String>())
}

fn write(folder: &Path, name: &str, text: &str) {
    fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
    fs::write(folder.join(name), text).unwrap();
}

#[test]
fn damaged_files() {
    let (layout, xml, protel) = (Board::sound().layout(), Board::sound().xml_netlist(), Board::sound().protel());
    refuses(run_text("a.kicad_pcb", &layout[..layout.len() - 3], ""), "is cut short");
    refuses(
        run_text("a.kicad_pcb", layout.replacen("\n(footprint", ")\n(footprint", 1), ""),
        "closes it before its end, at line 1",
    );
    refuses(run_text("a.xml", &xml[..xml.len() / 2], ""), "is damaged XML");
    refuses(run_text("a.net", &protel[..protel.len() - 4], ""), "is cut short");
    refuses(run(Path::new("no-such.kicad_pcb"), ""), "no-such.kicad_pcb: is missing");
    refuses(
        run_text("a.kicad_sch", "(kicad_sch (symbol (lib_id \"lost:Part\")))", ""),
        "lacks the drawing of the symbol lost:Part",
    );
}

#[test]
fn too_large_or_too_deep() {
    let folder = tempfile::tempdir().unwrap();
    fs::File::create(folder.path().join("a.kicad_pcb")).unwrap().set_len((64 << 20) + 1).unwrap();
    refuses(run(&folder.path().join("a.kicad_pcb"), ""), "larger than the limit of 64 MiB");
    for head in ["zone", "footprint"] {
        refuses(
            run_text("a.kicad_pcb", format!("(kicad_pcb ({head} {}", "(a ".repeat(100_000)), ""),
            "more than 64 levels deep",
        );
    }
    refuses(
        run_text("a.brd", format!("<eagle>{}{}</eagle>", "<a>".repeat(100_000), "</a>".repeat(100_000)), ""),
        "more than 64 levels deep",
    );
    refuses(run_text("a.brd", "<!DOCTYPE eagle [<!ENTITY a \"b\">]><eagle>&a;</eagle>", ""), "XML entities");
}

#[test]
fn sheets_that_include_each_other_or_multiply() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "a.kicad_sch", &sheet(&["b.kicad_sch"]));
    write(folder.path(), "b.kicad_sch", &sheet(&["./x/../a.kicad_sch"]));
    refuses(run(&folder.path().join("a.kicad_sch"), ""), "include each other: a.kicad_sch > b.kicad_sch > a.kicad_sch");
    refuses(run(folder.path(), ""), "include each other");
    for level in 0..20 {
        let next = format!("{}.kicad_sch", level + 1);
        write(folder.path(), &format!("{level}.kicad_sch"), &sheet(&[&*next; 10][..if level < 19 { 10 } else { 0 }]));
    }
    refuses(run(&folder.path().join("0.kicad_sch"), ""), "more than 10000 of them");
    let module = "<module name=\"m\"><sheets><sheet><moduleinsts><moduleinst name=\"i\" module=\"m\"/></moduleinsts></sheet></sheets></module>";
    let eagle = format!(
        "<eagle><drawing><schematic><modules>{module}</modules>{}</schematic></drawing></eagle>",
        &module[17..module.len() - 9]
    );
    refuses(run_text("a.sch", eagle, ""), "modules that include each other");
}

#[test]
fn a_sub_sheet_outside_the_folder_is_read_only_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    let (root, outside) = (folder.path().join("project/a.kicad_sch"), folder.path().join("outside.kicad_sch"));
    write(folder.path(), "outside.kicad_sch", &Board::sound().schematic());
    let mut paths = vec!["../outside.kicad_sch", "..\\outside.kicad_sch", outside.to_str().unwrap()];
    write(folder.path(), "project/sheets/inside.kicad_sch", &sheet(&["../beside.kicad_sch"]));
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&outside, folder.path().join("project/link.kicad_sch")).unwrap();
        paths.push("link.kicad_sch");
    }
    for path in paths {
        fs::write(&root, sheet(&[path])).unwrap();
        refuses(run(&root, ""), "outside the project's folder; give --allow-outside");
        says(&run(&root, "--allow-outside").text, "TLC5916");
    }
    fs::write(&root, sheet(&["sheets/inside.kicad_sch"])).unwrap();
    refuses(run(&root, ""), "has a sub-sheet, beside.kicad_sch, that is missing");
    write(folder.path(), "project/beside.kicad_sch", &Board::sound().schematic());
    says(&run(&root, "").text, "TLC5916");
}

#[test]
fn a_driver_that_a_design_cannot_hold_is_left_out_and_the_others_are_checked() {
    let board = Board::sound().tlc5916(2, "SDO1").led("D9", "O2_0 K9").resistor("R9", "2M2", "K9 +5V");
    for (board, key) in [(board.clone(), "resistor"), (board.valued("R9", "220").valued("R2", "22M"), "rext")] {
        let review = board.review("");
        assert_eq!(review.findings(), ["warn not-checked U2"]);
        says(review.message(), &format!("a design cannot hold this circuit: \"{key}\" must be from"));
        assert_eq!(review.driver()["name"], "U1");
    }
}

#[test]
fn a_board_that_a_design_cannot_hold_leaves_every_driver_out() {
    let layers: String = (1..=40).map(|layer| format!("({layer} \"In{layer}.Cu\" signal)")).collect();
    let board = format!("(layers {layers}) (gr_rect (start 0 0) (end 50 50) (layer \"Edge.Cuts\"))\n(footprint");
    let review = review_text("a.kicad_pcb", Board::sound().layout().replacen("(footprint", &board, 1), "");
    assert_eq!(review.findings(), ["warn not-checked U1"]);
    says(review.message(), "\"layers\" must be from 1 to 32");
    assert!(review.json["design"].is_null());
}
