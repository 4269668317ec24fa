//! Runs every firmware export through the real tools, against pin-level models of the LED drivers.

mod arduino;
mod bench;
mod board;
mod bytes;
mod c;
mod chips;
mod families;
mod micropython;
mod model_rules;
mod names;
mod rust;
mod scenario;
mod tools;
mod waveforms;
