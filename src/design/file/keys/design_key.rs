//! The keys of `DesignFile`.

use super::{DesignKey, Key, drives_strings, has_clock, is_i2c, is_shifted, key};
use crate::calc::e_series::Series;
use crate::design::file::written::Voltage;
use crate::parts::{Board, Part};
use crate::units::{Celsius, Copper, Farads, Hertz, Ohms, Rate, Ratio, Size};

keys! { DesignKey:
    FORMAT: u32 = key("format");
    NAME: String = key("name");
    AMBIENT: Celsius = key("ambient");
    TJ_MAX: Celsius = key("tj_max");
    BOARD: Board = key("board");
    PCB_SIZE: Size = key("pcb.size");
    PCB_LAYERS: u32 = key("pcb.layers");
    PCB_COPPER: Copper = key("pcb.copper");
    PCB_POUR: Ratio = key("pcb.pour");
    PCB_OPEN_FACES: u32 = key("pcb.open_faces");
    PCB_LEDS_ON_BOARD: bool = key("pcb.leds_on_board");
    SERIES: Series = key("series").useful_if(Part::has_rext);
    RESISTOR_TOLERANCE: Ratio = key("resistor_tolerance");
    LOGIC: Voltage = key("controller.logic");
    CLOCK: Hertz = key("controller.clock").useful_if(is_shifted);
    GSCLK: Hertz = key("controller.gsclk").useful_if(|part| part.abilities().takes_gsclk());
    I2C_CLOCK: Hertz = key("controller.i2c_clock").useful_if(is_i2c);
    BUS_CAPACITANCE: Farads = key("controller.bus_capacitance").useful_if(is_i2c);
    PULL_UP: Ohms = key("controller.pull_up").useful_if(is_i2c);
    BIT_DEPTH: u32 = key("controller.bit_depth").useful_if(is_dimmed_by_enable);
    REFRESH: Rate = key("controller.refresh").useful_if(has_clock);
}

fn is_dimmed_by_enable(part: &Part) -> bool {
    has_clock(part) && drives_strings(part) && !part.has_greyscale()
}
