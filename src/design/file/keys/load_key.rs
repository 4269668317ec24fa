//! The keys of `LoadFile`.

use super::{Key, LoadKey, detects_shorts, drives_strings, has_led_rail, key};
use crate::calc::dropper::DropKind;
use crate::design::file::DropFile;
use crate::design::file::written::{FittedDrop, Voltage};
use crate::units::{Amps, Volts};

keys! { LoadKey:
    NAME: String = key("name");
    CHANNELS: u32 = key("channels");
    OUTPUTS: Vec<u32> = key("outputs");
    JOINED: u32 = key("joined").allowed_if(drives_strings);
    PARALLEL: u32 = key("parallel").useful_if(drives_strings);
    LEDS: u32 = key("leds");
    VLED: Voltage = key("vled").allowed_if(has_led_rail);
    SWITCHED: bool = key("switched").useful_if(drives_strings);
    PRESET: String = key("led");
    VF: Voltage = key("vf");
    VF_SHORT: Volts = key("vf_short").useful_if(detects_shorts);
    VF_TEST: Voltage = key("vf_test").useful_if(|part| part.silent_test_current.is_some());
    LED_MAX: Amps = key("led_max");
    DROP: DropFile = key("drop").useful_if(drives_strings);
    LED_REFERENCES: Vec<String> = key("references.leds");
    DROP_REFERENCES: Vec<String> = key("references.drop");
}

/// The value inside `drop`, for this kind.
pub const fn drop_value(kind: DropKind) -> Key {
    key(match kind {
        DropKind::Resistor => "drop.resistor",
        DropKind::Shared => "drop.shared",
        DropKind::Zener => "drop.zener",
        DropKind::Diodes => "drop.diodes",
    })
}

/// `DROP` in its other spelling.
pub const FITTED_DROP: LoadKey<FittedDrop> = LoadKey { key: DROP.key, value: std::marker::PhantomData };
