//! Each wiring fault gives one finding, which names its references and nets.

use crate::boards::*;
use crate::finding::{max7219, tlc59108};

#[track_caller]
fn finds(board: Board, finding: &str, words: &str) {
    let review = board.review("");
    assert_eq!(review.findings(), [finding]);
    says(review.message(), words);
    assert_eq!(review.status, i32::from(finding.starts_with("fail")), "{}", review.json["result"]);
}

#[test]
fn rext_missing_or_on_the_wrong_rail() {
    finds(Board::sound().wire("R1", 2, "+5V"), "fail rext-return U1 R1", "to +5V");
    finds(Board::sound().without("R1"), "fail rext-return U1", "has no resistor");
    finds(Board::sound().valued("R1", "DNP"), "fail rext-return U1 R1", "not fitted");
    finds(Board::sound().wire("R1", 2, "-"), "fail rext-return U1 R1", "leads nowhere");
    finds(Board::sound().valued("R1", "0R"), "fail rext-return U1", "straight on GND");
    finds(
        Board::sound().tlc5916(2, "SDO1").without("R2").wire("U2", 15, "REXT1"),
        "fail rext-return U1 U2 R1",
        "share one",
    );
    finds(max7219().wire("R1", 2, "GND"), "fail rext-return U1 R1", "its supply, +5V");
}

#[test]
fn a_value_that_expects_another_current() {
    finds(Board::sound().valued("R1", "1k0=30mA"), "warn rext-value U1 R1", "says 30 mA");
    assert_eq!(Board::sound().valued("R1", "1k0=19mA").review("").findings(), NONE);
}

#[test]
fn pins_on_no_net() {
    for pin in [1, 2, 3, 4, 16] {
        finds(Board::sound().wire("U1", pin, "-"), "fail unconnected-input U1", &format!("(pin {pin}) is on no net"));
    }
    // A net with one pad is no net, and a label with a slip in it makes one.
    finds(Board::sound().wire("U1", 3, "CLOCK"), "fail unconnected-input U1", "(pin 3) is on no net");
    finds(
        Board::sound().tlc5916(2, "SDO1").wire("J1", 4, "-"),
        "fail unconnected-input U1 U2",
        "on CLK, which nothing drives",
    );
    finds(
        Board::sound().wire("U1", 16, "VDD").wire("C1", 1, "VDD"),
        "fail unconnected-input U1",
        "on VDD, which nothing feeds",
    );
    finds(
        Board::sound().wire("U1", 3, "X").resistor("R9", "10k", "X GND"),
        "fail unconnected-input U1",
        "only pulled to GND",
    );
}

#[test]
fn a_fragment_is_not_blamed_for_its_named_signals() {
    finds(Board::sound().without("J1"), "note not-checked", "come from elsewhere");
    assert_eq!(Board::sound().without("J1").wire("U1", 3, "-").review("").findings()[0], "fail unconnected-input U1");
}

#[test]
fn pins_on_the_wrong_rail() {
    finds(Board::sound().wire("U1", 13, "+5V"), "fail tied-pin U1", "always off");
    finds(Board::sound().wire("U1", 16, "GND"), "fail tied-pin U1", "(pin 16) is on GND");
    finds(tlc5940().wire("U1", 2, "GND"), "fail tied-pin U1", "needs pulses");
    finds(Board::sound().wire("U1", 14, "GND"), "warn tied-pin U1", "is an output");
    assert_eq!(Board::sound().wire("U1", 13, "GND").review("").findings(), NONE);
}

#[test]
fn broken_chains() {
    finds(Board::sound().tlc5916(2, "-"), "fail unconnected-input U2 U1", "the chain is broken");
    finds(Board::sound().tlc5916(2, "DATA").wire("U2", 14, "SDO1"), "fail chain U1 U2", "tied together on SDO1");
    finds(Board::sound().tlc5916(2, "SDO1").wire("U1", 2, "SDO2"), "fail chain U1 U2", "a loop");
    finds(Board::sound().tlc5916(2, "SDO1").wire("U2", 3, "LE").wire("U2", 4, "CLK"), "fail chain U2 U1", "crossed");
}

#[test]
fn decoupling_and_a_floating_oe_are_notes() {
    finds(Board::sound().tlc5916(2, "SDO1").without("C1"), "note decoupling U1 U2", "+5V has no capacitor");
    finds(Board::sound().wire("U1", 13, "-"), "note floating-oe U1", "(pin 13)");
}

#[test]
fn leds_without_a_supply() {
    finds(Board::sound().wire("D3", 2, "-"), "warn load U1 D3", "no supply is found behind D3, on OUT2");
    finds(Board::sound().wire("D3", 2, "COM").wire("D4", 2, "COM"), "warn load U1 D3 D4", "no supply");
    finds(Board::sound().wire("D3", 2, "GND"), "fail load U1 D3", "OUT2");
}

#[test]
fn outputs_on_what_is_not_understood() {
    finds(
        Board::bare().with("U5", "PC817", "Package_DIP:DIP-4_W7.62mm", "+5V O1_0 GND OE"),
        "warn not-checked U1 U5",
        "OUT0 from U5",
    );
    finds(Board::sound().tlc5916(2, "SDO1").wire("U2", 5, "O1_0"), "warn load U1 U2", "tied together");
    finds(Board::bare().wire("U1", 5, "+5V"), "note load U1", "straight on OUT0");
}

const HTSSOP28: &str = "Package_SO:HTSSOP-28-1EP_4.4x9.7mm_P0.65mm_EP2.85x5.4mm";

/// By the datasheet's pin numbers for the PWP package, with the thermal pad last.
fn tlc5940() -> Board {
    let pins = format!("GND OE LE CLK DATA GND O0 {} - - CLK +5V REXT +5V GND", "- ".repeat(15));
    Board::powered().with("U1", "TLC5940", HTSSOP28, &pins).resistor("R1", "2k", "REXT GND").led("D1", "O0 +5V")
}

#[test]
fn the_pin_numbers_of_another_package() {
    assert_eq!(tlc5940().review("").findings(), NONE);
    let as_dip = format!("{} - - CLK +5V REXT +5V GND OE LE CLK DATA GND O0", "- ".repeat(15));
    for footprint in [HTSSOP28, "SSOP28"] {
        finds(
            tlc5940().with("U1", "TLC5940", footprint, &as_dip),
            "fail footprint U1",
            "pin numbers of the TLC5940 in NT",
        );
    }
    assert_eq!(tlc5940().with("U1", "TLC5940", "DIP-28__300", &as_dip).review("").findings(), NONE);
    finds(
        tlc5940().on_footprint("U1", "Package_DIP:DIP-28_W7.62mm"),
        "fail footprint U1",
        "pin numbers of the TLC5940 in PWP",
    );
}

#[test]
fn the_pitch_of_another_package() {
    finds(Board::sound().valued("U1", "TLC5916IPWR"), "warn footprint U1", "a pitch of 1.27 mm, not 0.65 mm");
    let tiny = Board::sound().valued("U1", "TLC5916IPWR").on_footprint("U1", "Package_SO:MSOP-16_3x4mm_P0.5mm");
    finds(tiny, "fail footprint U1", "takes none of");
    finds(
        Board::sound().on_footprint("U1", "Package_SO:SOIC-16W_7.5x10.3mm_P1.27mm"),
        "warn footprint U1",
        "takes none of",
    );
}

#[test]
fn pin_numbers_of_no_package_are_one_finding() {
    let scrambled = "O1_0 O1_1 O1_2 O1_3 O1_4 +5V GND DATA CLK LE OE - REXT1 O1_5 O1_6 O1_7";
    finds(Board::sound().with("U1", "TLC5916", SOIC16, scrambled), "fail footprint U1", "not where they belong");
}

#[test]
fn an_open_thermal_pad() {
    finds(tlc5940().wire("U1", 29, "-"), "warn thermal-pad U1", "on no net");
    finds(tlc5940().wire("U1", 29, "+5V"), "warn thermal-pad U1", "on +5V");
}

#[test]
fn a_thermal_pad_that_shares_the_number_of_a_ground_pin() {
    let board =
        tlc5940().on_footprint("U1", "own:TLC5940PWP").layout().replace("(pad \"29\" smd rect (net \"GND\"))", "MORE");
    assert_eq!(review_text("a.kicad_pcb", board.replace("MORE", ""), "").findings(), ["note thermal-pad U1"]);
    let placed = |x| format!("(pad \"1\" smd rect (at {x} 0) (net \"GND\"))");
    let with = |pads: String| {
        review_text("a.kicad_pcb", board.replace("(pad \"1\" smd rect (net \"GND\"))", "").replace("MORE", &pads), "")
    };
    assert_eq!(with(placed(3)).findings(), ["warn thermal-pad U1"]);
    assert_eq!(with(placed(0) + &placed(3)).findings(), NONE);
}

#[test]
fn addresses_that_clash_or_float() {
    let one = tlc59108(Board::powered(), 1, "GND GND GND GND");
    finds(tlc59108(one.clone(), 2, "GND GND GND GND"), "fail address U1 U2", "0x40, on DATA");
    assert_eq!(tlc59108(one.clone(), 2, "GND GND GND GND").wire("U2", 19, "LE").review("").findings(), NONE);
    // The datasheet reserves 1001 000 for all-call.
    finds(one.clone().wire("U1", 5, "+5V"), "fail address U1", "0x48");
    finds(one.wire("U1", 2, "-"), "fail unconnected-input U1", "A0 (pin 2) floats");
}

#[test]
fn a_driver_that_we_lack_is_checked_by_the_usual_pinout() {
    let review = Board::sound().valued("U1", "STP08CP05").wire("R1", 2, "+5V").review("");
    assert_eq!(review.findings(), ["warn unknown-driver U1", "warn rext-return U1 R1"]);
    says(review.json["findings"][1]["message"].as_str().unwrap(), "usual pinout");
}
