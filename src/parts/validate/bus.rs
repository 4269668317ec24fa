//! The rules for an I²C part.

use super::{CAPACITANCE, Check};
use crate::parts::*;
use crate::read::{Bounds, join};

impl Check<'_> {
    pub(super) fn i2c(&mut self) {
        let Some(i2c) = &self.part.i2c else { return };
        self.scalar("i2c.clock_max", Some(&i2c.clock_max), Bounds { max: 1e6, ..Bounds::FREQUENCY });
        self.scalar("i2c.sda_sink", Some(&i2c.sda_sink), Bounds::CURRENT);
        self.scalar("i2c.pin_capacitance", Some(&i2c.pin_capacitance), CAPACITANCE);
        self.scalar("i2c.bus_capacitance_max", Some(&i2c.bus_capacitance_max), CAPACITANCE);
        self.level("i2c.input_low", Some(&i2c.input_low));
        self.sourced("i2c.address", &i2c.address);
        self.address_rule(&i2c.address.value);
        self.sourced("i2c.writes", &i2c.writes);
        self.writes(&i2c.writes.value);
    }

    fn address_rule(&mut self, rule: &AddressRule) {
        let key = "i2c.address.value";
        let repeats = rule.straps.iter().enumerate().any(|(index, strap)| rule.straps[..index].contains(strap));
        let too_few = !rule.pins.is_empty() && rule.straps.len() < 2;
        self.refuse_if(repeats || too_few, &join(key, "straps"), "needs two or more different ways to wire a pin");
        let beyond = rule.base.saturating_add(rule.count()) > 128;
        self.refuse_if(beyond, &join(key, "base"), "gives addresses above 0x7F; write it without the read/write bit");
        for (index, shared) in rule.shared.iter().enumerate() {
            self.bound(&format!("{key}.shared[{index}]"), "address", shared.address.into(), Bounds::plain(0.0, 127.0));
        }
        for (index, pin) in rule.pins.iter().enumerate() {
            let is_absent = self.part.pinouts.iter().any(|pinout| !pinout.pins.value.contains(pin));
            self.refuse_if(is_absent, &format!("{key}.pins[{index}]"), "is not a pin of every pinout");
        }
    }

    fn writes(&mut self, writes: &Writes) {
        let (part, key) = (self.part, "i2c.writes.value");
        self.byte(key, "auto_increment", writes.auto_increment.unwrap_or(0));
        if let Some(paging) = &writes.paging {
            self.byte(key, "paging.register", paging.register);
            self.poke(&join(key, "paging.unlock"), paging.unlock);
        }
        self.poke(&join(key, "commit"), writes.commit);
        let (blank, at) = (&writes.blank, join(key, "blank"));
        self.run(&at, writes, Location { page: blank.page, register: blank.register }, blank.count);
        self.byte(&at, "dark", blank.dark);
        self.byte(&at, "shown", blank.shown);
        self.refuse_if(blank.dark == blank.shown, &join(&at, "dark"), "must differ from shown");
        let leds = part.channels.value.saturating_mul(part.rows());
        self.run(&join(key, "pwm"), writes, writes.pwm, Some(leds));
        let unmatched = writes.gain.is_some() != part.gain().is_some();
        self.refuse_if(unmatched, &join(key, "gain"), "must be given when the part has a gain law, and only then");
        if let (Some(gain), Some(law)) = (&writes.gain, part.gain()) {
            let at = join(key, "gain");
            self.run(&at, writes, Location { page: gain.page, register: gain.register }, gain.count);
            self.byte(&at, "set", gain.set.unwrap_or(0));
            let overflows = law.bits().saturating_add(gain.shift.unwrap_or(0)) > 8;
            self.refuse_if(overflows, &join(&at, "shift"), "moves the gain code out of the register");
        }
        self.init(writes, &join(key, "init"));
    }

    fn init(&mut self, writes: &Writes, key: &str) {
        for (index, step) in writes.init.iter().enumerate() {
            let at = format!("{key}[{index}]");
            match step {
                InitStep::Write(write) => {
                    let at = join(&at, "write");
                    self.run(&at, writes, Location { page: write.page, register: write.register }, write.count);
                    self.byte(&at, "value", write.value);
                    self.bound(&at, "only_above", write.only_above.map_or(0.0, f64::from), Bounds::IDD);
                }
                InitStep::Wait(time) => self.bound(&at, "wait", time.0, Bounds::TIME),
                InitStep::Gain => self.refuse_if(writes.gain.is_none(), &at, "needs the gain registers"),
                InitStep::Commit => self.refuse_if(writes.commit.is_none(), &at, "needs the commit write"),
                InitStep::ClearPwm => {}
            }
        }
        let ends_in_wait = matches!(writes.init.last(), Some(InitStep::Wait(_)));
        self.refuse_if(ends_in_wait, key, "cannot end in a wait: a wait delays the write that follows it");
        let needed = [
            ("clear_pwm", InitStep::ClearPwm, true),
            ("gain", InitStep::Gain, writes.gain.is_some()),
            ("commit", InitStep::Commit, writes.commit.is_some()),
        ];
        for (name, step, is_needed) in needed {
            self.refuse_if(is_needed && !writes.init.contains(&step), key, &format!("needs the step {name}"));
        }
    }

    /// `count` registers from `first` on.
    fn run(&mut self, key: &str, writes: &Writes, first: Location, count: Option<u32>) {
        let count = count.unwrap_or(1);
        let beyond = count == 0 || first.register.saturating_add(count) > 256;
        self.refuse_if(beyond, &join(key, "register"), "must lie from 0 to 0xFF, with all that follow it");
        self.byte(key, "page", first.page.unwrap_or(0));
        let unmatched = first.page.is_some() != writes.paging.is_some();
        self.refuse_if(unmatched, &join(key, "page"), "must be given when the part has paging, and only then");
    }

    fn poke(&mut self, key: &str, poke: Option<Poke>) {
        if let Some(poke) = poke {
            self.byte(key, "register", poke.register);
            self.byte(key, "value", poke.value);
        }
    }

    fn byte(&mut self, key: &str, inner: &str, value: u32) {
        self.bound(key, inner, value.into(), Bounds::plain(0.0, 255.0));
    }
}
