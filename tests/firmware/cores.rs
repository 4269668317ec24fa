//! The sketch on ESP32, ESP8266 and RP2040, against the stand-in for their cores in `hosts/Arduino.h`, and the pins
//! that the MicroPython example gives for them.

use std::path::Path;
use std::process::Command;

use crate::bench::{self, Bench, Host};
use crate::board::Board;
use crate::chips::Rule;
use crate::{arduino, tools};

pub const ALL: [&str; 3] = ["ARDUINO_ARCH_ESP32", "ARDUINO_ARCH_ESP8266", "ARDUINO_ARCH_RP2040"];

/// `core` is the macros that it defines, with spaces between them.
pub fn start(sketch: &str, board: &Board, core: &str, folder: &Path) -> Host {
    let wire = |pin: &&str| format!("wire({}_PIN, '{}');", pin.to_uppercase(), bench::letter(pin));
    let wires: String = board.family.pins().iter().map(wire).collect();
    let source = tools::write(folder.join("sketch.cpp"), &format!("{sketch}\nvoid wire_pins() {{ {wires} }}\n"));
    let mut gcc = Command::new("g++");
    gcc.args(["-Wall", "-Wextra", "-Werror"]).args(core.split(' ').map(|name| format!("-D{name}")));
    tools::run(gcc.arg("-I").arg(tools::path("firmware/hosts")).arg(source).arg("-o").arg(folder.join("sketch")));
    Host::start(&mut Command::new(folder.join("sketch")))
}

/// The chips wake with garbage in their latches, and `simulate` fails if any of it is ever shown.
#[test]
fn the_sketch_keeps_to_free_pins_and_starts_dark_on_every_core() {
    let folder = tempfile::tempdir().unwrap();
    for board in Board::one_of_each_family(2) {
        let sketch = board.export("arduino");
        let later_esp32 = (board.family.pins().len() > 4).then_some("ARDUINO_ARCH_ESP32 CONFIG_IDF_TARGET_ESP32C3");
        for core in ALL.into_iter().chain(later_esp32) {
            println!("{core}");
            let mut broken = arduino::simulate(&board, &mut start(&sketch, &board, core, folder.path()), 1);
            // Its moment of /OE low is shorter than a datasheet allows, but there is nothing to show.
            broken.retain(|&rule| !(core == "ARDUINO_ARCH_RP2040" && rule == Rule::EnableTiming));
            assert_eq!(broken, []);
        }
    }
}

#[test]
fn writing_oe_before_its_mode_flashes_the_leds_on_an_esp32_and_an_rp2040() {
    let (board, folder) = (Board::new("MBI5026", 2), tempfile::tempdir().unwrap());
    let naive = "digitalWrite(OE_PIN, HIGH); pinMode(OE_PIN, OUTPUT);";
    let sketch = board.export("arduino").replace("pinMode(OE_PIN, INPUT_PULLUP);", naive);
    let flashes = ALL.map(|core| {
        let host = &mut start(&sketch, &board, core, folder.path());
        let mut bench = Bench::new(&board, host);
        bench.call("run", &[1]);
        bench.chain.lit_unwritten()
    });
    assert_eq!(flashes, [true, false, true]);
}

#[test]
fn the_micropython_example_keeps_to_free_pins() {
    // As in `hosts/Arduino.h`. The ESP8266's 15 is free only for a wire that is low at boot.
    let esp32 = [4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33];
    for board in Board::one_of_each_family(1) {
        let module = board.export("micropython");
        let (_, table) = module.split_once("pin    ESP32  ESP8266  Raspberry Pi Pico (RP2040)\n").unwrap();
        let mut taken = Vec::new();
        for (line, &pin) in table.lines().zip(board.family.pins()) {
            let gpios: Vec<u32> =
                line.trim().strip_prefix(pin).unwrap().split_whitespace().flat_map(str::parse).collect();
            assert!(esp32.contains(&gpios[0]) && gpios[2] <= 22, "{line}");
            assert!([4, 5, 12, 13, 14].contains(&gpios[1]) || (pin, gpios[1]) == ("gsclk", 15), "{line}");
            assert!(gpios.iter().enumerate().all(|gpio| !taken.contains(&(gpio.0, *gpio.1))), "{line}");
            taken.extend(gpios.iter().copied().enumerate());
            // The level is part of the constructor, which sets it before the direction on all three ports.
            let mode = match pin {
                "sdo" => "Pin.IN",
                "oe" => "Pin.OUT, value=1",
                _ => "Pin.OUT, value=0",
            };
            assert!(module.contains(&format!("{pin}=Pin({}, {mode}),", gpios[0])), "{module}");
        }
    }
}
