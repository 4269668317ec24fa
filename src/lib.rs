//! A design calculator for constant-current LED driver chips.

/// Gives each type of a file format its derives, so that the reader and the JSON Schema come from one declaration.
macro_rules! file_types {
    ($($item:item)*) => {$(
        #[derive(Debug, Clone, PartialEq, Deserialize)]
        #[cfg_attr(not(target_arch = "wasm32"), derive(schemars::JsonSchema))]
        #[serde(rename_all = "snake_case", deny_unknown_fields)]
        $item
    )*};
}

// Each module uses only those above it.
mod units;

mod read;

mod parts;

mod calc;

mod design;

mod protocol;

// Pointer read-outs, data tables and the dark theme serve the page alone.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
mod plot;

mod sheet;

mod export;

mod review;

#[cfg(not(target_arch = "wasm32"))]
mod cli;

#[cfg(target_arch = "wasm32")]
mod web;

// The entry point of the `ledsink` binary. It is not a library interface: programs use `--json`.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::main;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub use web::main;
