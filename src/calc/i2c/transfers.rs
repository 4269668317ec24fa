//! The transfers that a part's writes stand for.

use crate::parts::{I2c, InitStep, Location, Part, Poke, Writes};

/// The bytes between a chip's address and the STOP condition.
#[derive(Debug, Clone, PartialEq)]
pub struct Transfer {
    /// The register's number, then its data.
    pub bytes: Vec<u8>,
    pub role: Role,
    pub purpose: String,
    /// Seconds to wait before it.
    pub wait: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Unlock,
    Page,
    /// A value that the part's data gives.
    Setting,
    /// A bit for each LED, as if all were fitted.
    LedBits,
    Pwm,
    Gain,
    Commit,
}

/// Collects transfers, and changes page only where it must.
struct Writer<'a> {
    writes: &'a Writes,
    page: Option<u32>,
    wait: f64,
    transfers: Vec<Transfer>,
}

impl<'a> Writer<'a> {
    fn new(i2c: &'a I2c) -> Writer<'a> {
        Writer { writes: &i2c.writes.value, page: None, wait: 0.0, transfers: Vec::new() }
    }

    fn push(&mut self, bytes: Vec<u8>, role: Role, purpose: &str) {
        self.transfers.push(Transfer { bytes, role, purpose: purpose.into(), wait: std::mem::take(&mut self.wait) });
    }

    fn poke(&mut self, poke: Option<Poke>, role: Role, purpose: &str) {
        if let Some(Poke { register, value }) = poke {
            self.push(vec![register as u8, value as u8], role, purpose);
        }
    }

    fn write(&mut self, to: Location, data: &[u8], role: Role, purpose: &str) {
        let writes = self.writes;
        if let (Some(paging), Some(page)) = (&writes.paging, to.page.filter(|_| to.page != self.page)) {
            self.poke(paging.unlock, Role::Unlock, "Unlock the page register");
            self.poke(
                Some(Poke { register: paging.register, value: page }),
                Role::Page,
                &format!("Select page {page}"),
            );
            self.page = to.page;
        }
        let increment = writes.auto_increment.filter(|_| data.len() > 1).unwrap_or(0);
        self.push([&[(to.register | increment) as u8], data].concat(), role, purpose);
    }

    fn gain(&mut self, code: u32) {
        let Some(gain) = &self.writes.gain else { return };
        let byte = code << gain.shift.unwrap_or(0) | gain.set.unwrap_or(0);
        let data = vec![byte as u8; gain.count.unwrap_or(1) as usize];
        let purpose =
            if gain.set.is_some() { "Set the gain code and enable the channels" } else { "Set the gain code" };
        self.write(Location { page: gain.page, register: gain.register }, &data, Role::Gain, purpose);
    }

    fn commit(&mut self) {
        self.poke(self.writes.commit, Role::Commit, "Apply the new values");
    }
}

/// The LEDs of one chip, each of which has a PWM register.
pub fn led_count(part: &Part) -> usize {
    (part.channels.value * part.rows()) as usize
}

/// From power-on to a running, dark chip at this gain code and peak current; empty unless the part is I²C.
pub fn init_transfers(part: &Part, gain_code: Option<u32>, amps: f64) -> Vec<Transfer> {
    let Some(i2c) = &part.i2c else { return Vec::new() };
    let mut writer = Writer::new(i2c);
    for step in &i2c.writes.value.init {
        match step {
            InitStep::Write(write) if write.only_above.is_some_and(|least| amps <= least.0) => {}
            InitStep::Write(write) => {
                let data = vec![write.value as u8; write.count.unwrap_or(1) as usize];
                let role = if write.bit_per_led { Role::LedBits } else { Role::Setting };
                writer.write(Location { page: write.page, register: write.register }, &data, role, &write.purpose);
            }
            InitStep::Wait(time) => writer.wait += time.0,
            InitStep::ClearPwm => {
                writer.write(writer.writes.pwm, &vec![0; led_count(part)], Role::Pwm, "Set every PWM value to 0")
            }
            InitStep::Gain => writer.gain(part.gain().map_or(0, |law| law.in_force(gain_code))),
            InitStep::Commit => writer.commit(),
        }
    }
    writer.transfers
}

/// Sets the gain code, whichever page was selected before.
pub fn gain_transfers(part: &Part, code: u32) -> Vec<Transfer> {
    let Some(i2c) = part.i2c.as_ref().filter(|_| part.gain().is_some()) else { return Vec::new() };
    let mut writer = Writer::new(i2c);
    writer.gain(code);
    writer.commit();
    writer.transfers
}

/// Shows one PWM value for each LED, whichever page was selected before.
pub fn frame_transfers(part: &Part, levels: &[u8]) -> Vec<Transfer> {
    let Some(i2c) = &part.i2c else { return Vec::new() };
    let mut writer = Writer::new(i2c);
    writer.write(writer.writes.pwm, levels, Role::Pwm, "Set the PWM values");
    writer.commit();
    writer.transfers
}

/// Darkens every LED, or shows the picture again, whichever page was selected before.
pub fn blank_transfers(part: &Part, dark: bool) -> Vec<Transfer> {
    let Some(i2c) = &part.i2c else { return Vec::new() };
    let (mut writer, blank) = (Writer::new(i2c), &i2c.writes.value.blank);
    let data = vec![if dark { blank.dark } else { blank.shown } as u8; blank.count.unwrap_or(1) as usize];
    let purpose = if dark { "Darken every LED" } else { "Show the picture" };
    writer.write(Location { page: blank.page, register: blank.register }, &data, Role::Setting, purpose);
    writer.commit();
    writer.transfers
}
