//! The modes in which a driver tests its LEDs.

use super::Driver;
use crate::calc::threshold::Mode;
use crate::design::file::Detection;

impl Driver {
    /// The modes in which the chip can test its LEDs, as the firmware sets it up.
    pub fn exported_modes(&self) -> &'static [Mode] {
        match self.detection {
            _ if self.part.silent_test_current.is_none() => &[Mode::InMessage],
            Some(Detection::InMessage | Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            _ => &[Mode::Compulsory],
        }
    }

    /// The modes that the word's threshold is chosen for. With `detection` left out, that is the one the firmware offers.
    pub fn modes(&self) -> &'static [Mode] {
        match self.detection {
            _ if self.part.short_threshold.is_none() => &[],
            None => self.exported_modes(),
            Some(Detection::InMessage) => &[Mode::InMessage],
            Some(Detection::Compulsory) => &[Mode::Compulsory],
            Some(Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            Some(Detection::Off) => &[],
        }
    }

    /// Whether the design asks for detection, so that it fails without a threshold that works.
    pub fn needs_detection(&self) -> bool {
        self.detection.is_some_and(|detection| detection != Detection::Off)
    }
}
