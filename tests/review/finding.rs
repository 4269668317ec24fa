//! Finding the circuit: parts, packages, R_ext, chains and loads.

use serde_json::json;

use crate::boards::*;

#[test]
fn a_sound_board_gives_its_current_and_no_finding() {
    let review = Board::sound().review("");
    assert_eq!((review.status, review.findings()), (0, vec![]));
    assert_eq!((&review.chip()["part"], &review.chip()["package"]), (&json!("TLC5916"), &json!("D")));
    // The datasheet's law at the power-on gain: 1.25 V / 1 kΩ × 15.
    near(&review.chip()["amps"], 0.01875, 2e-4);
    assert_eq!(review.driver()["references"], json!({"chips": ["U1"], "rext": ["R1"]}));
    assert_eq!(review.loads(), json!([{"outputs": [0, 1, 2, 3, 4, 5, 6, 7], "leds": 1, "drop": "none"}]));
}

#[test]
fn a_part_is_known_by_its_number_however_it_is_written() {
    for (value, part, is_guess) in [
        ("tlc5917idr", "TLC5917", false),
        ("TLC 5916", "TLC5916", false),
        ("Driver_TLC5916 left digits", "TLC5916", false),
        ("TLC5916/7", "TLC5916", true),
        ("TCL5916", "TLC5916", true),
    ] {
        let review = Board::sound().valued("U1", value).review("");
        assert_eq!(review.chip()["part"], part, "{value}");
        assert_eq!(review.questions().contains(&format!("value U1 ~ {part}")), is_guess, "{value}");
    }
}

#[test]
fn a_namesake_is_not_taken_for_a_known_part() {
    for value in ["TLC59161", "TLC59116FIPWR", "STP08CP05MTR"] {
        let review = Board::sound().valued("U1", value).review("");
        assert_eq!(review.findings(), ["warn unknown-driver U1"], "{value}");
        assert_eq!((review.status, &review.json["chips"], &review.json["design"]), (0, &json!([]), &json!(null)));
        says(review.message(), "--parts FILE");
    }
}

#[test]
fn an_own_part_is_found_and_goes_into_the_design() {
    let folder = tempfile::tempdir().unwrap();
    let own = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/datasheets/TLC5916.json")).unwrap();
    std::fs::write(folder.path().join("own.json"), own.replace("TLC5916", "STP08CP05")).unwrap();
    let review =
        Board::sound().valued("U1", "STP08CP05MTR").review(&format!("--parts {}/own.json", folder.path().display()));
    assert_eq!(review.findings(), NONE);
    assert_eq!(review.json["design"]["parts"][0]["name"], "STP08CP05");
}

#[test]
fn a_module_on_a_header_is_no_chip() {
    let review = Board::powered().with("J2", "MAX7219", HEADER, "+5V GND DATA LE CLK").review("");
    assert_eq!(review.findings(), ["warn no-driver", "note not-checked J2"]);
}

#[test]
fn the_package_comes_from_the_footprint_or_is_asked() {
    for (footprint, package) in [
        ("DIP16", "N"),
        ("lib:SOP65P640X120-16N", "PW"),
        ("TSSOP-16_L5.0-W4.4-P0.65-LS6.4-BL", "PW"),
        ("own:TLC5916IPWR", "PW"),
    ] {
        let review = Board::sound().on_footprint("U1", footprint).review("");
        assert_eq!((&review.chip()["package"], review.findings()), (&json!(package), vec![]), "{footprint}");
    }
    let unknown = Board::sound().on_footprint("U1", "");
    // The TSSOP has the highest θJA in the datasheet.
    assert!(unknown.review("").questions().contains(&"package TLC5916 ~ PW".into()));
    assert_eq!(unknown.review("--package U1=N").chip()["package"], "N");
    assert_eq!(unknown.valued("U1", "TLC5916IDR").review("").chip()["package"], "D");
}

#[test]
fn rext_is_read_as_it_is_written() {
    for (value, ohms) in [
        ("R 3.3kOhm", 3300.0),
        ("4K7", 4700.0),
        ("0603 470R 1%", 470.0),
        ("2,2 k", 2200.0),
        ("680E", 680.0),
        ("325.5", 325.5),
        ("1kΩ/0.1W", 1e3),
    ] {
        assert_eq!(Board::sound().valued("R1", value).review("").chip()["rext_ohms"], ohms, "{value}");
    }
    assert_eq!(Board::sound().valued("R1", "1k 5%").review("").driver()["rext"], "1 kΩ ±5 %");
}

#[test]
fn rext_without_a_value_is_asked() {
    for value in ["R", "R2", "", "1k-10k"] {
        let review = Board::sound().valued("R1", value).review("");
        assert_eq!(
            (review.status, &review.chip()["rext_ohms"], review.findings()),
            (0, &json!(null), vec![]),
            "{value}"
        );
        assert_eq!(review.questions()[0], "rext U1");
    }
    let two = Board::sound().valued("R1", "R").tlc5916(2, "SDO1").valued("R2", "R");
    assert_eq!(two.review("").questions()[..2], ["rext U1", "rail +5V ~ 5 V"]);
    assert_eq!(two.review("--rext U1=720").json["chips"][1]["rext_ohms"], 720.0);
}

#[test]
fn rext_may_be_a_pair_or_have_a_trimmer() {
    let rext = |board: Board| board.review("").driver()["rext"].clone();
    let series = Board::sound().resistor("R1", "619", "REXT1 MID");
    assert_eq!(rext(series.clone().resistor("R2", "82.5", "MID GND")), "619 Ω + 82.5 Ω");
    assert_eq!(rext(Board::sound().resistor("R2", "37k4", "GND REXT1")), "1 kΩ || 37.4 kΩ");
    let trimmer = |nets| series.clone().with("RV1", "502", "Potentiometer_THT:Potentiometer_Bourns_3296W", nets);
    assert_eq!(rext(trimmer("MID GND GND")), "619 Ω + 0..5 kΩ");
    assert_eq!(rext(trimmer("- MID GND")), "619 Ω + 0..5 kΩ");
    // With its wiper open it is a fixed resistor.
    assert_eq!(rext(trimmer("MID - GND")), "619 Ω + 5 kΩ");
    // 619 + (1k || 3k)
    assert_eq!(rext(series.resistor("R2", "1k", "MID GND").resistor("R3", "3k", "MID GND")), "1.369 kΩ");
}

#[test]
fn spare_positions_for_rext_are_not_guessed_silently() {
    let blank = Board::sound().resistor("R2", "R2", "REXT1 GND").review("");
    assert_eq!(blank.questions()[0], "rext U1 ~ 1 kΩ");
    let three = Board::sound().resistor("R2", "1k", "REXT1 GND").resistor("R3", "1k", "REXT1 GND");
    assert_eq!((&three.review("").chip()["rext_ohms"], &*three.review("").questions()[0]), (&json!(null), "rext U1"));
    let chosen = three.review("--value R2=DNP --value R3=DNP");
    assert_eq!((&chosen.chip()["rext_ohms"], &*chosen.questions()[0]), (&json!(1e3), "rail +5V ~ 5 V"));
}

#[test]
fn a_jumper_that_switches_rext_is_asked_about() {
    let board = Board::sound().resistor("R2", "3k", "REXT1 MID").with(
        "JP1",
        "",
        "Jumper:SolderJumper-2_P1.3mm_Open",
        "MID GND",
    );
    assert_eq!(board.review("").questions()[0], "rext U1 ~ 1 kΩ");
    assert_eq!(board.review("--value JP1=0").chip()["rext_ohms"], 750.0);
}

#[test]
fn links_join_nets_but_never_two_supplies() {
    let board = Board::sound().wire("U1", 16, "LOGIC").with("FB1", "600R", "Inductor_SMD:L_0603", "LOGIC +5V");
    let review = board.wire("U1", 13, "OPT").resistor("R8", "0", "OPT GND").resistor("R9", "0R", "OPT +5V").review("");
    assert_eq!((review.findings(), &review.driver()["vdd"]), (vec![], &json!("5 V")));
}

#[test]
fn chains_follow_the_data_and_not_the_references() {
    let board =
        Board::powered().tlc5916(3, "DATA").tlc5916(1, "DAMPED").resistor("R9", "33", "SDO3 DAMPED").tlc5916(2, "SDO1");
    let review = board.review("");
    assert_eq!(review.json["chains"], json!([["U3", "U1", "U2"]]));
    assert_eq!(review.driver()["references"], json!({"chips": ["U3", "U1", "U2"], "rext": ["R3", "R1", "R2"]}));
    assert_eq!(review.driver()["loads"], json!([]));
}

#[test]
fn unlike_chips_are_drivers_of_one_chain() {
    let design = Board::sound().tlc5916(2, "SDO1").review("").json["design"].take();
    assert_eq!(design["drivers"].as_array().unwrap().len(), 2);
    assert!(
        design["drivers"][0]["chain"].is_string() && design["drivers"][0]["chain"] == design["drivers"][1]["chain"]
    );
}

#[test]
fn a_panel_with_more_leds_than_a_list_holds_keeps_every_reference() {
    let mut board = Board::powered().wire("J1", 3, "SDO0");
    for chip in 1..=130 {
        board = board.tlc5916(chip, &format!("SDO{}", chip - 1));
        for output in 0..8 {
            board = board.led(&format!("D{chip}_{output}"), &format!("O{chip}_{output} +5V"));
        }
    }
    let review = board.review("");
    let drivers = review.json["design"]["drivers"].as_array().unwrap();
    let leds: usize =
        drivers.iter().map(|driver| driver["loads"][0]["references"]["leds"].as_array().unwrap().len()).sum();
    assert_eq!((review.findings(), leds, &drivers[0]["chain"]), (vec![], 1040, &drivers[1]["chain"]));
}

#[test]
fn a_chain_runs_through_a_shift_register() {
    let register = "- - - - - - - GND ONWARD +5V CLK LE OE SDO1 - +5V";
    let review = Board::sound().with("U9", "74HCT595", SOIC16, register).tlc5916(2, "ONWARD").review("");
    assert_eq!((&review.json["chains"], review.findings()), (&json!([["U1", "U2"]]), vec!["note chain U1 U9".into()]));
}

#[test]
fn strings_are_counted_whichever_pad_is_the_cathode() {
    let board = Board::bare().with("J2", "", HEADER, "+12V_LED GND").led("D1", "O1_0 A").led("D2", "B A").resistor(
        "R5",
        "100",
        "B +12V_LED",
    );
    let review = board.with("TP1", "", "TestPoint:TestPoint_Pad", "A").led("D3", "+5V O1_3").review("");
    let expected = json!([
        {"outputs": [0], "leds": 2, "vled": "12 V", "drop": {"resistor": "100 Ω"}},
        {"outputs": [3], "leds": 1, "vled": "5 V", "drop": "none"},
    ]);
    assert_eq!(review.loads(), expected);
    assert_eq!(review.driver()["loads"][0]["references"], json!({"leds": ["D1", "D2"], "drop": ["R5"]}));
}

#[test]
fn joined_outputs_and_parallel_strings() {
    let board = Board::bare()
        .wire("U1", 5, "GND")
        .wire("U1", 7, "O1_1")
        .wire("U1", 8, "O1_1")
        .led("D1", "O1_1 +5V")
        .led("D2", "O1_1 +5V");
    let review = board.review("");
    assert_eq!(review.findings(), NONE);
    assert_eq!(review.loads(), json!([{"outputs": [1, 2, 3], "joined": 3, "parallel": 2, "leds": 1, "drop": "none"}]));
}

#[test]
fn a_resistor_on_the_common_anode_is_shared() {
    let board =
        Board::bare().led("D1", "O1_0 COM").led("D2", "O1_1 COM").led("D3", "O1_2 COM").resistor("R5", "22", "COM +5V");
    assert_eq!(board.review("").loads(), json!([{"outputs": [0, 1, 2], "leds": 1, "drop": {"shared": "22 Ω"}}]));
}

#[test]
fn a_pull_up_is_no_series_resistor() {
    let pulled = Board::bare().resistor("R5", "10k", "O1_0 +5V");
    assert_eq!(pulled.review("").loads(), json!([{"outputs": [0], "leds": 0, "drop": {"resistor": "10000 Ω"}}]));
    let plain = json!([{"outputs": [0], "leds": 1, "drop": "none"}]);
    assert_eq!(pulled.clone().led("D1", "O1_0 +5V").review("").loads(), plain);
    assert_eq!(pulled.valued("R5", "R").with("P1", "OUT0", HEADER, "O1_0 +5V").review("").loads(), plain);
}

#[test]
fn a_connector_called_led_leads_off_the_board() {
    let board =
        Board::bare().with("LED0", "CONN_4", "OSTTA04", "O1_0 O1_1 O1_2 VAA").with("J2", "LED1", HEADER, "O1_3 O1_4");
    let review = board.review("");
    assert_eq!(review.questions(), ["rail +5V ~ 5 V", "rail V_LED", "vf U1", "leds U1 ~ 1"]);
    let answered = board.review("--rail V_LED=12 --vf U1=3.1 --leds U1=3");
    assert_eq!(answered.loads(), json!([{"outputs": [0, 1, 2, 3, 4], "leds": 3, "vf": "3.1 V", "drop": "none"}]));
    assert_eq!(answered.driver()["vled"], "12 V");
}

#[test]
fn each_colour_of_an_rgb_led_is_asked_even_across_chips() {
    let board = Board::bare().tlc5916(2, "SDO1").with("D1", "LED_ARGB", "LED_SMD:LED_PLCC4", "+5V O1_7 O2_0 O2_1");
    assert_eq!(board.review("").questions()[1..], ["vf D1.2", "vf D1.3", "vf D1.4"]);
    let drivers = &board.review("--vf D1=3.1 --vf D1.2=2").json["design"]["drivers"];
    assert_eq!((&drivers[0]["loads"][0]["vf"], &drivers[1]["loads"][0]["vf"]), (&json!("2 V"), &json!("3.1 V")));
}

#[test]
fn six_pad_rgb_leds_form_strings() {
    for (first, second) in
        [("O1_0 O1_1 O1_2 B G R", "R G B +5V +5V +5V"), ("O1_0 R O1_1 G O1_2 B", "R +5V G +5V B +5V")]
    {
        let board =
            Board::bare().with("D1", "RGB", "LED_SMD:LED_5050", first).with("D2", "RGB", "LED_SMD:LED_5050", second);
        let loads = board.review("").loads();
        assert_eq!(loads, json!([0, 1, 2].map(|output| json!({"outputs": [output], "leds": 2, "drop": "none"}))));
    }
}

#[test]
fn a_display_is_known_by_its_wiring() {
    let review =
        Board::bare().with("U7", "3651A", "own:3651A", "O1_0 O1_1 +5V O1_2 O1_3 O1_4 O1_5 +5V O1_6 -").review("");
    assert_eq!(review.loads(), json!([{"outputs": [0, 1, 2, 3, 4, 5, 6], "leds": 1, "drop": "none"}]));
    assert_eq!(review.questions()[1], "vf U7");
}

#[test]
fn a_matrix_on_transistors_has_its_scan() {
    let mut board = Board::bare().with("J2", "", HEADER, "G0 G1 G2");
    for row in 0..3 {
        board = board.with(&format!("Q{row}"), "AO3401", "Package_TO_SOT_SMD:SOT-23", &format!("G{row} +5V ROW{row}"));
        board = board
            .led(&format!("D{row}0"), &format!("O1_0 ROW{row}"))
            .led(&format!("D{row}1"), &format!("COLUMN ROW{row}"));
    }
    let review = board.resistor("R5", "47", "O1_1 COLUMN").review("--vswitch Q0=0.2");
    assert_eq!(
        ["scan", "vled", "vswitch"].map(|key| &review.driver()[key]),
        [&json!(3), &json!("5 V"), &json!("0.2 V")]
    );
    assert_eq!(
        review.loads(),
        json!([{"outputs": [0], "leds": 1, "drop": "none"}, {"outputs": [1], "leds": 1, "drop": {"resistor": "47 Ω"}}])
    );
}

/// Four digits on DIG 0 to 3, with the pin numbers of the datasheet's first page.
pub fn max7219() -> Board {
    let pins = "DATA D0 - GND - D2 D3 - GND - D1 LE CLK A F B G ISET +5V C E DP D -";
    let board = Board::powered()
        .with("U1", "MAX7219CNG+", "Package_DIP:DIP-24_W7.62mm", pins)
        .resistor("R1", "28k", "ISET +5V");
    board.with("DS1", "CC56-12SRWA", "Display_7Segment:CC56-12SRWA", "E D DP C G D3 B D2 D1 F A D0")
}

#[test]
fn a_matrix_part_scans_the_digits_in_use() {
    let review = max7219().review("--vf DS1=2");
    assert_eq!(review.findings(), NONE);
    assert_eq!(
        (&review.driver()["scan"], &review.driver()["vled"], &review.driver()["loads"][0]["channels"]),
        (&json!(4), &json!(null), &json!(8))
    );
    // The datasheet's table of R_SET: 28.0 kΩ gives 20 mA at 2 V.
    near(&review.chip()["amps"], 0.020, 1e-4);
}

/// A TLC59108 in TSSOP-20, with the nets of A0 to A3.
pub fn tlc59108(board: Board, n: u32, address: &str) -> Board {
    let pins = format!("REXT{n} {address} - - GND - - - - GND - - GND +5V CLK DATA +5V");
    let board = board.with(&format!("U{n}"), "TLC59108IPWR", "Package_SO:TSSOP-20_4.4x6.5mm_P0.65mm", &pins);
    board.resistor(&format!("R{n}"), "1k", &format!("REXT{n} GND"))
}

#[test]
fn an_address_comes_from_its_pins() {
    let board = tlc59108(tlc59108(Board::powered(), 1, "+5V GND PULL GND"), 2, "GND +5V GND GND")
        .resistor("R9", "10k", "PULL +5V");
    let review = board.review("");
    // The datasheet's address is 100 A3 A2 A1 A0.
    assert_eq!((&review.driver()["addresses"], review.findings()), (&json!([0x45, 0x42]), vec![]));
    let jumpered = board.with("JP1", "", "Jumper:SolderJumper-2_P1.3mm_Open", "PULL GND");
    assert!(jumpered.review("").questions().contains(&"address U1 ~ a free one".into()));
    assert_eq!(jumpered.review("--address U1=0x41").chip()["address"], 0x41);
}
