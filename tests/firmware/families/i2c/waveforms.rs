//! The VCD, timed against the datasheets, replayed into the models and decoded by sigrok; and the pictures.

use std::process::Command;

use serde_json::Value;

use super::bench::{Bus, Transfer};
use super::board::Board;
use super::{data, scenario};
use crate::tools;

/// The least times in nanoseconds, from the TLC59116's table (p7). `high` is the ISSI parts' where theirs is longer.
struct Mode {
    hertz: u32,
    bus_free: u64,
    start_hold: u64,
    stop_setup: u64,
    data_setup: u64,
    low: u64,
    high: u64,
}

const MODES: [Mode; 3] = [
    Mode { hertz: 100_000, bus_free: 4700, start_hold: 4000, stop_setup: 4000, data_setup: 250, low: 4700, high: 4000 },
    Mode { hertz: 400_000, bus_free: 1300, start_hold: 600, stop_setup: 600, data_setup: 100, low: 1300, high: 700 },
    Mode { hertz: 1_000_000, bus_free: 500, start_hold: 260, stop_setup: 260, data_setup: 50, low: 500, high: 260 },
];

/// The levels from one moment on.
#[derive(Clone, Copy)]
struct Sample {
    time: u64,
    scl: bool,
    sda: bool,
}

fn read_vcd(vcd: &str) -> Vec<Sample> {
    let (head, body) = vcd.split_once("$enddefinitions $end\n").unwrap();
    assert!(head.contains("$timescale 1 ns $end"));
    let code =
        |name: &str| head.lines().find_map(|line| line.strip_prefix("$var wire 1 ")?.strip_suffix(name)).unwrap();
    let (scl, sda) = (code(" SCL $end"), code(" SDA $end"));
    let mut samples = vec![Sample { time: 0, scl: true, sda: true }];
    for line in body.lines() {
        let last = samples.last_mut().unwrap();
        match line.split_at(1) {
            ("#", time) => {
                let next = Sample { time: time.parse().unwrap(), ..*last };
                samples.push(next);
            }
            (level, code) if code == scl => last.scl = level == "1",
            (level, code) if code == sda => last.sda = level == "1",
            _ => panic!("unknown line {line}"),
        }
    }
    samples
}

/// Hands each transfer to the bus. The error names the first rule of the mode that the waveform breaks.
fn replay(samples: &[Sample], mode: &Mode, bus: &mut Bus) -> Result<(), &'static str> {
    let (mut scl_edge, mut sda_edge, mut last_rise) = (0, 0, None);
    let mut bits = Vec::new();
    for pair in samples.windows(2) {
        let (was, Sample { time, scl, sda }) = (pair[0], pair[1]);
        let keep = |since: u64, least: u64, rule| if time - since >= least { Ok(()) } else { Err(rule) };
        match (was.scl, scl) {
            _ if scl != was.scl && sda != was.sda => return Err("data hold"),
            (false, true) => {
                keep(scl_edge, mode.low, "low time")?;
                keep(sda_edge, mode.data_setup, "data setup")?;
                if let Some(last) = last_rise.replace(time) {
                    keep(last, 1_000_000_000 / u64::from(mode.hertz), "clock rate")?;
                }
                bits.push(sda);
            }
            (true, false) if bits.is_empty() => keep(sda_edge, mode.start_hold, "START hold")?,
            (true, false) => keep(scl_edge, mode.high, "high time")?,
            (true, true) if was.sda && !sda => {
                keep(sda_edge, mode.bus_free, "bus free time")?;
                bus.now = time;
            }
            (true, true) if sda && !was.sda => {
                keep(scl_edge, mode.stop_setup, "STOP setup")?;
                let Transfer { address, bytes } = transfer(&std::mem::take(&mut bits)).ok_or("framing")?;
                assert_eq!(bus.write(address, &bytes), 1 + bytes.len());
            }
            _ => {}
        }
        scl_edge = if scl == was.scl { scl_edge } else { time };
        sda_edge = if sda == was.sda { sda_edge } else { time };
    }
    if bits.is_empty() { Ok(()) } else { Err("framing") }
}

/// From SDA at each rise of SCL, the one before the STOP included; `None` unless it is an acknowledged write.
fn transfer(bits: &[bool]) -> Option<Transfer> {
    let byte = |bits: &[bool]| (!bits[8]).then(|| bits[..8].iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)));
    let bytes: Vec<u8> = bits.chunks_exact(9).map(byte).collect::<Option<_>>()?;
    let (first, rest) = bytes.split_first()?;
    (bits.len() % 9 == 1 && first & 1 == 0).then(|| Transfer { address: first >> 1, bytes: rest.to_vec() })
}

fn mode(hertz: u32) -> &'static Mode {
    MODES.iter().find(|mode| mode.hertz == hertz).unwrap()
}

/// Each part is asked for 1 MHz, and must get the fastest clock that it allows.
#[test]
fn the_vcd_keeps_the_timing_and_initialises_every_part() {
    let mut cases: Vec<(Board, u32)> = Board::every_part().into_iter().map(|board| (board, 1_000_000)).collect();
    cases.push((Board::own_part("TLC59108"), 100_000));
    for (board, hertz) in cases {
        let board = Board { hertz: Some(hertz), ..board };
        let mut bus = Bus::of(&board);
        let outcome = replay(&read_vcd(&board.export("vcd")), mode(hertz.min(board.part.fastest_hertz)), &mut bus);
        assert_eq!(outcome, Ok(()), "{board:?}");
        assert!(bus.transfers.len() >= 4 * board.chips());
        scenario::assert_initialised(&board, &bus, &board.gains());
    }
}

#[test]
fn a_waveform_that_breaks_a_time_is_caught() {
    let board = Board { hertz: Some(400_000), ..Board::new("SN3218") };
    let samples = read_vcd(&board.export("vcd"));
    let outcome = |samples: &[Sample], mode| replay(samples, &mode, &mut Bus::of(&board));
    let fast = || Mode { ..*mode(400_000) };
    assert_eq!(outcome(&samples, fast()), Ok(()));
    for (stricter, rule) in [
        (Mode { hertz: 399_000, ..fast() }, "clock rate"),
        (Mode { low: 1301, ..fast() }, "low time"),
        (Mode { high: 1201, ..fast() }, "high time"),
        (Mode { bus_free: 1301, ..fast() }, "bus free time"),
        (Mode { start_hold: 1201, ..fast() }, "START hold"),
        (Mode { stop_setup: 1201, ..fast() }, "STOP setup"),
        (Mode { data_setup: 1001, ..fast() }, "data setup"),
    ] {
        assert_eq!(outcome(&samples, stricter), Err(rule));
    }
    assert_eq!(outcome(&samples[..20], fast()), Err("framing"));
}

fn sigrok(board: &Board) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let file = tools::write(folder.path().join("init.vcd"), &board.export("vcd"));
    let mut sigrok = Command::new("sigrok-cli");
    sigrok.args(["-I", "vcd:downsample=20", "-P", "i2c:scl=SCL:sda=SDA"]);
    let output =
        tools::run(sigrok.args(["-A", "i2c=start:address-write:data-write:nack:stop:warnings", "-i"]).arg(file));
    output.lines().map(|line| line.split_once(": ").unwrap().1.to_owned()).filter(|line| line != "Write").collect()
}

#[test]
fn sigrok_reads_the_writes_back() {
    for board in [Board::new("IS31FL3733"), Board { hertz: Some(1_000_000), ..Board::own_part("TLC59108") }] {
        let mut expected = Vec::new();
        for Transfer { address, bytes } in data::replay_binary(&board, &board.design()).transfers {
            expected.extend(["Start".into(), format!("Address write: {address:02X}")]);
            expected.extend(bytes.iter().map(|byte| format!("Data write: {byte:02X}")));
            expected.push("Stop".into());
        }
        assert_eq!(sigrok(&board), expected);
    }
    // SN3218 datasheet p6-8: init begins with a write to the reset register.
    assert_eq!(sigrok(&Board::new("SN3218"))[..3], ["Start", "Address write: 54", "Data write: 17"]);
}

/// A symbol takes 20 µs. As WaveDrom draws it, SDA changes in the middle of one, and a clock is high in its first half.
fn drawn_samples(document: &Value) -> Vec<Sample> {
    let wave = |name: &str| {
        let lane = document["signal"].as_array().unwrap().iter().find(|lane| lane["name"] == name).unwrap();
        let mut symbols = lane["wave"].as_str().unwrap().as_bytes().to_vec();
        for index in 1..symbols.len() {
            if symbols[index] == b'.' {
                symbols[index] = symbols[index - 1];
            }
        }
        symbols
    };
    let mut samples = vec![Sample { time: 0, scl: true, sda: true }];
    for (time, (clock, data)) in (1..).map(|index| index * 20_000).zip(wave("SCL").into_iter().zip(wave("SDA"))) {
        let (scl, sda) = (samples.last().unwrap().scl, data == b'h');
        samples.push(Sample { time: time - 9000, scl, sda });
        samples.push(Sample { time, scl: clock != b'l', sda });
        samples.push(Sample { time: time + 10_000, scl: clock == b'h', sda });
    }
    samples
}

#[test]
fn the_wavejson_holds_the_first_chips_writes_and_renders() {
    let board = Board::new("TLC59108");
    let mut document: Value = serde_json::from_str(&board.export("wavedrom")).unwrap();
    // The clearing of the PWM registers is the one write with bytes left out.
    for lane in document["signal"].as_array_mut().unwrap() {
        assert_eq!(lane["wave"].as_str().unwrap().matches('|').count(), usize::from(lane["name"] != "Step"));
        lane["wave"] = lane["wave"].as_str().unwrap().replace('|', "").into();
    }
    let mut bus = Bus::of(&board);
    assert_eq!(replay(&drawn_samples(&document), mode(100_000), &mut bus), Ok(()));
    let mut expected = data::replay_binary(&board, &board.design()).transfers[..5].to_vec();
    expected[2].bytes.truncate(5);
    assert_eq!(bus.transfers, expected);

    let folder = tempfile::tempdir().unwrap();
    let source = Board::full_bus().export("wavedrom");
    assert!(source.len() < 4000);
    let file = tools::write(folder.path().join("wave.json"), &source);
    let svg = tools::run(Command::new(tools::path("node_modules/.bin/wavedrom")).arg("--input").arg(file));
    assert!(
        [">SCL<", ">SDA<", ">Write to 0x08<"].iter().all(|text| svg.contains(text)) && !svg.contains("href=\"#xxx\"")
    );
}
