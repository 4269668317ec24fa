{% import "../shared/gain.rs" as gain -%}
{% include "../shared/opening.rs" %}

const HALF_CLOCK_NS: u32 = {{ waits.half }};
const HALF_GSCLK_NS: u32 = {{ own.half_gsclk }};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = {{ waits.latch }};
/// After a change of /OE.
const ENABLE_NS: u32 = {{ waits.enable }};

{% include "../shared/design_gains.rs" %}
{%- if !ties.is_empty() %}

{% include "../shared/wired_level.rs" %}
{%- endif %}

pub struct Pins<Clk, Sdi, Le, Oe, Vprg, Gsclk> {
    pub clk: Clk,
    pub sdi: Sdi,
    pub le: Le,
    /// /OE or BLANK. Pull it up and start it high, so that the LEDs stay dark until `init`.
    pub oe: Oe,
    /// VPRG or MODE. Tie any DCPRG high, or the chip uses its EEPROM instead.
    pub vprg: Vprg,
    pub gsclk: Gsclk,
}

pub struct Leds<Clk, Sdi, Le, Oe, Vprg, Gsclk, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe, Vprg, Gsclk>,
    delay: Delay,
    gains: [u8; CHIPS],
    blanked: bool,
    extra_clock_due: bool,
}

impl<E, Clk, Sdi, Le, Oe, Vprg, Gsclk, Delay> Leds<Clk, Sdi, Le, Oe, Vprg, Gsclk, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Vprg: OutputPin<Error = E>,
    Gsclk: OutputPin<Error = E>,
    Delay: DelayNs,
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe, Vprg, Gsclk>, delay: Delay) -> Self {
        Self {
            pins,
            delay,
            gains: DESIGN_GAINS,
            blanked: true,
            extra_clock_due: false,
        }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe, Vprg, Gsclk>, Delay) {
        (self.pins, self.delay)
    }

    /// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
        self.pins.gsclk.set_low()?;
{%- if own.greyscale_first %}
        self.pins.vprg.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.fill(0)?; // after power-up, grey-scale data must come before dot correction
{%- else %}
        self.delay.delay_ns(LATCH_NS);
{%- endif %}
        self.configure()?;
        self.fill(0)?;
        self.blank(false)
    }

{% include "../shared/write_levels.rs" %}

{% include "../shared/blank.rs" %}

    /// Sets the gain code, from 0 to 63, of all chips; `init` keeps it.
    {{ gain::setters(then = "self.configure()") }}

    /// Sets each channel's current, from 0 to 63, until the next `init` or change of gain.
    pub fn write_dot_correction(&mut self, codes: &[[u8; CHANNELS]; CHIPS]) -> Result<(), E> {
        self.send_dots(codes.iter().flatten().rev().copied())
    }

    /// The outputs light only while GSCLK runs. This makes one PWM cycle: call it without pause,
    /// or let timers make GSCLK and a BLANK pulse after every 4096 periods.
    pub fn pwm_cycle(&mut self) -> Result<(), E> {
        for _ in 0..4096 {
            self.pins.gsclk.set_high()?;
            self.delay.delay_ns(HALF_GSCLK_NS);
            self.pins.gsclk.set_low()?;
            self.delay.delay_ns(HALF_GSCLK_NS);
        }
        self.drive_oe(true)?;
        self.drive_oe(self.blanked)
    }

    fn configure(&mut self) -> Result<(), E> {
        let gains = self.gains;
        self.send_dots(gains.iter().rev().flat_map(|&code| [code; CHANNELS]))
    }

    fn send_dots(&mut self, codes: impl Iterator<Item = u8>) -> Result<(), E> {
        self.extra_clock_due = false;
        self.pins.vprg.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        for code in codes {
            self.send_bits(code.min(63).into(), 6)?;
        }
        self.pulse_latch()?;
        self.pins.vprg.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.extra_clock_due = true;
        Ok(())
    }

{% include "../shared/send_bits.rs" %}

    /// New grey-scale data takes effect at once, so it is latched between two PWM cycles.
    fn pulse_latch(&mut self) -> Result<(), E> {
        self.drive_oe(true)?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        // The first grey-scale frame after dot correction takes one more clock.
        if core::mem::take(&mut self.extra_clock_due) {
            self.pulse_clock()?;
        }
        self.drive_oe(self.blanked)
    }

{% include "../shared/drive_oe.rs" %}
}
