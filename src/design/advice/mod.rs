//! What to change: fixes for a failing board, other parts, white balance and trimming.

pub mod balance;
pub mod compare;
pub mod fixes;
