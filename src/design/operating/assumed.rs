//! Which of a driver's results rest on figures that no datasheet states.

use crate::calc::board_heat::ERROR;
use crate::calc::dropper::DropKind;
use crate::calc::thermal::{LONG_PULSE, SHORT_PULSE};
use crate::calc::threshold::Mode;
use crate::calc::{EPSILON, current};
use crate::design::file::Colour;
use crate::design::model::bus::WIRING_CAPACITANCE;
use crate::design::model::stage::Regulation;
use crate::design::model::{Driver, Pulses};
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;
use crate::parts::Figure;
use crate::units::show;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Law,
    Tolerance,
    Rating,
    Headroom,
    /// V_F and the dropper.
    Pin,
    /// The current of a sink that is short of headroom.
    Dropout,
    TestVf,
    Threshold,
    Idd,
    Theta,
    Logic,
    Timing,
    /// GSCLK.
    PwmClock,
    /// The capacitance and the pull-ups of I²C.
    Bus,
    LedLimit,
    Protocol,
}

impl Topic {
    pub const BAND: &[Topic] = &[Topic::Law, Topic::Tolerance];
    pub const LOW_CORNER: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Pin, Topic::Headroom];
    pub const FLOW: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Pin, Topic::Headroom, Topic::Dropout];
    pub const POWER: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Pin, Topic::Idd];
    pub const WINDOW: &[Topic] = &[Topic::Tolerance, Topic::Pin, Topic::Headroom, Topic::Idd, Topic::Theta];
    pub const JUNCTION: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Pin, Topic::Idd, Topic::Theta];

    /// What a test for shorted LEDs in these modes rests on.
    pub fn of_short_test(modes: &[Mode]) -> &'static [Topic] {
        if modes.contains(&Mode::Compulsory) {
            &[Topic::Pin, Topic::Threshold, Topic::TestVf]
        } else {
            &[Topic::Pin, Topic::Threshold]
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Assumption {
    pub topic: Topic,
    /// A word or two to stand beside a number.
    pub what: &'static str,
    pub why: String,
}

#[derive(Debug, Clone, Default)]
pub struct Assumptions(pub Vec<Assumption>);

impl Assumptions {
    pub fn of(point: &OperatingPoint) -> Assumptions {
        let mut all = Assumptions::of_setting(&point.driver, &point.setting);
        all.loads(point);
        all.conditions(&point.driver);
        all
    }

    /// Those that need no load.
    pub fn of_setting(driver: &Driver, setting: &CurrentSetting) -> Assumptions {
        let mut all = Assumptions::default();
        all.part_figures(driver);
        all.extrapolations(driver, setting);
        all
    }

    /// The names of the assumed figures under these topics.
    pub fn under(&self, topics: &[Topic]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for item in self.0.iter().filter(|item| topics.contains(&item.topic)) {
            if !names.contains(&item.what) {
                names.push(item.what);
            }
        }
        names
    }

    fn add(&mut self, topic: Topic, what: &'static str, why: &str) {
        let item = Assumption { topic, what, why: why.to_owned() };
        if !self.0.contains(&item) {
            self.0.push(item);
        }
    }

    fn figure<T>(&mut self, topic: Topic, what: &'static str, figure: Option<&Figure<T>>) {
        if let Some(figure) = figure.filter(|figure| figure.is_assumed()) {
            self.add(topic, what, &figure.source);
        }
    }

    fn part_figures(&mut self, driver: &Driver) {
        let (part, own) = (&driver.part, driver.overrides);
        let ratings = &part.ratings;
        self.figure(Topic::Law, "current law", Some(&part.current_law));
        self.figure(Topic::Law, "gain law", part.gain_law.as_ref());
        if let Some(scan) = driver.stage.chip_scan() {
            self.figure(Topic::Headroom, "row switch drop", Some(&scan.figures.row_drop));
            self.figure(Topic::Headroom, "regulating side", scan.figures.columns.as_ref());
            self.figure(Topic::Idd, "lit share", Some(&scan.figures.on_fraction));
        }
        self.figure(Topic::Tolerance, "chip tolerance", own.chip_tolerance.is_none().then_some(&part.chip_tolerance));
        self.figure(
            Topic::Tolerance,
            "channel tolerance",
            own.channel_tolerance.is_none().then_some(&part.channel_tolerance),
        );
        self.figure(Topic::Tolerance, "regulation", part.supply_regulation.as_ref());
        self.figure(Topic::Rating, "least R_ext", part.rext_min.as_ref());
        self.figure(Topic::Rating, "output rating", Some(&ratings.output_max));
        self.figure(Topic::Rating, "output rating", ratings.output_on_max.as_ref());
        self.figure(Topic::Rating, "current rating", ratings.current_absolute.as_ref());
        self.figure(Topic::Rating, "ground rating", ratings.ground_max.as_ref());
        self.figure(Topic::Rating, "ambient range", Some(&ratings.ambient_min));
        self.figure(Topic::Rating, "ambient range", Some(&ratings.ambient_max));
        self.figure(Topic::Theta, "junction limit", Some(&ratings.junction_max));
        self.figure(Topic::Theta, "θJA", driver.vendor_theta(driver.package_index()).map(|listed| &listed.theta));
        if let Some(listed) = driver.other_boards_theta(driver.package_index()) {
            self.add(
                Topic::Theta,
                "θJA",
                &format!(
                    "none is given for a {}; that for a {} is used",
                    driver.board.kind.name(),
                    listed.board.name()
                ),
            );
        }
        self.figure(Topic::Logic, "V_IH", Some(&ratings.input_high));
        self.figure(Topic::Logic, "input rating", Some(&ratings.input_max));
        self.figure(Topic::Logic, "SDO level", ratings.sdo_drop.as_ref());
        self.figure(Topic::Threshold, "short threshold", part.short_threshold.as_ref());
        self.figure(Topic::Threshold, "open threshold", part.open_threshold.as_ref());
        self.figure(Topic::TestVf, "test current", part.silent_test_current.as_ref());
        self.figure(Topic::Protocol, "protocol", Some(&part.protocol));
        self.figure(Topic::Protocol, "register", part.register.as_ref());
        if let Some(i2c) = &part.i2c {
            self.figure(Topic::Timing, "clock limit", Some(&i2c.clock_max));
            self.figure(Topic::Protocol, "register writes", Some(&i2c.writes));
            self.figure(Topic::Bus, "SDA sink current", Some(&i2c.sda_sink));
            self.figure(Topic::Bus, "capacitance limit", Some(&i2c.bus_capacitance_max));
            if driver.board.controller.bus_capacitance.is_none() {
                self.figure(Topic::Bus, "bus capacitance", Some(&i2c.pin_capacitance));
                let why = format!("not given; {} of wiring is added to the pins", show::farads(WIRING_CAPACITANCE));
                self.add(Topic::Bus, "bus capacitance", &why);
            }
        }
        for supply in driver.limits().supplies {
            self.figure(Topic::Rating, "V_DD range", Some(&supply.vdd));
            self.figure(Topic::Rating, "current range", supply.current_min.as_ref());
            self.figure(Topic::Rating, "current range", Some(&supply.current_max));
            self.figure(Topic::Tolerance, "regulation", supply.load_regulation.as_ref());
            self.figure(Topic::Tolerance, "current limits", supply.current_limits.as_ref());
            self.figure(Topic::Idd, "I_DD", own.idd.is_none().then_some(&supply.idd));
            if own.headroom.is_none() {
                self.figure(Topic::Headroom, "headroom", Some(&supply.headroom));
                self.figure(Topic::Headroom, "headroom", supply.headroom_margin.as_ref());
            }
            if let Some(timing) = &supply.timing {
                self.figure(Topic::Timing, "clock limit", Some(&timing.clock_max));
                self.figure(Topic::Timing, "clock limit", timing.clock_max_chain.as_ref());
                self.figure(Topic::Timing, "timing", Some(&timing.clock_pulse));
                self.figure(Topic::Timing, "timing", timing.enable_pulse.as_ref());
                self.figure(Topic::Timing, "timing", timing.pwm_clock.as_ref());
                for (.., figure) in timing.times() {
                    self.figure(Topic::Protocol, "timing", figure);
                }
            }
        }
    }

    fn extrapolations(&mut self, driver: &Driver, setting: &CurrentSetting) {
        let limits = driver.limits();
        let beyond = |amps| format!("extrapolated beyond the datasheet's last point, to {}", show::amps(amps));
        if setting.rext.is_some_and(|rext| current::is_extrapolated(&driver.part, rext)) {
            self.add(Topic::Law, "current law", &beyond(setting.amps));
        }
        if driver.overrides.headroom.is_none() && limits.headroom_is_extrapolated(setting.band.max) {
            self.add(Topic::Headroom, "headroom", &beyond(setting.band.max));
        }
        if driver.overrides.idd.is_none() && limits.idd_is_extrapolated(setting.bias_amps) {
            self.add(Topic::Idd, "I_DD", &beyond(setting.bias_amps));
        }
    }

    fn loads(&mut self, point: &OperatingPoint) {
        for (load, at) in point.each_load() {
            if let Some(preset) =
                load.preset.filter(|preset| preset.min_is_assumed && Some(preset.vf.min) == load.vf.map(|vf| vf.min))
            {
                self.add(
                    Topic::Pin,
                    "lowest V_F",
                    &format!("{} has no stated minimum; 0.3 V under typical", preset.name),
                );
            }
            if let Some(preset) = load.preset_vf().filter(|preset| preset.vf != at.circuit.vf) {
                let why = format!(
                    "{} is given at {}; the slopes of published LED models move it to {} at {}",
                    preset.name,
                    show::set_amps(preset.test_amps),
                    show::range(at.circuit.vf),
                    show::amps(at.amps().typ)
                );
                self.add(Topic::Pin, "V_F at this current", &why);
            }
            match at.circuit.dropper.map(|dropper| dropper.kind) {
                Some(DropKind::Zener) => self.add(Topic::Pin, "zener tolerance", "±5 % at any current"),
                Some(DropKind::Diodes) => {
                    self.add(Topic::Pin, "diode drop", "a 1N4007's curve, 0.7 V at 20 mA and 0.9 V at 0.9 A, ±0.1 V");
                }
                _ => {}
            }
            if at.spare_volts() < -EPSILON {
                self.add(
                    Topic::Dropout,
                    "dropout curve",
                    "under its knee a sink is a resistor of knee voltage / set current",
                );
                if !load.switched {
                    self.add(Topic::Dropout, "dropout curve", "V_F falls 5 % each time the current falls to 37 %");
                }
            }
            if load.vf_test.is_none() && point.driver.part.silent_test_current.is_some() {
                let why = "for compulsory detection, 0.3 to 0.4 V under V_F for 2 V LEDs and 0.6 to 1.3 V for 3 V LEDs";
                self.add(Topic::TestVf, "V_F at the test current", why);
            }
        }
        if point.driver.loads.iter().any(|load| load.limit_is_assumed()) {
            self.add(
                Topic::LedLimit,
                "LED limit",
                "a generic LED has no datasheet; 30 mA, the lowest of the other presets",
            );
        }
    }

    fn conditions(&mut self, driver: &Driver) {
        let mut strings = driver.loads.iter().filter_map(|load| Some(load.vf?.typ * f64::from(load.leds)));
        if driver.stage.regulation != Regulation::Uniform
            && let Some(first) = strings.next()
            && strings.any(|other| other != first)
        {
            let why = "the current falls as V_F rises; the nominal is for the loads' mean V_F, and the worst case covers each";
            self.add(Topic::Law, "one current for all LEDs", why);
        }
        if driver.pulses() != Pulses::None {
            let why = format!(
                "no datasheet gives a thermal impedance; heat is averaged over pulses up to {}, and from {} taken as steady",
                show::seconds(SHORT_PULSE),
                show::seconds(LONG_PULSE)
            );
            self.add(Topic::Theta, "pulse times", &why);
        }
        if let Some(board) = driver.board.real
            && driver.own_theta(driver.package_index()).is_none()
        {
            let [low, high] = [ERROR.0, ERROR.1].map(show::signed_percent);
            self.add(
                Topic::Theta,
                "θJA",
                &format!("estimated for your board; on published boards the estimate is off by {low} to {high}"),
            );
            if board.chips > 1 {
                self.add(
                    Topic::Theta,
                    "θJA",
                    "each chip gets an equal share of the board; no measurement of this was found",
                );
            }
        }
        if let Some(limit) = driver.listed_pwm_clock()
            && driver.part.abilities().takes_gsclk()
            && driver.given_gsclk().is_none()
        {
            self.add(
                Topic::PwmClock,
                "GSCLK",
                &format!("not given; the part's limit of {} is taken", show::hertz(limit)),
            );
        }
        let is_red = driver.led_colour() == Colour::Red;
        if driver.colour.is_none() && driver.part.abilities().has_colour_word {
            let basis =
                if is_red { "red's word is taken for 2 V LEDs" } else { "green's word is taken, and blue has another" };
            self.add(Topic::Protocol, "LED colour", &format!("not given; {basis}"));
        }
    }
}
