//! What goes on the wire: register words, pin sequences, and the drivers that make them.

pub mod chain;
pub mod families;
pub mod readback;
pub mod register;
pub mod sequence;
pub mod source;
#[cfg(not(target_arch = "wasm32"))]
pub mod traffic;
