//! One firmware for a chain of unlike drivers, with joined outputs and a chip that has nothing on it.

use serde_json::{Value, json};

use crate::bench::Bench;
use crate::board::{self, Board};
use crate::scenario::{self, latched, pattern};
use crate::{hosts, micropython};

/// From the controller: two chips with single LEDs, one with nothing, and one with OUT1, 4 and 2 joined and OUT5, 6
/// and 7. Each driver has its own gain code.
pub fn mixed(part: &str) -> Board {
    let board = Board::new(part, 4);
    board.edited(|design| {
        let base = design["drivers"][0].clone();
        let driver = |name: &str, chips: usize, code: u32, loads: Value| {
            let mut driver = base.clone();
            driver.as_object_mut().unwrap().remove("chip_gain_codes");
            for (key, value) in [("name", json!(name)), ("chain", json!("leds")), ("chips", json!(chips))] {
                driver[key] = value;
            }
            if board.family.gain_codes().is_some() {
                driver["gain_code"] = code.into();
            }
            driver["loads"] = loads;
            driver
        };
        let joined = json!([{"vf": 2, "channels": 6, "joined": 3, "outputs": [1, 4, 2, 5, 6, 7]}]);
        let last = if is_matrix(&board) { base["loads"].clone() } else { joined };
        design["drivers"] = json!([
            driver("single", 2, GAINS[0], base["loads"].clone()),
            driver("spare", 1, GAINS[2], json!([])),
            driver("joined", 1, GAINS[3], last),
        ]);
    })
}

/// Its outputs cannot be joined.
fn is_matrix(board: &Board) -> bool {
    board.family.level_bits() == Some(8)
}

const GAINS: [u32; 4] = [37, 37, 11, 52];
const GROUPS: [[usize; 3]; 2] = [[1, 4, 2], [5, 6, 7]];

/// One for each family whose chips pass data on.
pub fn boards() -> Vec<Board> {
    Board::one_of_each_family(1).iter().filter(|board| board.has_pin("sdi")).map(|board| mixed(board.part)).collect()
}

/// What the chips must hold after `write(frame)`.
fn wired(board: &Board, frame: &[u32]) -> Vec<u32> {
    let mut expected = frame.to_vec();
    let each = frame.len() / board.chips;
    expected[2 * each..3 * each].fill(0);
    let last = &mut expected[3 * each..];
    for group in GROUPS.into_iter().filter(|_| !is_matrix(board)) {
        if board.family.level_bits().is_some() {
            let highest = group.map(|output| last[output]).into_iter().max().unwrap();
            group.iter().for_each(|&output| last[output] = highest);
        } else {
            let mask: u32 = group.iter().map(|output| 1 << output).sum();
            last.iter_mut().filter(|word| **word & mask != 0).for_each(|word| *word |= mask);
        }
    }
    expected
}

#[test]
fn joined_outputs_switch_together_and_an_empty_chip_stays_dark() {
    hosts::in_every_language("rust-chains", &boards(), |bench| {
        let board = bench.board;
        bench.call("init", &[]);
        let gains = if board.family.gain_codes().is_some() { &GAINS[..] } else { &[] };
        scenario::assert_initialised(board, &bench.chain, gains);
        let (count, bits) = board.family.level_bits().map_or((4, board.channels), |bits| (4 * board.channels, bits));
        let lone_output = vec![0b10000; count];
        for frame in [pattern(count, bits), lone_output] {
            bench.call("write", &frame);
            assert_eq!(latched(bench), wired(board, &frame));
        }
        bench.call("fill", &[0b100001]);
        assert_eq!(latched(bench), wired(board, &vec![0b100001; count]));
    });
}

#[test]
fn every_driver_of_a_chain_exports_the_same_firmware() {
    let design = mixed("MBI5039").design();
    for format in ["c", "hex", "vcd"] {
        let export = |name| board::ledsink(&design, &["export", "-", "--as", format, "--driver", name]);
        assert!(export("single") == export("spare") && export("spare") == export("joined"), "{format}");
    }
    let hex = mixed("MBI5039").export("hex");
    // Codes 52, 11, 37 and 37 under the word of the datasheet's p19, the farthest chip first.
    assert!(hex.contains("LE high over clocks 61-64 of 64\nB1 74 B1 4B B1 65 B1 65\n"), "{hex}");
    assert!(["single", "spare", "joined"].iter().all(|name| hex.contains(&format!("Driver: {name}"))));
}

fn pair(part: &str, near: Value, far: Value) -> Board {
    Board::new(part, 2).edited(|design| {
        design["drivers"] = json!([near, far]);
        for (driver, name) in design["drivers"].as_array_mut().unwrap().iter_mut().zip(["near", "far"]) {
            for (key, value) in [("name", json!(name)), ("chain", json!("leds")), ("rext", json!(2000))] {
                driver[key] = value;
            }
        }
    })
}

#[test]
fn each_chip_gets_its_own_word() {
    let colour = |colour| json!({"part": "MBI5124", "colour": colour});
    let threshold = |code| json!({"part": "MBI5039", "threshold_code": code});
    let boards = [pair("MBI5124", colour("red"), colour("blue")), pair("MBI5039", threshold(0), threshold(3))];
    hosts::in_every_language("rust-words", &boards, |bench| {
        // MBI5124 p12, and the MBI5039's power-on word under each threshold.
        let words = if bench.board.part == "MBI5124" { [0x7D6B, 0xED6B] } else { [0x316B, 0xF16B] };
        bench.call("init", &[]);
        assert_eq!([0, 1].map(|chip| bench.chain.config(chip)), words.map(Some));
        assert_eq!(bench.call("verify", &[]), [1]);
    });
}

/// The CAT4016 needs 800 ns after its latch, and the MBI5024 the slowest clock.
#[test]
fn unlike_parts_all_get_the_times_that_they_need() {
    let parts = ["TLC59282", "CAT4016", "MBI5024"];
    for (near, far) in parts.iter().flat_map(|near| parts.map(|far| (near, far))) {
        for model in [near, far] {
            let board = pair(model, json!({"part": near}), json!({"part": far}));
            let (changes, end) = crate::waveforms::read_vcd(&board.export("vcd"));
            let mut chain = crate::chips::Chain::new(model, 2, 5.0);
            for start in [0, end] {
                changes.iter().for_each(|&(time, pin, level)| chain.set(start + time, pin, level));
            }
            assert_eq!(chain.violations(), [], "{model} in a chain of {near} and {far}");
        }
    }
}

#[test]
fn a_design_without_leds_exports_a_driver_that_lights_every_output() {
    let host = &mut micropython::start();
    for board in Board::one_of_each_family(2) {
        let board = board.edited(|design| {
            design["drivers"][0].as_object_mut().unwrap().retain(|key, _| key != "vled" && key != "loads");
        });
        micropython::load(&board, host);
        scenario::run(&board, host);
    }
}

#[test]
fn an_output_with_nothing_on_it_is_no_fault() {
    hosts::in_every_language("rust-empty", &[mixed("MBI5039"), mixed("TLC5917")], |bench: &mut Bench| {
        let ones = (1 << bench.board.channels) - 1;
        bench.chain.state.chips[2].open = ones;
        bench.chain.state.chips[3].open = ones & !0b1111_0110;
        bench.call("init", &[]);
        bench.call("fill", &[ones]);
        let test = if bench.board.part == "MBI5039" { "test_open" } else { "read_errors" };
        assert_eq!(bench.call(test, &[]), [ones; 4]);
        bench.chain.state.chips[3].open |= 0b1110_0000;
        assert_eq!(bench.call(test, &[]), [ones, ones, ones, ones & !0b1110_0000]);
    });
}
