//! Runs the `ledsink` binary as a user or a script would.

mod bad_input;
mod boards;
mod datasheets;
mod field_cases;
mod files;
mod flags;
mod generated_docs;
mod hand_over;
mod i2c;
mod part_format_2;
mod register_maps;
mod run;
mod worked_values;
