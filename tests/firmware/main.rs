//! Runs every firmware export through the real tools, against pin-level models of the LED drivers.

mod arduino;
mod bench;
mod board;
mod bytes;
mod c;
mod chains;
mod chips;
mod cores;
mod detection;
mod families;
mod hosts;
mod micropython;
mod model_rules;
mod names;
mod others;
mod rust;
mod scenario;
mod tools;
mod waveforms;
