//! The modes in which a driver tests its LEDs.

use super::Driver;
use crate::calc::threshold::Mode;
use crate::design::file::Detection;

impl Driver {
    /// The modes in which the chip could test its LEDs.
    pub fn possible_modes(&self) -> &'static [Mode] {
        if self.part.silent_test_current.is_some() { &[Mode::InMessage, Mode::Compulsory] } else { &[Mode::InMessage] }
    }

    /// The modes in which the chip can test its LEDs, as the firmware sets it up.
    pub fn exported_modes(&self) -> &'static [Mode] {
        if self.part.silent_test_current.is_none() {
            return &[Mode::InMessage];
        }
        match self.detection {
            Some(Detection::InMessage | Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            _ => &[Mode::Compulsory],
        }
    }

    /// The modes that the word's threshold is chosen for. With `detection` left out, that is the one the firmware offers.
    pub fn modes(&self) -> &'static [Mode] {
        if self.part.short_threshold.is_none() {
            return &[];
        }
        match self.detection {
            None => self.exported_modes(),
            Some(Detection::InMessage) => &[Mode::InMessage],
            Some(Detection::Compulsory) => &[Mode::Compulsory],
            Some(Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            Some(Detection::Off) => &[],
        }
    }

    /// The current of a test in this mode; `None` where that is the set current.
    pub fn test_amps(&self, mode: Mode) -> Option<f64> {
        match mode {
            Mode::InMessage => None,
            Mode::Compulsory => self.part.silent_test_current.as_ref().map(|figure| figure.value.0),
        }
    }

    /// Whether the design asks for a test with the LEDs dark.
    pub fn needs_compulsory_detection(&self) -> bool {
        matches!(self.detection, Some(Detection::Compulsory | Detection::Both))
    }

    /// Whether the design asks for detection, so that it fails without a threshold that works.
    pub fn needs_detection(&self) -> bool {
        self.detection.is_some_and(|detection| detection != Detection::Off)
    }
}
