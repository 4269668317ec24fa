//! Pin-level models of the LED drivers, and the tests that run waveforms against them.

mod chips;
mod model_rules;
