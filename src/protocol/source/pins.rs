//! The controller's pins in the examples: for each board, ones that are free and have no say in how it boots.
//!
//! - ESP32: not 6-11 (flash), 16-17 (PSRAM), 0, 2, 5, 12 and 15 (strapping), or 34-39 (input only).
//! - ESP32-S2, S3 and C3: pins that all three have, and that none uses for flash, USB or strapping.
//! - ESP8266: not 6-11 (flash), or 0 and 2 (high at boot). 15 must be low at boot, so only a clock goes there.
//! - Raspberry Pi Pico: not 23-25 or 29, which the board uses.

#[derive(Clone, Copy)]
pub struct Pin {
    pub name: &'static str,
    /// How MicroPython sets it up.
    pub mode: &'static str,
    pub uno: u8,
    pub esp32: u8,
    pub later_esp32: u8,
    pub esp8266: u8,
    pub pico: u8,
}

const LOW: &str = "Pin.OUT, value=0";

pub const CLK: Pin = Pin { name: "clk", mode: LOW, uno: 13, esp32: 18, later_esp32: 4, esp8266: 14, pico: 18 };
pub const SDI: Pin = Pin { name: "sdi", mode: LOW, uno: 11, esp32: 23, later_esp32: 5, esp8266: 13, pico: 19 };
pub const LE: Pin = Pin { name: "le", mode: LOW, uno: 10, esp32: 25, later_esp32: 6, esp8266: 4, pico: 17 };
pub const OE: Pin =
    Pin { name: "oe", mode: "Pin.OUT, value=1", uno: 9, esp32: 26, later_esp32: 7, esp8266: 5, pico: 20 };
pub const SDO: Pin = Pin { name: "sdo", mode: "Pin.IN", uno: 12, esp32: 19, later_esp32: 10, esp8266: 12, pico: 16 };
pub const VPRG: Pin = Pin { name: "vprg", mode: LOW, uno: 8, esp32: 27, later_esp32: 10, esp8266: 12, pico: 21 };
pub const GSCLK: Pin = Pin { name: "gsclk", mode: LOW, uno: 3, esp32: 32, later_esp32: 1, esp8266: 15, pico: 22 };
pub const EN: Pin = Pin { name: "en", mode: LOW, ..OE };

pub const LATCHED: &[Pin] = &[CLK, SDI, LE, OE];
pub const READ_BACK: &[Pin] = &[CLK, SDI, LE, OE, SDO];
