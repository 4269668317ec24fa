//! What goes on the wire: register words, pin sequences, and the drivers that make them.

// Each module uses only those above it.
pub mod register;

#[cfg(not(target_arch = "wasm32"))]
pub mod traffic;

pub mod chain;

pub mod sequence;

pub mod source;

mod detection;

pub mod families;

pub mod readback;
