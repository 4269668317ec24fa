//! Fault detection on this board: the pin voltages that each test sees, and whether the test can work.

use super::{LoadPoint, OperatingPoint};
use crate::calc::band::Band;
use crate::calc::pin::Circuit;
use crate::calc::threshold::{self, Gap, Margins, Mode};
use crate::calc::{EPSILON, least};
use crate::design::model::Driver;
use crate::units::Range;
use crate::units::show::{self, volts};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LedFault {
    Open,
    Short,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TestVerdict {
    Works,
    Fails,
    /// The LEDs are not known yet.
    Unknown,
}

/// One test that the chip can run as the firmware sets it up.
#[derive(Debug, Clone, PartialEq)]
pub struct FaultTest {
    pub fault: LedFault,
    pub mode: Mode,
    /// The threshold code that makes it work; `None` if none does, or if there is no choice.
    pub code: Option<u32>,
    pub verdict: TestVerdict,
    /// A sentence with the voltages behind the verdict.
    pub reason: String,
}

impl LedFault {
    pub fn name(self) -> &'static str {
        if self == LedFault::Open { "open" } else { "short" }
    }
}

impl LoadPoint {
    /// The healthy and the shorted pin voltages that a test in this mode sees.
    pub fn fault_bands(&self, driver: &Driver, mode: Mode) -> (Range, Range) {
        let (circuit, pin, healthy) = match driver.test_amps(mode).zip(driver.loads[self.index].test_vf()) {
            Some((amps, vf)) => {
                let circuit = Circuit { vf, ..self.circuit };
                let pin = circuit.regulated_pin(Band::exactly(amps), amps);
                (circuit, pin, pin)
            }
            None if self.regulated_pin.max >= self.set.headroom => {
                (self.circuit, self.regulated_pin, self.regulated_pin)
            }
            None => (self.circuit, self.regulated_pin, self.vds()),
        };
        let healthy = Range { min: healthy.min.max(0.0), typ: healthy.typ.max(0.0), max: healthy.max.max(0.0) };
        (healthy, circuit.shorted(pin))
    }

    pub fn gap(&self, driver: &Driver, mode: Mode) -> Gap {
        let (healthy, shorted) = self.fault_bands(driver, mode);
        // A load without LEDs has none to short, but must still read as healthy.
        Gap { healthy_max: healthy.max, shorted_min: if self.circuit.leds == 0 { f64::INFINITY } else { shorted.min } }
    }

    /// A threshold's margins in the worst of these modes.
    pub fn margins(&self, driver: &Driver, modes: &[Mode], code: u32) -> Option<Margins> {
        let limits = driver.limits();
        let in_mode = |&mode: &Mode| Some(self.gap(driver, mode).margins(threshold::volts(&limits, code, mode)?));
        modes.iter().filter_map(in_mode).reduce(Margins::worse)
    }
}

impl OperatingPoint {
    /// Whether there is a solved LED that could fail short.
    pub fn has_leds(&self) -> bool {
        self.loads.iter().any(|load| load.circuit.leds > 0)
    }

    pub fn gap(&self, mode: Mode) -> Gap {
        Gap::common(&self.loads.iter().map(|load| load.gap(&self.driver, mode)).collect::<Vec<_>>())
    }

    fn margins(&self, modes: &[Mode], code: u32) -> Option<Margins> {
        if !self.has_leds() || !self.driver.is_complete() {
            return None;
        }
        self.loads.iter().filter_map(|load| load.margins(&self.driver, modes, code)).reduce(Margins::worse)
    }

    /// The best threshold for these modes, with its margins over all loads; it may not work.
    pub fn best_threshold(&self, modes: &[Mode]) -> Option<(u32, Margins)> {
        threshold::best(&self.driver.limits(), &|code| self.margins(modes, code))
    }

    /// The given threshold, or else the best one for the driver's modes; it may not work.
    pub fn threshold(&self) -> Option<(u32, Margins)> {
        match self.driver.threshold_code {
            Some(code) => Some((code, self.margins(self.driver.modes(), code)?)),
            None => self.best_threshold(self.driver.modes()),
        }
    }

    /// The code for the register: the given one, or the best if it works. `None` too where there is no choice.
    pub fn threshold_code(&self) -> Option<u32> {
        if self.driver.part.threshold_count() <= 1 {
            return None;
        }
        self.driver.threshold_code.or_else(|| self.working_threshold())
    }

    fn working_threshold(&self) -> Option<u32> {
        let (code, margins) = self.threshold()?;
        margins.separates().then_some(code)
    }

    /// The threshold of a design that asks for detection, if it works.
    pub fn relied_on_threshold(&self) -> Option<u32> {
        if self.driver.needs_detection() { self.working_threshold() } else { None }
    }

    /// The threshold code that the firmware's short test in this mode runs on, if it works.
    pub fn code_in(&self, mode: Mode) -> Option<u32> {
        self.driver.exported_modes().contains(&mode).then(|| self.short_test(mode).code)?
    }

    /// The least voltage on a healthy pin during a test in this mode.
    pub fn lowest_pin(&self, mode: Mode) -> f64 {
        least(self.loads.iter().map(|load| load.fault_bands(&self.driver, mode).0.min))
    }

    /// Every test that the chip can run as the firmware sets it up; none for a chip with nothing on it.
    pub fn fault_tests(&self) -> Vec<FaultTest> {
        let part = &self.driver.part;
        let mut tests = Vec::new();
        if self.driver.loads.is_empty() {
            return tests;
        }
        for &mode in self.driver.exported_modes() {
            if part.tests_for_opens() {
                tests.push(self.open_test(mode));
            }
            if part.short_threshold.is_some() {
                tests.push(self.short_test(mode));
            }
        }
        tests
    }

    fn open_test(&self, mode: Mode) -> FaultTest {
        let test = |verdict, reason: String| FaultTest { fault: LedFault::Open, mode, code: None, verdict, reason };
        if !self.driver.is_complete() {
            return test(TestVerdict::Unknown, NOT_KNOWN.into());
        }
        if self.loads.iter().any(|load| load.circuit.parallel > 1) {
            return test(TestVerdict::Fails, "When one of several parallel strings opens, the others hide it.".into());
        }
        let pin = self.lowest_pin(mode);
        let (needed, why) = match &self.driver.part.open_threshold {
            Some(level) => (level.value.0, "it reads as open"),
            // These parts compare the current, which is only sure to flow with full headroom.
            None => (self.setting.headroom, "its current falls and it may read as open"),
        };
        let verdict = if pin >= needed - EPSILON { TestVerdict::Works } else { TestVerdict::Fails };
        test(verdict, format!("A healthy pin has {} or more; under {} {why}.", volts(pin), volts(needed)))
    }

    fn short_test(&self, mode: Mode) -> FaultTest {
        let test = |code, verdict, reason: String| FaultTest { fault: LedFault::Short, mode, code, verdict, reason };
        let limits = self.driver.limits();
        let in_word = self.threshold().and_then(|(code, _)| Some((code, self.margins(&[mode], code)?)));
        // The lit test runs on the word's threshold. The dark one can be given another for its moment.
        let keeps_word = |(_, margins): &(u32, Margins)| mode == Mode::InMessage || margins.separates();
        let Some((code, margins)) = in_word.filter(keeps_word).or_else(|| self.best_threshold(&[mode])) else {
            return match self.driver.is_complete() {
                true => test(None, TestVerdict::Fails, "There is no LED to test.".into()),
                false => test(None, TestVerdict::Unknown, NOT_KNOWN.into()),
            };
        };
        let has_choice = limits.part.threshold_count() > 1;
        let is_written = mode == Mode::Compulsory || !has_choice || self.threshold_code() == Some(code);
        let works = margins.separates() && is_written;
        let level = threshold::volts(&limits, code, mode).unwrap_or(Range::exactly(0.0));
        let name = match (has_choice, works) {
            (false, _) => "the fixed threshold".into(),
            (true, true) => format!("threshold {code}"),
            (true, false) => format!("the nearest threshold, {code},"),
        };
        let gap = self.gap(mode);
        let reason = format!(
            "A healthy pin reaches {} and a shorted one has {} or more; {name} lies at {}.{}",
            volts(gap.healthy_max),
            volts(gap.shorted_min),
            show::span(level.min, level.max, volts),
            if margins.separates() && !is_written {
                " No threshold suits both modes, so it is not written."
            } else {
                ""
            }
        );
        test((works && has_choice).then_some(code), if works { TestVerdict::Works } else { TestVerdict::Fails }, reason)
    }
}

const NOT_KNOWN: &str = "It depends on V_LED and V_F, which are not all given.";
