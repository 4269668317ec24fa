//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// To share the bus, pass `&mut i2c` or a device of the embedded-hal-bus crate.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

pub const CHIPS: usize = {{ chips }};
{%- if own.is_matrix %}
pub const ROWS: usize = {{ own.rows }};
/// The columns.
pub const CHANNELS: usize = {{ channels }};

/// One chip's duties, from 0 to 255, by row and then by column.
pub type Levels = [[u8; CHANNELS]; ROWS];
{%- else %}
pub const CHANNELS: usize = {{ channels }};

/// One chip's duties, from 0 to 255, by output.
pub type Levels = [u8; CHANNELS];
{%- endif %}

#[rustfmt::skip]
pub const ADDRESSES: [u8; CHIPS] = [
{{ own.addresses }}
];
{%- if own.gain.is_some() %}
#[rustfmt::skip]
const GAINS: [u8; CHIPS] = [
{{ gains }}
];
{%- endif %}
{%- if let Some(groups) = own.groups %}
/// Outputs with the same number are joined, and those with 0 have no load and stay dark.
#[rustfmt::skip]
const GROUPS: [u8; CHANNELS] = [
{{ groups }}
];
{%- endif %}
{%- if let Some(fitted) = own.fitted %}
/// A one for each LED that is fitted.
#[rustfmt::skip]
const FITTED: [u8; {{ fitted.length }}] = [
{{ fitted.elements }}
];
{%- endif %}
/// The most data bytes in one write.
const LONGEST: usize = {{ own.longest }};

/// The first write that failed, such as by a missing acknowledge. That chip was sent nothing
/// more, and the others were still served. Call `init` again once the fault has gone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Error<E> {
    pub address: u8,
    pub cause: E,
}

pub type Outcome<Bus> = Result<(), Error<<Bus as embedded_hal::i2c::ErrorType>::Error>>;

pub struct Leds<Bus, Delay> {
    bus: Bus,
    delay: Delay,
{%- if own.gain.is_some() %}
    gains: [u8; CHIPS],
{%- endif %}
}

impl<Bus: I2c, Delay: DelayNs> Leds<Bus, Delay> {
    pub fn new(bus: Bus, delay: Delay) -> Self {
{%- if own.gain.is_some() %}
        let gains = GAINS;
        Self { bus, delay, gains }
{%- else %}
        Self { bus, delay }
{%- endif %}
    }

    pub fn release(self) -> (Bus, Delay) {
        (self.bus, self.delay)
    }

    /// Configures the chips, with every LED dark. Safe to repeat.
    pub fn init(&mut self) -> Outcome<Bus> {
        self.each_chip(Self::init_chip)
    }

    fn init_chip(&mut self, chip: usize) -> Outcome<Bus> {
{%- if own.gain.is_some() %}
        let gain = self.gain_value(chip);
{%- endif %}
{%- for step in own.init %}
{%- if step.wait_us > 0 %}
        self.delay.delay_us({{ step.wait_us }});
{%- endif %}
{{- own.remark(step) }}
        self.{{ step }}{% if !loop.last %}?;{% endif %}
{%- endfor %}
    }

    /// Sets every LED's duty.
    pub fn write(&mut self, levels: &[Levels; CHIPS]) -> Outcome<Bus> {
        self.each_chip(|leds, chip| leds.write_chip(chip, &levels[chip]))
    }

    /// The same for one chip. Panics if there is no such chip.
    pub fn write_chip(&mut self, chip: usize, levels: &Levels) -> Outcome<Bus> {
        self.{{ own.frame|join("?;\n        self.") }}
    }
{%- if own.is_matrix %}

    /// Sets one LED's duty. Panics if there is no such chip, row or column.
    pub fn set_led(&mut self, chip: usize, row: usize, column: usize, level: u8) -> Outcome<Bus> {
        const FIRST_PWM: u8 = {{ own.first_pwm }};
        assert!(row < ROWS && column < CHANNELS);
        let pwm = FIRST_PWM + (row * CHANNELS + column) as u8;
{%- if own.groups.is_some() %}
        let level = if GROUPS[column] == 0 { 0 } else { level };
{%- endif %}
        self.{{ own.one_led|join("?;\n        self.") }}
    }
{%- endif %}

    /// Gives every LED the same duty.
    pub fn fill(&mut self, level: u8) -> Outcome<Bus> {
{%- if own.is_matrix %}
        let levels = [[level; CHANNELS]; ROWS];
{%- else %}
        let levels = [level; CHANNELS];
{%- endif %}
        self.each_chip(|leds, chip| leds.write_chip(chip, &levels))
    }

    /// Darkens all LEDs, or shows the picture again.
    pub fn blank(&mut self, dark: bool) -> Outcome<Bus> {
        let value = if dark { {{ own.dark }} } else { {{ own.shown }} };
        self.each_chip(|leds, chip| leds.blank_chip(chip, value))
    }

    fn blank_chip(&mut self, chip: usize, value: u8) -> Outcome<Bus> {
        self.{{ own.blank|join("?;\n        self.") }}
    }
{%- if let Some(gain) = own.gain %}

    /// Sets the gain code of all chips, from 0 to {{ gain.top_code }}; `init` keeps it.
    pub fn set_gain(&mut self, code: u8) -> Outcome<Bus> {
        self.set_chip_gains(&[code; CHIPS])
    }

    pub fn set_chip_gains(&mut self, codes: &[u8; CHIPS]) -> Outcome<Bus> {
        self.gains = *codes;
        self.each_chip(Self::send_gain)
    }

    fn send_gain(&mut self, chip: usize) -> Outcome<Bus> {
        let gain = self.gain_value(chip);
        self.{{ gain.calls|join("?;\n        self.") }}
    }

    /// What the chip's gain register must hold.
    fn gain_value(&self, chip: usize) -> u8 {
{%- if gain.is_plain %}
        self.gains[chip]
{%- else %}
        let code = self.gains[chip].min({{ gain.top_code }});
        {{ gain.value }}
{%- endif %}
    }
{%- endif %}

    fn each_chip(&mut self, action: impl Fn(&mut Self, usize) -> Outcome<Bus>) -> Outcome<Bus> {
        let mut outcome = Ok(());
        for chip in 0..CHIPS {
            outcome = outcome.and(action(self, chip));
        }
        outcome
    }

    fn send_levels(&mut self, chip: usize, first: u8, levels: &Levels) -> Outcome<Bus> {
{%- if own.groups.is_some() && own.is_matrix %}
        let levels = &levels.map(|row| wired(&row));
{%- else if own.groups.is_some() %}
        let levels = &wired(levels);
{%- endif %}
        self.send(chip, first, levels{% if own.is_matrix %}.as_flattened(){% endif %})
    }
{%- if let Some(register) = own.page_register %}

    fn select_page(&mut self, chip: usize, page: u8) -> Outcome<Bus> {
{%- if let Some(unlock) = own.unlock %}
        // The page register locks itself again after each write.
        self.set_register(chip, {{ unlock }})?;
{%- endif %}
        self.set_register(chip, {{ register }}, page)
    }
{%- endif %}

    fn set_register(&mut self, chip: usize, number: u8, value: u8) -> Outcome<Bus> {
        self.set_registers(chip, number, 1, value)
    }

    fn set_registers(&mut self, chip: usize, first: u8, count: usize, value: u8) -> Outcome<Bus> {
        self.send(chip, first, &[value; LONGEST][..count])
    }
{%- if own.fitted.is_some() %}

    /// Like `set_registers`, with a 0 for each LED that is not fitted.
    fn set_led_bits(&mut self, chip: usize, first: u8, count: usize, value: u8) -> Outcome<Bus> {
        self.send(chip, first, &FITTED.map(|bits| bits & value)[..count])
    }
{%- endif %}

    /// Writes registers in a row.
    fn send(&mut self, chip: usize, first: u8, data: &[u8]) -> Outcome<Bus> {
        let mut message = [first; 1 + LONGEST];
{%- if let Some(flag) = own.auto_increment %}
        if data.len() > 1 {
            message[0] |= {{ flag }}; // asks for auto-increment
        }
{%- endif %}
        message[1..=data.len()].copy_from_slice(data);
        let address = ADDRESSES[chip];
        let written = self.bus.write(address, &message[..=data.len()]);
        written.map_err(|cause| Error { address, cause })
    }
}
{%- if own.has_joined %}

/// Joined outputs all take the highest of their levels, so that they switch together.
fn wired(levels: &[u8; CHANNELS]) -> [u8; CHANNELS] {
    GROUPS.map(|group| {
        let members = (0..CHANNELS).filter(|&n| group != 0 && GROUPS[n] == group);
        members.map(|n| levels[n]).max().unwrap_or(0)
    })
}
{%- else if own.groups.is_some() %}

fn wired(levels: &[u8; CHANNELS]) -> [u8; CHANNELS] {
    core::array::from_fn(|n| if GROUPS[n] == 0 { 0 } else { levels[n] })
}
{%- endif %}
