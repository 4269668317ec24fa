//! The VCD, replayed into the models and decoded by sigrok, and the WaveJSON, replayed and rendered by WaveDrom.

use std::collections::HashMap;
use std::process::Command;

use serde_json::Value;

use crate::board::Board;
use crate::chips::{Chain, Pin};
use crate::{scenario, tools};

fn pin(name: &str) -> Option<Pin> {
    let pins = [Pin::Clk, Pin::Sdi, Pin::Le, Pin::Oe, Pin::Vprg, Pin::En];
    ["CLK", "SDI", "LE", "OE", "VPRG", "EN"].iter().position(|known| *known == name).map(|index| pins[index])
}

/// Each change with its time, and the time at the end.
pub fn read_vcd(vcd: &str) -> (Vec<(u64, Pin, bool)>, u64) {
    let (head, body) = vcd.split_once("$enddefinitions $end\n").unwrap();
    assert!(head.contains("$timescale 1 ns $end"));
    let mut pins = HashMap::new();
    for line in head.lines() {
        if let ["$var", "wire", "1", code, name, "$end"] = line.split(' ').collect::<Vec<_>>()[..] {
            pins.insert(code, pin(name).unwrap());
        }
    }
    let (mut changes, mut now) = (Vec::new(), 0);
    for line in body.lines() {
        match line.split_at(1) {
            ("#", time) => now = time.parse().unwrap(),
            (level, code) => changes.push((now, pins[code], level == "1")),
        }
    }
    (changes, now)
}

#[test]
fn the_vcd_initialises_every_part() {
    for board in [Board::all(), Board::every_part(1)].concat() {
        println!("{board:?}");
        let (changes, end) = read_vcd(&board.export("vcd"));
        let mut chain = Chain::new(board.part, board.model_chips(), board.vdd);
        // Twice, as init is safe to repeat.
        for start in [0, end] {
            changes.iter().for_each(|&(time, pin, level)| chain.set(start + time, pin, level));
            chain.advance(start + end);
            scenario::assert_initialised(&board, &chain, &board.gains());
        }
        if board.has_pin("oe") {
            assert!(changes.contains(&(0, Pin::Oe, true)));
            assert!(matches!(changes.last(), Some((_, Pin::Oe, false))));
        }
    }
}

#[test]
fn a_slow_design_clock_sets_the_period() {
    let (changes, _) = read_vcd(&Board { clock: Some(2e6), ..Board::new("MBI5039", 1) }.export("vcd"));
    let rises: Vec<u64> = changes.iter().filter(|change| change.1 == Pin::Clk && change.2).map(|c| c.0).collect();
    assert_eq!(rises.len(), 32);
    assert!(rises[..16].windows(2).all(|pair| pair[1] - pair[0] == 500));
}

pub fn sigrok(board: &Board, decoder: &str, annotation: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let file = tools::write(folder.path().join("init.vcd"), &board.export("vcd"));
    let mut sigrok = Command::new("sigrok-cli");
    let output = tools::run(sigrok.args(["-I", "vcd", "-P", decoder, "-A", annotation, "-i"]).arg(file));
    output.lines().map(|line| line.split_once(": ").unwrap().1.to_owned()).collect()
}

#[test]
fn sigrok_reads_the_bytes_back() {
    let spi = |part, chips, options| {
        sigrok(&Board::new(part, chips), &format!("spi:clk=CLK:mosi=SDI{options}"), "spi=mosi-data").join(" ")
    };
    // Codes 31, 2 and 37, the farthest chip first, and then the zeros.
    assert_eq!(spi("MBI5039", 3, ""), "B1 5F B1 42 B1 65 00 00 00 00 00 00");
    // With LE as the select, only the last four bits of 0x65 are left.
    assert_eq!(spi("MBI5039", 3, ":cs=LE:cs_polarity=active-high:wordsize=4"), "05");
    assert_eq!(spi("MBI5124", 1, ""), "ED 6B 00 00");
    assert_eq!(spi("CS8819", 3, ""), "00 00 00");
    assert_eq!(spi("TLC5940", 1, ":cs=VPRG:cs_polarity=active-high:wordsize=6"), ["25"; 16].join(" "));
}

#[test]
fn sigrok_counts_the_pulses() {
    let counts = sigrok(&Board::new("BL8582", 1), "counter:data=EN:data_edge=rising", "counter=edge_count");
    assert_eq!(counts, ["1", "2", "3", "4", "5", "6"]);
}

/// Plays one symbol every 10 µs, with the clock rising in its middle.
fn replay(board: &Board, document: &Value) -> Chain {
    let lane = |lane: &Value| Some((pin(lane["name"].as_str()?)?, lane["wave"].as_str()?.as_bytes().to_vec()));
    let mut lanes: Vec<(Pin, Vec<u8>)> = document["signal"].as_array().unwrap().iter().filter_map(lane).collect();
    let mut chain = Chain::new(board.part, board.chips, board.vdd);
    let length = lanes[0].1.len();
    for index in 0..length {
        let time = index as u64 * 10_000;
        for (pin, wave) in &mut lanes {
            if wave[index] == b'.' {
                wave[index] = wave[index - 1];
            }
            chain.set(time, *pin, wave[index] == b'h');
        }
        chain.set(time + 5000, Pin::Clk, lanes[0].1[index] == b'p');
    }
    chain.advance(length as u64 * 10_000 + 50_000);
    chain
}

#[test]
fn the_wavejson_of_a_short_chain_initialises_it() {
    for (part, chips) in [("CAT4016", 3), ("MBI5039", 3), ("MBI5124", 3), ("TLC5917", 3), ("BL8582", 1), ("MAX7221", 3)]
    {
        let board = Board::new(part, chips);
        let document = serde_json::from_str(&board.export("wavedrom")).unwrap();
        scenario::assert_initialised(&board, &replay(&board, &document), &board.gains());
    }
}

#[test]
fn wavedrom_renders_every_protocol() {
    let folder = tempfile::tempdir().unwrap();
    for board in Board::one_of_each_family(1024) {
        let source = board.export("wavedrom");
        assert!(source.len() < 12_000, "{} is not elided", board.part);
        let file = tools::write(folder.path().join("wave.json"), &source);
        let svg = tools::run(Command::new(tools::path("node_modules/.bin/wavedrom")).arg("--input").arg(file));
        let wires = board.family.pins().iter().map(|name| name.to_uppercase()).filter(|name| pin(name).is_some());
        for text in wires.chain(["Step".into()]) {
            assert!(svg.contains(&format!(">{text}<")), "{} lacks {text}", board.part);
        }
        // WaveDrom draws a symbol that it does not know as undefined.
        assert!(!svg.contains("href=\"#xxx\""), "{}", board.part);
        if board.part == "MBI5039" {
            assert!(svg.contains(">16384<"));
        }
    }
}
