//! The rules that every part file obeys, built in or not. The calculations rely on them.

mod bus;
mod current;
mod protocol;

use super::*;
use crate::read::{Bounds, join};
use crate::units::show;

pub const MAX_CHANNELS: u32 = 64;
pub const CAPACITANCE: Bounds = Bounds { min: 1e-13, max: 1e-7, show: show::farads };

pub fn validate(part: &Part, path: &str, rules: &mut Rules) {
    let mut check = Check { part, path, rules };
    check.identity();
    check.current();
    check.supplies();
    check.logic_supply();
    check.ratings();
    check.detection();
    check.protocol();
    check.register();
    check.register_map();
    check.matrix();
    check.i2c();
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

    fn level(&mut self, key: &str, figure: Option<&Figure<Level>>) {
        if let Some(level) = self.sourced(key, figure) {
            self.bound(key, "value.volts", level.volts.map_or(0.0, f64::from), Bounds::VOLTS);
            self.bound(key, "value.of_vdd", level.of_vdd.unwrap_or(0.0), Bounds::plain(0.0, 10.0));
            self.refuse_if(level.at(1.0) == 0.0, &join(key, "value"), "needs volts, of_vdd or both");
        }
    }

    fn name(&mut self, key: &str, name: &str) {
        let allowed = |c: char| c.is_ascii_alphanumeric() || "-_./".contains(c);
        let broken =
            name.len() > 40 || !name.starts_with(|c: char| c.is_ascii_alphanumeric()) || !name.chars().all(allowed);
        self.refuse_if(broken, key, "must be 1 to 40 letters, digits or -_./ and start with a letter or digit");
    }

    fn identity(&mut self) {
        let part = self.part;
        self.refuse_if(
            !(1..=FORMAT).contains(&part.format),
            "format",
            "must be 1, 2 or 3; a higher one needs a newer ledsink",
        );
        self.name("name", &part.name);
        self.scalar("channels", Some(&part.channels), Bounds::plain(1.0, MAX_CHANNELS.into()));
    }

    fn logic_supply(&mut self) {
        if let Some(LogicSupply::Regulator { input_min, output, tied_max }) =
            self.sourced("logic_supply", &self.part.logic_supply)
        {
            let key = "logic_supply.value.regulator";
            self.bound(key, "input_min", input_min.0, Bounds::SUPPLY);
            self.bound(key, "tied_max", tied_max.0, Bounds::SUPPLY);
            self.ordered(&join(key, "output"), [output.min.0, output.typ.0, output.max.0], Bounds::SUPPLY);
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
                Some(_) if self.part.abilities().link == Link::I2c => {
                    self.refuse_if(true, &at("timing"), "is for a shift register; an I²C part's figures go in i2c");
                }
                Some(timing) => self.timing(timing, &at("timing")),
                None => {
                    let clocked = self.part.abilities().is_shifted();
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

    fn ratings(&mut self) {
        let ratings = &self.part.ratings;
        let levels = [
            ("ratings.output_max", Some(&ratings.output_max)),
            ("ratings.output_on_max", ratings.output_on_max.as_ref()),
            ("ratings.input_high", Some(&ratings.input_high)),
            ("ratings.input_max", Some(&ratings.input_max)),
        ];
        for (key, figure) in levels {
            self.level(key, figure);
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
        self.sourced("detects", &part.detects);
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
            if let Some(range) = self.sourced(&at("ambient"), &package.ambient) {
                self.bound(&at("ambient.value"), "min", range.min.0, Bounds::CELSIUS);
                self.bound(&at("ambient.value"), "max", range.max.0, Bounds { min: range.min.0, ..Bounds::CELSIUS });
            }
            let unknown = package.pinout.is_some() && part.pins(package).is_none();
            self.refuse_if(unknown, &at("pinout"), "names no entry of pinouts");
        }
        for (index, pinout) in part.pinouts.iter().enumerate() {
            let key = format!("pinouts[{index}].pins");
            self.sourced(&key, &pinout.pins);
            let outputs = pinout.pins.value.iter().filter(|pin| pin.to_ascii_uppercase().starts_with("OUT")).count();
            self.refuse_if(
                outputs != part.channels.value as usize
                    && !part.matrix.as_ref().is_some_and(|matrix| matrix.charlieplexed),
                &join(&key, "value"),
                "needs one OUT pin for each channel",
            );
            let miscounted = !pinout.labels.is_empty() && pinout.labels.len() != pinout.pins.value.len();
            self.refuse_if(miscounted, &format!("pinouts[{index}].labels"), "needs one name for each pin");
        }
    }
}
