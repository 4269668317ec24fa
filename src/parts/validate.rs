//! The rules that every part file obeys, built in or not. The calculations rely on them.

use super::*;
use crate::read::{Bounds, join};

pub const MAX_CHANNELS: u32 = 64;

pub fn validate(part: &Part, path: &str, rules: &mut Rules) {
    let mut check = Check { part, path, rules };
    check.identity();
    check.current();
    check.supplies();
    check.ratings();
    check.detection();
    check.protocol();
    check.register();
    check.packages();
}

struct Check<'a> {
    part: &'a Part,
    path: &'a str,
    rules: &'a mut Rules,
}

impl Check<'_> {
    fn refuse_if(&mut self, broken: bool, key: &str, message: &str) {
        self.rules.refuse_if(broken, self.path, key, message);
    }

    fn bound(&mut self, key: &str, inner: &str, value: f64, bounds: Bounds) {
        self.rules.bound(&join(self.path, key), inner, Some(value), bounds);
    }

    /// Checks that a figure has a source, and hands over its value.
    fn sourced<'f, T>(&mut self, key: &str, figure: impl Into<Option<&'f Figure<T>>>) -> Option<&'f T> {
        let figure = figure.into()?;
        self.source(key, &figure.source);
        Some(&figure.value)
    }

    fn source(&mut self, key: &str, source: &str) {
        let message = "is empty; name the document and page, or the reason for an assumed figure";
        self.refuse_if(source.is_empty(), &join(key, "source"), message);
    }

    fn scalar<T: Copy + Into<f64>>(&mut self, key: &str, figure: Option<&Figure<T>>, bounds: Bounds) {
        if let Some(&value) = self.sourced(key, figure) {
            self.bound(key, "value", value.into(), bounds);
        }
    }

    /// A table of (x, y) with at least one point and x rising.
    fn curve(&mut self, key: &str, points: Vec<(f64, f64)>, x: (&str, Bounds), y: (&str, Bounds)) {
        self.refuse_if(points.is_empty(), key, "needs at least one point");
        for (index, point) in points.iter().enumerate() {
            let at = format!("{key}[{index}]");
            self.bound(&at, x.0, point.0, x.1);
            self.bound(&at, y.0, point.1, y.1);
            let stalls = index > 0 && point.0 < points[index - 1].0 * 1.001 + 1e-9;
            self.refuse_if(stalls, &join(&at, x.0), "must be above the point before it");
        }
    }

    fn ordered(&mut self, key: &str, [min, typ, max]: [f64; 3], bounds: Bounds) {
        for (inner, value) in [("min", min), ("typ", typ), ("max", max)] {
            self.bound(key, inner, value, bounds);
        }
        self.refuse_if(min > typ || typ > max, key, "must have min ≤ typ ≤ max");
    }

    fn name(&mut self, key: &str, name: &str) {
        let allowed = |c: char| c.is_ascii_alphanumeric() || "-_./".contains(c);
        let broken =
            name.len() > 40 || !name.starts_with(|c: char| c.is_ascii_alphanumeric()) || !name.chars().all(allowed);
        self.refuse_if(broken, key, "must be 1 to 40 letters, digits or -_./ and start with a letter or digit");
    }

    fn identity(&mut self) {
        let part = self.part;
        self.refuse_if(part.format != FORMAT, "format", "must be 1; a higher one needs a newer ledsink");
        self.name("name", &part.name);
        self.scalar("channels", Some(&part.channels), Bounds::plain(1.0, MAX_CHANNELS.into()));
    }

    fn current(&mut self) {
        let part = self.part;
        self.sourced("current_law", &part.current_law);
        match &part.current_law.value {
            CurrentLaw::Formula { reference, ratio } => {
                self.bound(
                    "current_law.value.formula",
                    "reference",
                    reference.0,
                    Bounds { min: 0.01, ..Bounds::VOLTS },
                );
                self.bound("current_law.value.formula", "ratio", *ratio, Bounds::plain(0.1, 1e5));
            }
            CurrentLaw::Table(points) => {
                let key = "current_law.value.table";
                let pairs = points.iter().map(|point| (point.current.0, point.rext.0)).collect();
                self.curve(key, pairs, ("current", Bounds::CURRENT), ("rext", Bounds::REXT));
                let stalls = points.windows(2).any(|pair| pair[1].rext.0 * 1.001 > pair[0].rext.0);
                self.refuse_if(stalls, key, "must have R_ext falling as the current rises");
            }
            CurrentLaw::Fixed(amps) => self.bound("current_law.value", "fixed", amps.0, Bounds::CURRENT),
        }
        if let Some(GainLaw::ConfigByte { low_range_max, high_range_min }) = self.sourced("gain_law", &part.gain_law) {
            self.bound("gain_law.value.config_byte", "low_range_max", low_range_max.0, Bounds::CURRENT);
            self.bound("gain_law.value.config_byte", "high_range_min", high_range_min.0, Bounds::CURRENT);
        }
        self.scalar("rext_min", part.rext_min.as_ref(), Bounds::REXT);
        self.scalar("supply_regulation", part.supply_regulation.as_ref(), Bounds::REGULATION);
        for (key, figure) in [("chip_tolerance", &part.chip_tolerance), ("channel_tolerance", &part.channel_tolerance)]
        {
            self.sourced(key, figure);
            let pairs = figure.value.iter().map(|point| (point.current.0, point.tolerance.0)).collect();
            self.curve(&join(key, "value"), pairs, ("current", Bounds::IDD), ("tolerance", Bounds::TOLERANCE));
        }
    }

    fn supplies(&mut self) {
        let supplies = &self.part.supplies;
        self.refuse_if(supplies.is_empty(), "supplies", "needs at least one V_DD range");
        for (index, supply) in supplies.iter().enumerate() {
            let at = |key: &str| format!("supplies[{index}].{key}");
            let vdd = &supply.vdd.value;
            self.sourced(&at("vdd"), &supply.vdd);
            self.ordered(&at("vdd.value"), [vdd.min.0, vdd.typ.0, vdd.max.0], Bounds::SUPPLY);
            let overlaps = index > 0 && vdd.min.0 < supplies[index - 1].vdd.value.max.0;
            self.refuse_if(overlaps, &at("vdd.value.min"), "must not be under the top of the range before it");
            self.scalar(&at("current_min"), supply.current_min.as_ref(), Bounds::CURRENT);
            self.scalar(&at("current_max"), Some(&supply.current_max), Bounds::CURRENT);
            let reversed = supply.current_min.as_ref().is_some_and(|min| min.value.0 > supply.current_max.value.0);
            self.refuse_if(reversed, &at("current_min.value"), "is above current_max");
            self.supply_curves(supply, &at);
            if let Some(conditions) = self.sourced(&at("test_conditions"), &supply.test_conditions) {
                self.test_conditions(conditions, &at("test_conditions.value"));
            }
            match &supply.timing {
                Some(timing) => self.timing(timing, &at("timing")),
                None => {
                    let clocked = !matches!(self.part.protocol.value, Protocol::SingleWire { .. });
                    self.refuse_if(clocked, &at("timing"), "is missing; a part with a shift register needs it");
                }
            }
        }
    }

    fn supply_curves(&mut self, supply: &Supply, at: &dyn Fn(&str) -> String) {
        self.sourced(&at("headroom"), &supply.headroom);
        let pairs: Vec<_> = supply.headroom.value.iter().map(|point| (point.current.0, point.volts.0)).collect();
        let falls = pairs.windows(2).any(|pair| pair[1].1 < pair[0].1);
        self.refuse_if(falls, &at("headroom.value"), "must not fall as the current rises");
        self.curve(&at("headroom.value"), pairs, ("current", Bounds::IDD), ("volts", Bounds::VOLTS));
        self.scalar(&at("headroom_margin"), supply.headroom_margin.as_ref(), Bounds::VOLTS);
        if let Some(regulation) = self.sourced(&at("load_regulation"), &supply.load_regulation) {
            let key = at("load_regulation.value");
            self.bound(&key, "per_volt", regulation.per_volt.0, Bounds::REGULATION);
            self.bound(&key, "from", regulation.from.0, Bounds::VOLTS);
            self.bound(&key, "to", regulation.to.0, Bounds::VOLTS);
            self.refuse_if(regulation.from.0 > regulation.to.0, &join(&key, "from"), "is above \"to\"");
        }
        self.sourced(&at("idd"), &supply.idd);
        let pairs = supply.idd.value.points.iter().map(|point| (point.current.0, point.idd.0)).collect();
        self.curve(&at("idd.value.points"), pairs, ("current", Bounds::IDD), ("idd", Bounds::IDD));
        if let Some(limits) = self.sourced(&at("current_limits"), &supply.current_limits) {
            let key = at("current_limits.value.points");
            self.refuse_if(!self.part.has_rext(), &key, "needs a part with R_ext; use chip_tolerance");
            let pairs = limits.points.iter().map(|point| (point.rext.0, point.typ.0)).collect();
            self.curve(&key, pairs, ("rext", Bounds::REXT), ("typ", Bounds::IDD));
            for (index, point) in limits.points.iter().enumerate() {
                self.ordered(&format!("{key}[{index}]"), [point.min.0, point.typ.0, point.max.0], Bounds::CURRENT);
            }
        }
    }

    fn test_conditions(&mut self, conditions: &TestConditions, key: &str) {
        self.bound(key, "vdd_min", conditions.vdd_min.0, Bounds::SUPPLY);
        self.bound(key, "vdd_max", conditions.vdd_max.0, Bounds::SUPPLY);
        self.refuse_if(conditions.vdd_min.0 > conditions.vdd_max.0, &join(key, "vdd_min"), "is above vdd_max");
        let pairs = conditions.points.iter().map(|point| (point.current.0, point.pin.0)).collect();
        self.curve(&join(key, "points"), pairs, ("current", Bounds::CURRENT), ("pin", Bounds::VOLTS));
        for (index, point) in conditions.points.iter().enumerate() {
            let per_volt = point.load_regulation.map_or(0.0, f64::from);
            self.bound(&format!("{key}.points[{index}]"), "load_regulation", per_volt, Bounds::REGULATION);
        }
    }

    fn timing(&mut self, timing: &Timing, key: &str) {
        self.scalar(&join(key, "clock_max"), Some(&timing.clock_max), Bounds::FREQUENCY);
        self.scalar(&join(key, "clock_max_chain"), timing.clock_max_chain.as_ref(), Bounds::FREQUENCY);
        self.scalar(&join(key, "pwm_clock"), timing.pwm_clock.as_ref(), Bounds::FREQUENCY);
        let lacks_pwm = self.part.has_greyscale() && timing.pwm_clock.is_none();
        self.refuse_if(lacks_pwm, &join(key, "pwm_clock"), "is missing; this protocol needs it");
        for (name, _, figure) in timing.times() {
            self.scalar(&join(key, name), figure, Bounds::TIME);
        }
        let protocol = &self.part.protocol.value;
        let needs = [
            ("command_delay", &timing.command_delay, *protocol == Protocol::LatchCommands),
            (
                "detection_time",
                &timing.detection_time,
                matches!(protocol, Protocol::LatchCommands | Protocol::ModeSwitch),
            ),
            (
                "mode_setup",
                &timing.mode_setup,
                matches!(protocol, Protocol::ModeSwitch | Protocol::GreyscaleDotCorrection),
            ),
        ];
        for (name, figure, needed) in needs {
            self.refuse_if(needed && figure.is_none(), &join(key, name), "is missing; this protocol needs it");
        }
    }

    fn ratings(&mut self) {
        let ratings = &self.part.ratings;
        let levels = [
            ("ratings.output_max", Some(&ratings.output_max)),
            ("ratings.output_on_max", ratings.output_on_max.as_ref()),
            ("ratings.input_high", Some(&ratings.input_high)),
            ("ratings.input_max", Some(&ratings.input_max)),
        ];
        for (key, figure) in levels {
            if let Some(level) = self.sourced(key, figure) {
                self.bound(key, "value.volts", level.volts.map_or(0.0, f64::from), Bounds::VOLTS);
                self.bound(key, "value.of_vdd", level.of_vdd.unwrap_or(0.0), Bounds::plain(0.0, 10.0));
                self.refuse_if(level.at(1.0) == 0.0, &join(key, "value"), "needs volts, of_vdd or both");
            }
        }
        self.scalar("ratings.current_absolute", ratings.current_absolute.as_ref(), Bounds::CURRENT);
        self.scalar("ratings.ground_max", ratings.ground_max.as_ref(), Bounds::CURRENT);
        self.scalar("ratings.junction_max", Some(&ratings.junction_max), Bounds { min: 50.0, ..Bounds::CELSIUS });
        self.scalar("ratings.ambient_min", Some(&ratings.ambient_min), Bounds::CELSIUS);
        self.scalar("ratings.ambient_max", Some(&ratings.ambient_max), Bounds::CELSIUS);
        self.scalar("ratings.sdo_drop", ratings.sdo_drop.as_ref(), Bounds::VOLTS);
        let reversed = ratings.ambient_min.value.0 > ratings.ambient_max.value.0;
        self.refuse_if(reversed, "ratings.ambient_min.value", "is above ambient_max");
    }

    fn detection(&mut self) {
        let part = self.part;
        self.scalar("open_threshold", part.open_threshold.as_ref(), Bounds::VOLTS);
        self.scalar("silent_test_current", part.silent_test_current.as_ref(), Bounds::CURRENT);
        match self.sourced("short_threshold", &part.short_threshold) {
            Some(ShortThreshold::Selectable { of_vdd, tolerance, boost, boost_from_vdd, advised_margin }) => {
                let key = "short_threshold.value.selectable";
                let field = part.register.as_ref().and_then(|register| register.value.field(Role::Threshold));
                let fits = field.is_some_and(|field| field.max() as usize == of_vdd.len().wrapping_sub(1));
                self.refuse_if(
                    !fits,
                    &join(key, "of_vdd"),
                    "needs one entry for each value of the register's threshold field",
                );
                for (index, &fraction) in of_vdd.iter().enumerate() {
                    self.bound(key, &format!("of_vdd[{index}]"), fraction, Bounds::plain(0.0, 10.0));
                }
                let volts = [
                    ("tolerance", tolerance),
                    ("boost", boost),
                    ("boost_from_vdd", boost_from_vdd),
                    ("advised_margin", advised_margin),
                ];
                for (inner, value) in volts {
                    self.bound(key, inner, value.0, Bounds::VOLTS);
                }
            }
            Some(ShortThreshold::Fixed { min, typ, max }) => {
                self.ordered("short_threshold.value.fixed", [min.0, typ.0, max.0], Bounds::VOLTS);
            }
            None => {}
        }
    }

    /// Firmware for a protocol assumes that protocol's frame, gain law and register.
    fn protocol(&mut self) {
        let part = self.part;
        self.sourced("protocol", &part.protocol);
        let channels = part.channels.value;
        let bits = part.register.as_ref().map(|register| register.value.bits);
        let (fits, needs) = match (&part.protocol.value, part.gain()) {
            (Protocol::TransparentLatch | Protocol::EdgeLatch | Protocol::Greyscale, gain) => (
                gain.is_none() && bits.is_none() && channels.is_multiple_of(8) && channels <= 32,
                "8, 16, 24 or 32 channels, no gain law and no register",
            ),
            (Protocol::LatchCommands, gain) => (
                gain == Some(&GainLaw::TwoBand) && channels == 16 && bits == Some(16),
                "16 channels, the two_band gain law and a 16-bit register",
            ),
            (Protocol::ColourWord { red, green, blue }, gain) => (
                gain.is_none() && channels == 16 && bits == Some(16) && (red | green | blue) >> 16 == 0,
                "16 channels, no gain law, a 16-bit register and 16-bit words",
            ),
            (Protocol::ModeSwitch, gain) => (
                matches!(gain, Some(GainLaw::ConfigByte { .. }))
                    && matches!(channels, 8 | 16)
                    && bits == Some(channels),
                "8 or 16 channels, the config_byte gain law and a register with a bit for each channel",
            ),
            (Protocol::GreyscaleDotCorrection, gain) => (
                gain == Some(&GainLaw::DotCorrection) && channels == 16 && bits.is_none(),
                "16 channels, the dot_correction gain law and no register",
            ),
            (Protocol::SingleWire { pulse_min, pulse_max, rate_max, startup }, gain) => {
                let key = "protocol.value.single_wire";
                self.bound(key, "pulse_min", pulse_min.0, Bounds::TIME);
                self.bound(key, "pulse_max", pulse_max.0, Bounds::TIME);
                self.bound(key, "startup", startup.0, Bounds::TIME);
                self.bound(key, "rate_max", rate_max.0, Bounds::FREQUENCY);
                let tight = pulse_min.0.max(0.5 / rate_max.0) + 2e-6 > pulse_max.0;
                self.refuse_if(tight, &join(key, "pulse_max"), "must be 2 µs above pulse_min and half a period");
                (gain == Some(&GainLaw::PulseLevels) && bits.is_none(), "the pulse_levels gain law and no register")
            }
        };
        self.refuse_if(!fits, "protocol.value", &format!("this protocol needs {needs}"));
    }

    fn register(&mut self) {
        let Some(register) = self.sourced("register", &self.part.register) else { return };
        self.bound("register.value", "bits", register.bits.into(), Bounds::plain(8.0, 16.0));
        let word = "register.value.power_on";
        self.refuse_if(register.power_on.is_some_and(|word| word > register.max()), word, "does not fit the register");
        self.refuse_if(register.power_on.is_none() && !register.fields.is_empty(), word, "is missing; fields need it");
        let mut above = register.bits;
        for (index, field) in register.fields.iter().enumerate() {
            let key = format!("register.value.fields[{index}]");
            let misplaced = field.high >= above || field.low > field.high;
            self.refuse_if(misplaced, &key, "must have high ≥ low, and lie in the register under the field before it");
            let miscounted = !field.meanings.is_empty() && field.meanings.len() - 1 != field.max() as usize;
            self.refuse_if(miscounted, &join(&key, "meanings"), "needs one entry for each value of the field");
            above = field.low;
        }
        if let Some(law) = self.part.gain() {
            let fits = register.field(Role::Gain).is_some_and(|field| field.low == 0 && field.high == law.bits() - 1);
            self.refuse_if(!fits, "register.value.fields", "needs a gain field from bit 0, as wide as the gain code");
        }
    }

    fn packages(&mut self) {
        let part = self.part;
        self.refuse_if(part.packages.is_empty(), "packages", "needs at least one package");
        for (index, package) in part.packages.iter().enumerate() {
            let at = |key: &str| format!("packages[{index}].{key}");
            self.name(&at("name"), &package.name);
            self.refuse_if(part.package_index(&package.name) != Some(index), &at("name"), "is used twice");
            self.refuse_if(
                package.theta_ja.is_empty(),
                &at("theta_ja"),
                "needs a θJA; mark it as assumed if none is given",
            );
            for (index, entry) in package.theta_ja.iter().enumerate() {
                self.scalar(&at(&format!("theta_ja[{index}].theta")), Some(&entry.theta), Bounds::THETA);
            }
            let unknown = package.pinout.is_some() && part.pins(package).is_none();
            self.refuse_if(unknown, &at("pinout"), "names no entry of pinouts");
        }
        for (index, pinout) in part.pinouts.iter().enumerate() {
            let key = format!("pinouts[{index}].pins");
            self.sourced(&key, &pinout.pins);
            let outputs = pinout.pins.value.iter().filter(|pin| pin.to_ascii_uppercase().starts_with("OUT")).count();
            self.refuse_if(
                outputs != part.channels.value as usize,
                &join(&key, "value"),
                "needs one OUT pin for each channel",
            );
        }
    }
}
