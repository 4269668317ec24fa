//! Runs the `ledsink` binary as a user or a script would.

mod bad_input;
mod boards;
mod circuits;
mod datasheets;
mod field_cases;
mod files;
mod flags;
mod generated_docs;
mod hand_over;
mod i2c;
mod layers;
mod part_format_2;
mod part_format_3;
mod register_maps;
mod remedies;
mod run;
mod verdicts;
mod worked_values;
