//! The I²C parts. Their models take whole transfers, so they have a bench and hosts of their own.

mod arduino;
mod bench;
mod board;
mod c;
mod data;
mod micropython;
mod models;
mod peers;
mod rules;
mod rust;
mod scenario;
mod waveforms;

pub use models::PARTS;
