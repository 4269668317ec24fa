//! Every check, declared once. The list in docs/checks.md is generated from these.

use crate::design::operating::assumed::Topic;

/// What a check's margin is measured in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Amps,
    Volts,
    Celsius,
    Hertz,
    Seconds,
    Farads,
    Ohms,
    FreeAddresses,
    /// It has no figure to hold against a limit.
    Nothing,
}

macro_rules! checks {
    ($($variant:ident {
        id: $id:literal, title: $title:literal, margin: $measure:ident, rests_on: $topics:expr,
        fails: $fails:literal, warns: $warns:literal,
    })*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum CheckId { $($variant),* }

        impl CheckId {
            /// As scripts and the docs know it. It never changes.
            pub fn key(self) -> &'static str {
                match self { $(CheckId::$variant => $id),* }
            }

            pub fn title(self) -> &'static str {
                match self { $(CheckId::$variant => $title),* }
            }

            pub fn measure(self) -> Measure {
                match self { $(CheckId::$variant => Measure::$measure),* }
            }

            /// The figures that, where they are assumed, are marked beside its result.
            pub fn rests_on(self) -> &'static [Topic] {
                match self { $(CheckId::$variant => $topics),* }
            }
        }

        #[cfg(test)]
        impl CheckId {
            pub const ALL: &[CheckId] = &[$(CheckId::$variant),*];

            /// When it fails; empty if it never does.
            pub fn fails_when(self) -> &'static str {
                match self { $(CheckId::$variant => $fails),* }
            }

            /// When it warns; empty if it never does.
            pub fn warns_when(self) -> &'static str {
                match self { $(CheckId::$variant => $warns),* }
            }
        }
    };
}

const RATED_CURRENT: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Rating];
const THRESHOLD: &[Topic] = &[Topic::Pin, Topic::Threshold];

checks! {
    CurrentRange {
        id: "current-range", title: "Current range", margin: Amps, rests_on: RATED_CURRENT,
        fails: "The nominal current is outside the regulated range, or R_ext is too small.",
        warns: "It misses a recommended range by less than its own tolerance, or only at a trimmer's dim end. A \
                given R_ext runs CM = 1 at a current for which TI advises CM = 0. The worst case passes the absolute \
                maximum. It is under a fifth of any specified current.",
    }
    CurrentTarget {
        id: "current-target", title: "Target current", margin: Amps, rests_on: &[Topic::Law],
        fails: "No gain code or trimmer reaches the target, or a given setting is over 3 % off it.",
        warns: "The best choice is over 3 % off it.",
    }
    PowerOnCurrent {
        id: "power-on-current", title: "Power-on current", margin: Amps, rests_on: RATED_CURRENT,
        fails: "Until the gain is written, the nominal current passes the absolute maximum.",
        warns: "Lit before the gain is written, the chip would pass a rating, the LEDs' limit or the heat limit.",
    }
    DimmingRange {
        id: "dimming-range", title: "Dimming range", margin: Amps, rests_on: RATED_CURRENT,
        fails: "No gain step in regulation is within 3 % of `dim_to` or under it.",
        warns: "",
    }
    GroundCurrent {
        id: "ground-current", title: "Ground pin", margin: Amps, rests_on: RATED_CURRENT,
        fails: "With every output on, the ground pin carries more than its rating.",
        warns: "",
    }
    LedCurrent {
        id: "led-current", title: "LED current", margin: Amps,
        rests_on: &[Topic::Law, Topic::Tolerance, Topic::LedLimit],
        fails: "A string's mean current passes the LED's limit.",
        warns: "Only its peak does, or the limit is assumed.",
    }
    VddRange {
        id: "vdd-range", title: "V_DD range", margin: Volts, rests_on: &[Topic::Rating],
        fails: "V_DD, with its tolerance, leaves the ranges that the datasheet specifies.",
        warns: "",
    }
    Headroom {
        id: "headroom", title: "Headroom", margin: Volts, rests_on: Topic::LOW_CORNER,
        fails: "At the low corner the pin has too little voltage to regulate. A switched load fails only if the \
                typical rail cannot light its string.",
        warns: "The low corner leaves a switched load's resistor under 5 % of the string's voltage.",
    }
    LowLevel {
        id: "low-level", title: "Low level", margin: Volts, rests_on: Topic::FLOW,
        fails: "",
        warns: "A pull-up passes more than the sink is set to, so the pin stays high.",
    }
    OutputVoltage {
        id: "output-voltage", title: "Output voltage", margin: Volts, rests_on: &[Topic::Rating],
        fails: "The highest V_LED, which an output that is off can rise to, passes the outputs' rating.",
        warns: "",
    }
    OnVoltage {
        id: "on-voltage", title: "On-state pin voltage", margin: Volts, rests_on: &[Topic::Rating, Topic::Pin],
        fails: "",
        warns: "A lit pin is above the voltage that the vendor recommends.",
    }
    JunctionTemperature {
        id: "junction-temperature", title: "Junction temperature", margin: Celsius, rests_on: Topic::JUNCTION,
        fails: "At the high corner, T_J passes the junction limit.",
        warns: "",
    }
    PulseHeat {
        id: "pulse-heat", title: "Pulse heating", margin: Celsius, rests_on: Topic::JUNCTION,
        fails: "",
        warns: "A pulse may be too long for its heat to average, and staying lit the chip would pass its absolute \
                maximum.",
    }
    BoardType {
        id: "board-type", title: "Board type", margin: Celsius, rests_on: Topic::JUNCTION,
        fails: "",
        warns: "The board has one layer, and the vendor gives no θJA for that.",
    }
    AmbientRange {
        id: "ambient-range", title: "Ambient range", margin: Celsius, rests_on: &[Topic::Rating],
        fails: "The ambient is outside the range that the part is rated for.",
        warns: "",
    }
    ShortThreshold {
        id: "short-threshold", title: "Short threshold", margin: Volts, rests_on: THRESHOLD,
        fails: "Detection is asked for, and the threshold cannot tell a healthy pin from a shorted one.",
        warns: "The margin is under the advised one, or a `threshold_code` that is given without `detection` does \
                not work.",
    }
    OpenThreshold {
        id: "open-threshold", title: "Open threshold", margin: Volts, rests_on: THRESHOLD,
        fails: "Detection is asked for, and a healthy pin can read as open.",
        warns: "",
    }
    LogicLevel {
        id: "logic-level", title: "Logic level", margin: Volts, rests_on: &[Topic::Logic],
        fails: "The MCU's high level is under V_IH, or overdrives the input.",
        warns: "It overdrives the input only at the supplies' extremes.",
    }
    SdoLevel {
        id: "sdo-level", title: "SDO level", margin: Volts, rests_on: &[Topic::Logic],
        fails: "",
        warns: "SDO does not suit a CMOS input on the MCU's supply.",
    }
    Clock {
        id: "clock", title: "Clock", margin: Hertz, rests_on: &[Topic::Timing],
        fails: "The serial clock, or the I²C clock, is above the part's limit.",
        warns: "",
    }
    ChainLevel {
        id: "chain-level", title: "Level in the chain", margin: Volts, rests_on: &[Topic::Logic],
        fails: "The high level from the driver before this one in the chain is under V_IH, or overdrives the input.",
        warns: "",
    }
    PwmClock {
        id: "pwm-clock", title: "GSCLK", margin: Hertz, rests_on: &[Topic::Timing],
        fails: "GSCLK is above the part's limit.",
        warns: "",
    }
    RefreshRate {
        id: "refresh-rate", title: "Refresh rate", margin: Hertz, rests_on: &[Topic::Timing, Topic::PwmClock],
        fails: "The bus, the PWM cycle or the chip's own scan is too slow for `controller.refresh`.",
        warns: "",
    }
    EnablePulse {
        id: "enable-pulse", title: "/OE pulse", margin: Seconds, rests_on: &[Topic::Timing],
        fails: "At the target refresh rate, the lowest bit needs a shorter /OE pulse than the part takes.",
        warns: "",
    }
    SupplyMode {
        id: "supply-mode", title: "Supply mode", margin: Volts, rests_on: &[Topic::Rating],
        fails: "V_DD is outside what this wiring of VREG takes.",
        warns: "R_ext is given and `vreg` is not, and the MCU's level needs the internal regulator, which the board \
                may not be wired for.",
    }
    ClockMinimum {
        id: "clock-minimum", title: "Lowest clock", margin: Hertz, rests_on: &[Topic::Timing],
        fails: "The clock is under the least of a part that latches on a pause.",
        warns: "",
    }
    I2cAddress {
        id: "i2c-address", title: "I²C address", margin: FreeAddresses, rests_on: &[],
        fails: "Two chips answer one address, or there are more chips than addresses.",
        warns: "I²C reserves the address.",
    }
    BusCapacitance {
        id: "bus-capacitance", title: "Bus capacitance", margin: Farads, rests_on: &[Topic::Bus],
        fails: "A line's capacitance is above a datasheet's limit. With no `bus_capacitance`, only the pins count.",
        warns: "It is above an assumed limit.",
    }
    PullUp {
        id: "pull-up", title: "Pull-up resistors", margin: Ohms, rests_on: &[Topic::Bus],
        fails: "A pin's stated sink current is exceeded, or the rise takes over half a clock period.",
        warns: "The value is outside the range that suits the bus, or that range is empty.",
    }
    Incomplete {
        id: "incomplete", title: "Missing inputs", margin: Nothing, rests_on: &[],
        fails: "",
        warns: "V_LED, V_F or a switched load's resistor is missing.",
    }
    DutyScan {
        id: "duty-scan", title: "Duty or scan", margin: Celsius, rests_on: Topic::JUNCTION,
        fails: "",
        warns: "The duty is 1/scan. Or there is no scan, and the duty is typed as 1/N, or is 1/8, 1/16, 1/32 or 1/64 \
                with no `period`.",
    }
    Units {
        id: "units", title: "Units", margin: Nothing, rests_on: &[],
        fails: "",
        warns: "A duty under 1 % with no `period`, or a resistor tolerance of 0.05 % or less, looks like a fraction.",
    }
    AddedParts {
        id: "added-parts", title: "Added parts", margin: Celsius, rests_on: Topic::JUNCTION,
        fails: "",
        warns: "R_ext is given, and the result needs resistors that the design does not mention.",
    }
    Dropper {
        id: "dropper", title: "Voltage drop", margin: Volts, rests_on: Topic::LOW_CORNER,
        fails: "",
        warns: "No series part of the chosen kind fits.",
    }
    ParallelStrings {
        id: "parallel-strings", title: "Parallel strings", margin: Nothing, rests_on: &[],
        fails: "",
        warns: "Strings in parallel have no resistors of their own.",
    }
}
