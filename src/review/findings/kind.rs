//! Every kind of finding, declared once. The list in docs/review.md is generated from here.

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Note,
    Warn,
    Fail,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warn => "warn",
            Severity::Fail => "fail",
        }
    }
}

/// Only the docs use the explanations, so a build for the command line or the page leaves them out.
macro_rules! finding_kinds {
    ($($name:ident {
        id: $id:literal,
        title: $title:literal,
        severity: $severity:ident,
        explanation: $explanation:literal,
        $(other_cases: $other_cases:literal,)?
    })*) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum FindingKind { $($name),* }

        impl FindingKind {
            #[cfg(test)]
            pub const ALL: &[FindingKind] = &[$(FindingKind::$name),*];

            /// It is part of the command line's JSON, and never changes.
            pub fn id(self) -> &'static str {
                match self { $(FindingKind::$name => $id),* }
            }

            pub fn title(self) -> &'static str {
                match self { $(FindingKind::$name => $title),* }
            }

            /// That of the case in its explanation.
            pub fn severity(self) -> Severity {
                match self { $(FindingKind::$name => Severity::$severity),* }
            }

            /// One sentence on what it means and what to do.
            #[cfg(test)]
            pub fn explanation(self) -> &'static str {
                match self { $(FindingKind::$name => $explanation),* }
            }

            /// The cases that the explanation leaves out, with their severities. It is empty if there are none.
            #[cfg(test)]
            pub fn other_cases(self) -> &'static str {
                match self { $(FindingKind::$name => concat!($($other_cases)?)),* }
            }
        }
    };
}

finding_kinds! {
    RextReturn {
        id: "rext-return",
        title: "R_ext's connection",
        severity: Fail,
        explanation: "R_ext is missing, shorted, shared between chips or returned to the wrong rail, so it does \
            not set the current: give each chip its own, from its pin to the rail that the datasheet \
            names.",
    }
    RextValue {
        id: "rext-value",
        title: "R_ext's value",
        severity: Warn,
        explanation: "R_ext's value names a current, as in `2k0=20mA`, and it sets one that is over 10 % away: \
            correct the resistance or the note.",
    }
    UnconnectedInput {
        id: "unconnected-input",
        title: "Unconnected pin",
        severity: Fail,
        explanation: "A supply, ground, clock, data, latch or address pin is on no net or on one that nothing \
            drives, which is also how a broken chain shows: connect it.",
        other_cases: "An enable, reset or mode pin warns.",
    }
    TiedPin {
        id: "tied-pin",
        title: "Pin on the wrong rail",
        severity: Fail,
        explanation: "A pin is on a rail that stops the chip from working: move it to the controller, or to the \
            rail that it needs.",
        other_cases: "A tied serial output warns.",
    }
    Chain {
        id: "chain",
        title: "Chain",
        severity: Fail,
        explanation: "Serial outputs are tied together, the chain is a loop, or clock and latch are crossed, so \
            the chips do not get their data: lead it from the controller through each chip in turn, with \
            one clock and one latch.",
        other_cases: "Another shift register in the chain is a note.",
    }
    Footprint {
        id: "footprint",
        title: "Footprint",
        severity: Fail,
        explanation: "The pads are wired by another package's pin numbers, or the footprint cannot take the part: \
            make the symbol, the footprint and the part number agree on one package.",
        other_cases: "It warns if the footprint suits another package with the same pins, or may be for one that \
            the catalogue lacks.",
    }
    ThermalPad {
        id: "thermal-pad",
        title: "Thermal pad",
        severity: Warn,
        explanation: "The thermal pad is not on ground, so the chip runs hotter than its θJA says: solder the pad \
            to ground copper.",
        other_cases: "It fails if the pad is the chip's only ground, and is a note if the file does not show the \
            pad.",
    }
    Address {
        id: "address",
        title: "I²C address",
        severity: Fail,
        explanation: "Two chips on one bus have the same address, or one has a reserved address: tie the address \
            pins differently.",
    }
    Load {
        id: "load",
        title: "Load",
        severity: Fail,
        explanation: "LEDs go from an output to ground, and never light because the outputs only sink current: put \
            their anodes on the LED supply.",
        other_cases: "LEDs with no supply behind them warn, as do tied outputs of two chips, and an output on a \
            supply is a note.",
    }
    Decoupling {
        id: "decoupling",
        title: "Decoupling",
        severity: Note,
        explanation: "The supply has no capacitor, so switching the outputs can upset the logic: put 100 nF beside \
            each chip's supply pin.",
    }
    FloatingOe {
        id: "floating-oe",
        title: "Output enable",
        severity: Note,
        explanation: "Nothing drives /OE, so the outputs may be on or off: drive it, or tie it low.",
    }
    PullUp {
        id: "pull-up",
        title: "I²C pull-ups",
        severity: Note,
        explanation: "An I²C bus has no pull-ups, and a controller's own suit only a short, slow bus: add a \
            resistor from each line to the logic supply.",
    }
    UnknownDriver {
        id: "unknown-driver",
        title: "Driver not in the catalogue",
        severity: Warn,
        explanation: "The catalogue lacks this LED driver, so its current and heat are not checked: [add it as an \
            own part](parts.md).",
        other_cases: "If it is wired by the pinout that most 16- or 24-pin drivers share, its pins are still \
            checked, and their faults warn.",
    }
    NoDriver {
        id: "no-driver",
        title: "No driver",
        severity: Warn,
        explanation: "Nothing on the board is named as a driver, so nothing is checked: put the driver's part \
            number in its value, or give it with `--value`.",
    }
    NotChecked {
        id: "not-checked",
        title: "Not checked",
        severity: Warn,
        explanation: "A chip or one of its loads could not be checked, for the reason that the message gives: \
            check that part of the circuit against the datasheet.",
        other_cases: "A module that is named as a driver is a note, as is a file with no connector and no \
            controller.",
    }
}
