//! The keys of `DriverFile`.

use super::{
    DriverKey, Key, detects_shorts, drives_strings, has_clock, has_gain, has_led_rail, is_i2c, is_shifted, key,
};
use crate::design::file::written::{Address, Voltage};
use crate::design::file::{Colour, Detection};
use crate::parts::{Part, Vreg};
use crate::units::{Amps, Intensity, Period, Ratio, Resistance, Scan, Theta, Volts};

keys! { DriverKey:
    NAME: String = key("name");
    PART: String = key("part");
    PACKAGE: String = key("package").part_specific();
    CHIPS: u32 = key("chips");
    CHAIN: String = key("chain").allowed_if(|part| !is_i2c(part)).useful_if(is_shifted);
    ADDRESSES: Vec<Address> = key("addresses").allowed_if(is_i2c).part_specific();
    BUS: String = key("bus").allowed_if(is_i2c);
    VREG: Vreg = key("vreg").allowed_if(Part::has_regulator);
    VDD: Voltage = key("vdd");
    CURRENT: Amps = key("current");
    REXT: Resistance = key("rext").allowed_if(Part::has_rext);
    TRIM_TO: Amps = key("trim_to").allowed_if(Part::has_rext);
    GAIN_CODE: u32 = key("gain_code").allowed_if(has_gain).part_specific();
    CHIP_GAIN_CODES: Vec<u32> = key("chip_gain_codes").allowed_if(has_clock).useful_if(has_gain).part_specific();
    DIM_TO: Amps = key("dim_to").allowed_if(has_gain);
    DUTY: Ratio = key("duty");
    PERIOD: Period = key("period");
    SCAN: Scan = key("scan");
    VLED: Voltage = key("vled").allowed_if(has_led_rail);
    VSWITCH: Voltage = key("vswitch").allowed_if(drives_strings);
    DETECTION: Detection = key("detection").allowed_if(detects_shorts);
    THRESHOLD_CODE: u32 = key("threshold_code").allowed_if(|part| part.threshold_count() > 1).part_specific();
    COLOUR: Colour = key("colour").allowed_if(|part| part.abilities().has_colour_word).part_specific();
    OWN_THETA_JA: Theta = key("overrides.theta_ja").part_specific();
    OWN_HEADROOM: Volts = key("overrides.headroom").part_specific();
    OWN_IDD: Amps = key("overrides.idd").part_specific();
    OWN_CHIP_TOLERANCE: Ratio = key("overrides.chip_tolerance").part_specific();
    OWN_CHANNEL_TOLERANCE: Ratio = key("overrides.channel_tolerance").part_specific();
    BRIGHTNESS: Intensity = key("brightness.value");
    BRIGHTNESS_AT: Amps = key("brightness.at");
    BRIGHTNESS_SHARE: f64 = key("brightness.share");
    MEASURED: Vec<Amps> = key("measured").allowed_if(has_gain).useful_if(has_clock).part_specific();
    CHIP_REFERENCES: Vec<String> = key("references.chips");
    REXT_REFERENCES: Vec<String> = key("references.rext").useful_if(Part::has_rext);
}

/// `detection`, where it asks for the compulsory mode.
pub const COMPULSORY_DETECTION: Key = DETECTION.key.allowed_if(|part| part.silent_test_current.is_some());
