//! Every reader gives the same review, and each takes its format's quirks.

use serde_json::json;

use crate::boards::*;

#[test]
fn every_format_gives_the_same_review() {
    let board = Board::sound()
        .tlc5916(2, "SDO1")
        .wire("R2", 2, "+5V")
        .wire("U2", 3, "-")
        .led("D9", "O2_0 A")
        .resistor("R9", "47", "A +5V");
    let expected = board.review("--vf D1=3");
    assert_eq!(expected.findings(), ["fail rext-return U2 R2", "fail unconnected-input U2"]);
    for (name, text) in [
        ("board.kicad_sch", board.schematic()),
        ("board.net", board.netlist()),
        ("board.xml", board.xml_netlist()),
        ("board.NET", board.protel()),
        ("board.txt", board.protel_2()),
        ("board.brd", board.eagle_layout()),
    ] {
        assert_eq!(review_text(name, text, "--vf D1=3").json, expected.json, "{name}");
    }
}

#[test]
fn encodings() {
    let board = Board::sound().valued("R1", "1k ±5%").protel();
    let utf16: Vec<u8> = format!("\u{feff}{board}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = board.chars().map(|c| u8::try_from(c).unwrap()).collect();
    for bytes in [utf16, latin1, format!("\u{feff}{board}").into_bytes()] {
        assert_eq!(review_text("board.net", bytes, "").driver()["rext"], "1 kΩ ±5 %");
    }
}

#[test]
fn a_kicad_4_layout() {
    let review = review_file("kicad4.kicad_pcb", "");
    assert_eq!(review.findings(), NONE);
    // Only the pads' pitch tells the package.
    assert_eq!([&review.chip()["ref"], &review.chip()["package"]], ["#1", "PW"]);
    // A 40 × 20 mm rectangle with a half circle on its right side.
    assert_eq!(review.json["design"]["pcb"], json!({"size": "50 x 20 mm", "layers": 4}));
}

#[test]
fn outlines_of_later_layouts() {
    for (shapes, size) in [
        (
            "(gr_rect (start 10 10) (end 90 50) (layer \"Edge.Cuts\")) (gr_line (start 0 0) (end 200 0) (layer \"F.SilkS\"))",
            "80 x 40 mm",
        ),
        ("(gr_circle (center 50 50) (end 50 80) (layer \"Edge.Cuts\"))", "60 x 60 mm"),
        ("(gr_arc (start 0 0) (mid 20 -20) (end 40 0) (layer \"Edge.Cuts\"))", "40 x 20 mm"),
        (
            "(gr_poly (pts (xy 0 0) (xy 30 0) (arc (start 30 0) (mid 40 10) (end 30 20))) (layer \"Edge.Cuts\"))",
            "40 x 20 mm",
        ),
        ("(footprint \"shield\" (at 5 5 90) (fp_rect (start 0 0) (end 70 50) (layer \"Edge.Cuts\")))", "50 x 70 mm"),
    ] {
        let layout = Board::sound().layout().replacen('\n', shapes, 1);
        assert_eq!(review_text("board.kicad_pcb", layout, "").json["design"]["pcb"]["size"], size, "{shapes}");
    }
}

#[test]
fn a_part_that_is_marked_as_not_fitted() {
    let layout =
        Board::sound().resistor("R2", "100", "REXT1 GND").layout().replace("\"100\")", "\"100\") (attr smd dnp)");
    assert_eq!(review_text("board.kicad_pcb", layout, "").chip()["rext_ohms"], 1e3);
}

#[test]
fn a_netlist_from_before_2013() {
    let review = review_file("old.net", "");
    assert_eq!((review.findings(), &review.chip()["rext_ohms"]), (vec![], &json!(720.0)));
}

/// The sheet is used twice. It has a turned and a mirrored symbol, a hidden power pin, a label and a junction along a
/// wire, a wire that only crosses, and a bus whose members have other names inside.
#[test]
fn a_schematic_with_a_sheet_used_twice() {
    let review = review_file("panel/panel.kicad_sch", "");
    assert_eq!((review.findings(), &review.json["chains"]), (vec![], &json!([["U101", "U201"]])));
    assert_eq!(review.driver()["references"], json!({"chips": ["U101", "U201"], "rext": ["R101", "R201"]}));
    assert_eq!(review.driver()["loads"][0]["references"]["leds"], json!(["D101", "D201"]));
    assert_eq!(review_file("panel", "").json, review.json);
}

#[test]
fn a_sub_sheet_alone_is_not_blamed_for_its_ports() {
    assert_eq!(review_file("panel/digit.kicad_sch", "").findings(), ["note decoupling U101"]);
}

/// Its driver is drawn with a 74595's symbol, in a module that is used twice.
#[test]
fn an_eagle_schematic() {
    let review = review_file("eagle.sch", "");
    assert_eq!((review.findings(), &review.json["chains"]), (vec![], &json!([["A:U1", "B:U1"]])));
    assert_eq!([&review.chip()["part"], &review.chip()["package"], &review.chip()["rext"]], ["TLC5917", "N", "1 kΩ"]);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let files: [(&str, &[u8], &str); 9] = [
        ("a.sch", b"EESchema Schematic File Version 4\n", "from KiCad 5 or earlier: review the project's .kicad_pcb"),
        ("a.brd", b"PCBNEW-BOARD Version 1\n", "before KiCad 4"),
        ("a.brd", b"\x10\x80\x32\x00", "Eagle 5 or earlier"),
        ("a.SchDoc", b"\xD0\xCF\x11\xE0", "Netlist For Project > Protel"),
        ("a.json", b"{\"editorVersion\": \"6.5\"}", "an EasyEDA file"),
        ("a.kicad_pro", b"{}", "project's settings"),
        ("a.kicad_pcb", b"version https://git-lfs", "git lfs pull"),
        ("a.lbr", b"<eagle><drawing><library/></drawing></eagle>", "an Eagle library"),
        ("a.kicad_pcb", b"", "is empty"),
    ];
    for (name, bytes, words) in files {
        let output = run_text(name, bytes, "");
        assert_eq!(output.status, 2);
        says(&output.errors, words);
    }
}
