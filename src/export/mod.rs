//! Files to hand over: firmware, a report, a bill of materials and a netlist.

pub mod bom;
pub mod csv;
pub mod firmware;
pub mod report;
pub mod spice;
