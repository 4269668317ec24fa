//! R_ext and gain code: the current that a choice gives, and the choices that give a target current.

use crate::calc::band::{Band, Tolerances};
use crate::calc::current;
use crate::calc::gain::{self, Step};
use crate::calc::limits::Limits;
use crate::calc::sizing::Sizing;
use crate::calc::{EPSILON, greatest, least};
use crate::design::model::Driver;
use crate::design::model::stage::Regulation;
use crate::parts::Part;

/// How far above `dim_to` the lowest usable gain step may lie.
const DIM_SLACK: f64 = 0.03;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CurrentSetting {
    /// In ohms. A trimmer is set for the target current, or else to its low end.
    pub rext: Option<f64>,
    /// `None` is the power-on gain.
    pub code: Option<u32>,
    /// Where each chip has its own code, these two are the mean over the chain.
    pub gain: f64,
    pub amps: f64,
    pub tolerances: Tolerances,
    /// Covers every chip's own code too, and both ends of a trimmer.
    pub band: Band,
    /// The step that meets `dim_to`, if one in regulation does.
    pub dimmed: Option<Step>,
    /// `band`, widened down to the dimmed step. Behind a resistor, less current means more pin voltage.
    pub swing: Band,
    /// The current that I_DD follows.
    pub bias_amps: f64,
    /// The pin voltage that the band's highest current needs.
    pub headroom: f64,
    /// The pin voltage under which a typical output falls short of the nominal current.
    pub knee: f64,
}

/// What the outputs of one load are set to. The fields are those of `CurrentSetting`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct OutputCurrent {
    pub amps: f64,
    pub band: Band,
    pub swing: Band,
    pub headroom: f64,
    pub knee: f64,
}

/// The gain of a driver's chips, taken together.
struct Gains {
    /// The mean, where each chip has its own code.
    nominal: f64,
    /// The one that I_DD follows.
    bias: f64,
    /// Any others that a chip may run at.
    others: Vec<f64>,
}

impl Gains {
    fn of(driver: &Driver, code: Option<u32>) -> Gains {
        let part = &*driver.part;
        let nominal = gain::headline(part, code);
        let Some(law) = part.gain() else { return Gains { nominal, bias: 1.0, others: Vec::new() } };
        let codes = &driver.chip_gain_codes;
        if !codes.is_empty() {
            let others: Vec<f64> = codes.iter().map(|&code| law.gain(code)).collect();
            let nominal = others.iter().sum::<f64>() / others.len() as f64;
            return Gains { nominal, bias: greatest(codes.iter().map(|&code| law.bias(code))), others };
        }
        match code {
            Some(code) => Gains { nominal, bias: law.bias(code), others: Vec::new() },
            None => Gains { nominal, bias: nominal, others: vec![gain::at_power_on(part)] },
        }
    }
}

/// How far the current can lie from its nominal, by one current law.
struct Spread<'a> {
    driver: &'a Driver,
    limits: Limits<'a>,
    rext: Option<f64>,
}

impl Spread<'_> {
    fn tolerances(&self, rext: Option<f64>, resistor: f64, gain: f64) -> Tolerances {
        let listed = Tolerances::at(&self.limits, current::amps(self.limits.part, rext, gain), resistor);
        let own = self.driver.overrides;
        Tolerances {
            chip: own.chip_tolerance.map_or(listed.chip, f64::from),
            channel: own.channel_tolerance.map_or(listed.channel, f64::from),
            ..listed
        }
    }

    /// Of the whole of R_ext, with a trimmer at its low end.
    fn resistor_tolerance(&self) -> f64 {
        let default = self.driver.board.resistor_tolerance;
        self.driver.rext.map_or(default, |network| network.ends(default)[0].tolerance)
    }

    fn band(&self, gain: f64) -> Band {
        let band_with = |rext, resistor| Band::new(&self.limits, rext, gain, self.tolerances(rext, resistor, gain));
        match self.driver.rext.map(|network| network.ends(self.driver.board.resistor_tolerance)) {
            Some([low, high]) if high != low => {
                band_with(Some(low.ohms), low.tolerance).union(band_with(Some(high.ohms), high.tolerance))
            }
            _ => band_with(self.rext, self.resistor_tolerance()),
        }
    }
}

impl CurrentSetting {
    pub fn new(driver: &Driver, rext: Option<f64>, code: Option<u32>) -> CurrentSetting {
        CurrentSetting::by_law_of(&driver.part, driver, rext, code)
    }

    fn by_law_of(part: &Part, driver: &Driver, rext: Option<f64>, code: Option<u32>) -> CurrentSetting {
        let limits = Limits::new(part, driver.vdd);
        let spread = Spread { driver, limits, rext };
        let gains = Gains::of(driver, code);
        let amps = current::amps(part, rext, gains.nominal);
        let band = gains.others.iter().map(|&gain| spread.band(gain)).fold(spread.band(gains.nominal), Band::union);
        let dimmed = driver.dim_to.and_then(|wanted| {
            let is_low_enough = |step: &Step| step.regulated && step.amps <= wanted * (1.0 + DIM_SLACK);
            gain::steps(&limits, rext).into_iter().rfind(is_low_enough)
        });
        CurrentSetting {
            rext,
            code,
            gain: gains.nominal,
            amps,
            tolerances: spread.tolerances(rext, spread.resistor_tolerance(), gains.nominal),
            band,
            dimmed,
            swing: dimmed.map_or(band, |step| band.union(spread.band(step.gain))),
            bias_amps: current::amps(part, least_ohms(driver, rext), gains.bias),
            headroom: driver.headroom(band.max),
            knee: driver.knee(amps),
        }
    }

    pub fn for_load(&self, driver: &Driver, load: usize) -> OutputCurrent {
        let CurrentSetting { amps, band, swing, headroom, knee, .. } = match &driver.stage.regulation {
            Regulation::Uniform => *self,
            Regulation::ByVf(laws) => CurrentSetting::by_law_of(&laws[load], driver, self.rext, self.code),
        };
        OutputCurrent { amps, band, swing, headroom, knee }
    }

    /// The first choice: what is given, then the power-on gain, then the least current error.
    pub fn preferred(driver: &Driver) -> CurrentSetting {
        let code = driver.gain_code;
        let given = driver.rext.map(|network| network.ohms());
        let sized = match (sizing(driver, code), driver.rext) {
            (Some(sizing), None) => Some(sizing.best_or_nearest().ohms),
            (Some(sizing), Some(network)) if network.has_trimmer() => {
                Some(sizing.ideal.max(network.ohms()).min(network.high_ohms()))
            }
            _ => None,
        };
        match sized {
            Some(ohms) => CurrentSetting::new(driver, Some(ohms), code),
            None => CurrentSetting::new(driver, given, code.or_else(|| code_for_target(driver, given))),
        }
    }

    /// The least and the most nominal current over a trimmer's travel.
    pub fn trim_range(&self, driver: &Driver) -> Option<(f64, f64)> {
        let network = driver.rext.filter(|network| network.has_trimmer())?;
        let amps = |ohms| current::amps(&driver.part, Some(ohms), self.gain);
        Some((amps(network.high_ohms()), amps(network.ohms())))
    }

    /// Every other R_ext and gain code that is as near the target current as the preferred one, or within 1 %.
    ///
    /// The power-on gain comes first; then codes whose power-on current is in range, nearest to that gain first.
    pub fn alternatives(driver: &Driver) -> Vec<(f64, Option<u32>)> {
        const COMES_LAST: f64 = 1e3;
        if driver.rext.is_some() {
            return Vec::new();
        }
        let Some(first) = sizing(driver, driver.gain_code) else { return Vec::new() };
        let preferred = first.best_or_nearest();
        let accepted = preferred.error.abs().max(gain::REACH) + EPSILON;
        let near_enough = |code: Option<u32>| {
            let mut candidates: Vec<_> =
                sizing(driver, code).map_or(Vec::new(), |sizing| sizing.neighbours().collect());
            candidates.retain(|candidate| candidate.allowed && candidate.error.abs() <= accepted);
            candidates.into_iter().map(move |candidate| (candidate.ohms, code))
        };
        let mut found: Vec<_> = near_enough(driver.gain_code).filter(|(ohms, _)| *ohms != preferred.ohms).collect();
        if let Some(law) = driver.part.gain()
            && driver.gain_code.is_none()
            && driver.chip_gain_codes.is_empty()
        {
            let power_on = gain::at_power_on(&driver.part);
            let limit = power_on_limit(driver);
            let codes = law.codes_by(&|gain| {
                let ratio = power_on / gain;
                let starts_too_high = driver.has_power_on_current() && preferred.amps * ratio > limit;
                ratio.max(1.0 / ratio) + if starts_too_high { COMES_LAST } else { 0.0 }
            });
            found.extend(codes.into_iter().flat_map(|code| near_enough(Some(code))));
        }
        found
    }

    /// R_ext with a trimmer at its low end, where the current is highest.
    pub fn least_ohms(&self, driver: &Driver) -> Option<f64> {
        least_ohms(driver, self.rext)
    }

    /// An output's nominal current averaged over duty and scan.
    pub fn average_amps(&self, driver: &Driver) -> f64 {
        self.amps * driver.led_share(driver.duty)
    }

    /// The nominal current until firmware sets the gain.
    pub fn power_on_amps(&self, driver: &Driver) -> f64 {
        current::amps(&driver.part, self.least_ohms(driver), gain::at_power_on(&driver.part))
    }

    /// The code that firmware writes to each chip, nearest the controller first; empty for a part without gain.
    pub fn chip_codes(&self, driver: &Driver) -> Vec<u32> {
        match driver.part.gain() {
            Some(law) if driver.chip_gain_codes.is_empty() => {
                vec![law.in_force(self.code); driver.chips as usize]
            }
            _ => driver.chip_gain_codes.clone(),
        }
    }
}

fn least_ohms(driver: &Driver, chosen: Option<f64>) -> Option<f64> {
    driver.rext.map(|network| network.ohms()).or(chosen)
}

/// The code nearest to the target on a fixed R_ext; `None` where the power-on gain will do, or nothing is to be chosen.
fn code_for_target(driver: &Driver, rext: Option<f64>) -> Option<u32> {
    let target = driver.current?;
    let limits = driver.limits();
    let unset = current::amps(&driver.part, rext, gain::headline(&driver.part, None));
    let suffices = (unset / target - 1.0).abs() <= gain::REACH && limits.regulates(unset, None);
    if suffices || !driver.chip_gain_codes.is_empty() {
        return None;
    }
    gain::nearest(&limits, &gain::steps(&limits, rext), target).map(|step| step.code)
}

/// The search for R_ext at one code; `None` unless the driver has a target current and the part an R_ext.
pub fn sizing(driver: &Driver, code: Option<u32>) -> Option<Sizing<'_>> {
    Sizing::new(driver.limits(), driver.board.series, code, driver.current?)
}

/// The most that the chip regulates at its power-on gain, or the LEDs' limit if that is lower.
pub fn power_on_limit(driver: &Driver) -> f64 {
    let regulated = driver.loads.iter().filter(|load| !load.switched);
    let by_leds = least(regulated.filter_map(|load| Some(load.led_max? / load.string_share())));
    by_leds.min(driver.limits().current_range(None).1)
}
