//! What is checked is what is exported: the models get the pin voltages of a design's own corners, and every detection
//! function of its export is run.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::bench::{Bench, Host};
use crate::board::{self, Board};
use crate::chips::{Corner, Fault, PinVolts};
use crate::{c, hosts, micropython};

const SHORTED_LED_VOLTS: f64 = 0.3;
/// MBI5039 datasheet p15.
const TEST_AMPS: f64 = 0.25e-3;

fn results(board: &Board) -> Value {
    let all: Value = serde_json::from_slice(&board::ledsink(&board.design(), &["design", "-", "--json"])).unwrap();
    all["drivers"][0].clone()
}

fn board(part: &str, mut driver: Value) -> Board {
    (driver["name"], driver["part"]) = ("leds".into(), part.into());
    let in_message = part == "MBI5039" && matches!(driver["detection"].as_str(), Some("in-message" | "both"));
    Board { in_message, custom: Some(json!({"drivers": [driver]})), ..Board::new(part, 1) }
}

fn span(min: f64, max: f64) -> Value {
    json!({"min": min, "max": max})
}

fn random_board(random: &mut Rng) -> Board {
    let part = random.choice(["MBI5039", "MBI5039", "MBI5039", "MBI5039", "TLC5917", "TLC5927", "TLC5916"]).unwrap();
    let (leds, vf) = (random.u32(1..=2), random.choice([2.0, 3.0, 3.0]).unwrap());
    let vled = f64::from(leds) * vf + 0.6 + 2.2 * random.f64();
    let mut loads = Vec::new();
    for _ in 0..random.u32(1..=2) {
        let (low, spread) = (vf - 0.2 * random.f64(), 0.3 * random.f64());
        let drop = [json!("none"), json!("none"), json!("auto"), json!({"resistor": random.u32(10..80)})];
        loads.push(json!({
            "channels": random.u32(1..=4), "leds": leds, "vf": span(low, low + spread), "vf_short": SHORTED_LED_VOLTS,
            "vf_test": span(low - 0.45, low + spread - 0.35), "drop": random.choice(drop),
        }));
    }
    let (vdd, tolerance) = (random.choice([3.3, 5.0, 5.0]).unwrap(), random.choice([0.0, 0.02, 0.05]).unwrap());
    let mut driver = json!({
        "current": format!("{} mA", random.u32(10..=30)), "loads": loads,
        "vdd": span(vdd * (1.0 - tolerance), vdd * (1.0 + tolerance)), "vled": span(vled * 0.98, vled * 1.02),
    });
    if part == "MBI5039" {
        if let Some(mode) =
            random.choice([None, Some("off"), Some("in-message"), Some("compulsory"), Some("both")]).unwrap()
        {
            driver["detection"] = mode.into();
        }
        if random.u8(..5) == 0 {
            driver["threshold_code"] = random.u32(..4).into();
        }
    }
    board(part, driver)
}

/// The highest pin voltages against the lowest threshold, or the other way round. Only the lit pins of healthy strings
/// and the resistors come from the results.
fn corner(board: &Board, results: &Value, high_pins: bool) -> Corner {
    let driver = &board.design()["drivers"][0];
    let (up, down) = if high_pins { ("max", "min") } else { ("min", "max") };
    let number = |value: &Value| value.as_f64().unwrap();
    let (mut lit, mut dark) = (Vec::new(), Vec::new());
    for (load, solved) in driver["loads"].as_array().unwrap().iter().zip(results["loads"].as_array().unwrap()) {
        let ohms = solved["drop_ohms"].as_f64().unwrap_or(0.0) * if high_pins { 0.99 } else { 1.01 };
        let pin = |vf: &Value, amps: f64, shorts: f64| {
            let string = (number(&load["leds"]) - shorts) * number(&vf[down]) + shorts * SHORTED_LED_VOLTS;
            number(&driver["vled"][up]) - string - ohms * amps
        };
        let amps = number(&(if solved["regulated"] == true { solved } else { results })[format!("{down}_amps")]);
        let healthy = number(&solved[format!("vds_{up}")]);
        for _ in 0..load["channels"].as_u64().unwrap() {
            lit.push(PinVolts { healthy, shorted: pin(&load["vf"], amps, 1.0).max(healthy) });
            let [healthy, shorted] = [0.0, 1.0].map(|shorts| pin(&load["vf_test"], TEST_AMPS, shorts));
            dark.push(PinVolts { healthy, shorted });
        }
    }
    Corner { vdd: number(&driver["vdd"][down]), high_threshold: !high_pins, lit, dark }
}

struct Detector {
    function: &'static str,
    mode: &'static str,
    faults: &'static [&'static str],
}

fn detectors(board: &Board) -> Vec<Detector> {
    let faults: &[&str] = if board.part == "TLC5916" { &["open"] } else { &["open", "short"] };
    let all = [
        Detector { function: "test_open", mode: "compulsory", faults: &["open"] },
        Detector { function: "test_short", mode: "compulsory", faults: &["short"] },
        Detector { function: "read_errors", mode: "in-message", faults },
    ];
    all.into_iter().filter(|detector| board.functions().iter().any(|(name, _)| *name == detector.function)).collect()
}

/// Whether healthy LEDs read healthy at both corners, and each fault on the first and the last output is found.
fn reads_rightly(bench: &mut Bench, results: &Value, detector: &Detector) -> bool {
    let ones = (1u32 << bench.board.channels) - 1;
    let mut is_right = true;
    for high_pins in [false, true] {
        let corner = corner(bench.board, results, high_pins);
        let ends = [0, corner.lit.len() - 1];
        bench.chain.state.corner = Some(corner);
        for fault in [None].into_iter().chain(detector.faults.iter().map(Some)) {
            let chip = &mut bench.chain.state.chips[0];
            (chip.open, chip.short) = (0, 0);
            let mut expected = ones;
            for (&fault, output) in fault.into_iter().flat_map(|fault| ends.map(|output| (fault, output))) {
                bench.chain.inject(0, if fault == "open" { Fault::Open(output) } else { Fault::Short(output) });
                expected &= !(1 << output);
            }
            // In-message detection reports on the frame before.
            for _ in 0..2 {
                bench.now += 1000;
                bench.call("fill", &[ones]);
            }
            is_right &= bench.call(detector.function, &[]) == [expected];
        }
    }
    is_right
}

/// The comments of an export as running text, split where the code starts.
fn comments(source: &str) -> (String, String) {
    let is_comment = |line: &&str| line.trim_start().starts_with(['/', '#']) && !line.starts_with("#include");
    let text = |lines: Vec<&str>| {
        let words = lines.iter().flat_map(|line| line.trim_start_matches([' ', '/', '#']).split_whitespace());
        words.collect::<Vec<_>>().join(" ")
    };
    let rest = source.lines().skip_while(is_comment).filter(is_comment);
    (text(source.lines().take_while(is_comment).collect()), text(rest.collect()))
}

/// For each function, whether it is said to work.
fn prove(board: &Board, format: &str, host: &mut Host) -> Vec<bool> {
    println!("{format}: {}", board.design());
    let (results, (header, body)) = (results(board), comments(&board.export(format)));
    let bench = &mut Bench::new(board, host);
    bench.call("init", &[]);
    let word = bench.chain.config(0);
    let mut verdicts = Vec::new();
    for detector in detectors(board) {
        let verdict = |fault: &&str| {
            let mut tests = results["fault_tests"].as_array().unwrap().iter();
            tests.find(|test| test["fault"] == *fault && test["mode"] == detector.mode).unwrap()["works"] == true
        };
        let works = detector.faults.iter().all(verdict);
        let warning = format!("{} cannot work on this board", detector.function);
        assert_eq!([header.contains(&warning), body.contains(&warning)], [!works; 2], "{warning}");
        let is_right = reads_rightly(bench, &results, &detector);
        assert!(is_right || !works, "{} misreads: {}", detector.function, results["fault_tests"]);
        // The model does not know how far a lit pin's current falls, but a test in the dark is not doubted in vain.
        assert!(is_right == works || detector.mode == "in-message", "{warning}, yet it does");
        assert_eq!(bench.chain.config(0), word, "{} left another word", detector.function);
        verdicts.push(works);
    }
    assert_eq!(bench.chain.violations(), []);
    verdicts
}

#[test]
fn every_detection_function_works_at_the_corners_or_is_said_not_to() {
    let rounds: u64 = std::env::var("LEDSINK_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let (folder, python) = (tempfile::tempdir().unwrap(), &mut micropython::start());
    let mut verdicts = Vec::new();
    for seed in 0..40 * rounds {
        let board = random_board(&mut Rng::with_seed(seed));
        verdicts.extend(if seed % 4 == 0 {
            prove(&board, "c", &mut c::start(&board, "c", folder.path()))
        } else {
            micropython::load(&board, python);
            prove(&board, "micropython", python)
        });
    }
    let working = verdicts.iter().filter(|&&works| works).count();
    println!("{working} of {} functions are said to work", verdicts.len());
    assert!(working > verdicts.len() / 3 && working < verdicts.len() * 9 / 10, "both outcomes must be well tried");
}

/// Lit, a healthy pin has 0.95 to 1.05 V. At 0.25 mA the resistor drops nothing, and it has up to 3.43 V.
fn application_note() -> Board {
    let load = json!({
        "channels": 16, "leds": 1, "vf": span(2.2, 2.3), "vf_test": span(1.8, 2.0), "drop": {"resistor": 100},
        "vf_short": SHORTED_LED_VOLTS,
    });
    let (vdd, vled) = (span(5.0, 5.0), span(5.25, 5.25));
    board("MBI5039", json!({"current": "20 mA", "vdd": vdd, "vled": vled, "detection": "in-message", "loads": [load]}))
}

#[test]
fn the_short_test_takes_the_application_notes_threshold_and_restores_the_word() {
    let results = results(&application_note());
    hosts::in_every_language("rust-detection", &[application_note()], |bench| {
        bench.call("init", &[]);
        let word = bench.chain.config(0).unwrap();
        // Under threshold 3, which is 3.65 V, every healthy pin would read as shorted.
        assert!(word >> 14 < 3);
        for detector in detectors(bench.board) {
            assert!(reads_rightly(bench, &results, &detector), "{}", detector.function);
            assert_eq!(bench.chain.config(0), Some(word));
        }
    });
}

/// Red LEDs on 5 V leave up to 3.85 V on a healthy pin at 0.25 mA, and the highest threshold starts at 3.55 V.
#[test]
fn where_no_threshold_suits_the_function_stays_and_everything_says_so() {
    let board = board("MBI5039", json!({"vled": "5V ±5%", "loads": [{"vf": "1.8..2.2V"}], "current": "20mA"}));
    for format in ["c", "c-spi", "arduino", "rust", "micropython"] {
        let source = board.export(format);
        let (header, body) = comments(&source);
        for text in [header, body] {
            assert!(text.contains("test_short cannot work on this board (short test, compulsory mode)"), "{source}");
            assert!(text.contains("3.85 V") && !text.contains("test_open cannot"), "{source}");
        }
        assert!(source.contains("test_short(") && !source.contains("read_errors"), "{source}");
    }
    let text = String::from_utf8(board::ledsink(&board.design(), &["design", "-"])).unwrap();
    assert!(text.contains("test_short cannot work on this board"), "{text}");
}

#[test]
fn every_threshold_of_the_word_is_shown_with_its_mode() {
    let printed =
        |board: &Board, arguments: &[&str]| String::from_utf8(board::ledsink(&board.design(), arguments)).unwrap();
    let design = printed(&application_note(), &["design", "-"]).split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(design.contains("is for in-message mode. For compulsory mode, test_short writes threshold 3"), "{design}");
    // Bits B..A turn in-message detection on.
    for (word, mode) in [("0x716B", "compulsory mode only"), ("0x756B", "in-message and compulsory mode")] {
        let output =
            std::process::Command::new(env!("CARGO_BIN_EXE_ledsink")).args(["decode", "MBI5039", word]).output();
        let text = String::from_utf8(output.unwrap().stdout).unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(text.contains(mode), "{text}");
    }
}
