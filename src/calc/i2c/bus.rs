//! The figures of an I²C bus: usable addresses, time on the wire, and the pull-up resistors.

use super::Transfer;
use crate::parts::{AddressRule, Strap};

/// The low level at which a pin's sink current is specified.
pub const LOW_LEVEL: f64 = 0.4;

/// What the controller's pin is taken to add to a line: the most that I²C allows.
pub const CONTROLLER_CAPACITANCE: f64 = 10e-12;

/// A speed mode of I²C, with what it asks of a bus.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mode {
    pub name: &'static str,
    pub clock_max: f64,
    /// The longest rise from 30 % to 70 % of the supply.
    pub rise: f64,
    /// What every device of this mode can sink, the controller included.
    pub sink: f64,
}

pub const STANDARD: Mode = Mode { name: "Standard-mode", clock_max: 100e3, rise: 1000e-9, sink: 3e-3 };
pub const FAST: Mode = Mode { name: "Fast-mode", clock_max: 400e3, rise: 300e-9, sink: 3e-3 };
pub const FAST_PLUS: Mode = Mode { name: "Fast-mode Plus", clock_max: 1e6, rise: 120e-9, sink: 20e-3 };

impl Mode {
    /// The slowest mode that has this clock, or else the fastest.
    pub fn at(clock: f64) -> Mode {
        [STANDARD, FAST].into_iter().find(|mode| clock <= mode.clock_max).unwrap_or(FAST_PLUS)
    }

    /// The most pull-up resistance that charges this capacitance in time.
    pub fn pull_up_max(self, farads: f64) -> f64 {
        self.rise / rise_time(1.0, farads)
    }
}

/// From 30 % to 70 % of the supply: R × C × ln(7/3).
pub fn rise_time(ohms: f64, farads: f64) -> f64 {
    ohms * farads * (0.7f64 / 0.3).ln()
}

/// The least pull-up resistance that a pin can pull down to the low level.
pub fn pull_up_min(volts: f64, sink: f64) -> f64 {
    (volts - LOW_LEVEL).max(0.0) / sink
}

/// Clock periods for these transfers: nine for each byte and for the address, and one each for START and STOP.
pub fn clocks(transfers: &[Transfer]) -> u32 {
    transfers.iter().map(|transfer| 9 * (transfer.bytes.len() as u32 + 1) + 2).sum()
}

/// I²C keeps the first and the last eight addresses for itself.
pub fn is_reserved(address: u32) -> bool {
    !(0x08..0x78).contains(&address)
}

/// The addresses that a chip can have to itself. Those that need only ground and V_DD on the pins come first, and
/// those that need resistors last.
pub fn usable_addresses(rule: &AddressRule) -> Vec<u32> {
    let is_shared = |address| rule.shared.iter().any(|shared| shared.address == address);
    let selectable = rule.base..rule.base + rule.count();
    let mut usable: Vec<u32> = selectable.filter(|&address| !is_reserved(address) && !is_shared(address)).collect();
    usable.sort_by_cached_key(|&address| {
        let straps = rule.straps_of(address).unwrap_or_default();
        let count = |these: &[Strap]| straps.iter().filter(|strap| these.contains(strap)).count();
        (count(&[Strap::PullDown, Strap::PullUp]), count(&[Strap::Scl, Strap::Sda, Strap::Open]))
    });
    usable
}
