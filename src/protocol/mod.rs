//! What goes on the wire: register words and pin sequences.

pub mod readback;
pub mod register;
pub mod sequence;
