//! I²C: what goes over the bus, and what the bus needs.

mod bus;
mod transfers;

pub use self::bus::*;
pub use self::transfers::*;
