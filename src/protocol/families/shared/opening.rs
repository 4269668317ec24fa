//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

pub const CHIPS: usize = {{ chips }};
pub const CHANNELS: usize = {{ channels }};
