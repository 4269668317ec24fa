{% include "../shared/opening_with_sdo.rs" %}

{% include "../shared/waits_with_answer.rs" %}
{{ own.config.declare("The vendor's word for the colour of the LEDs.") }}

// A command is the number of rising clocks while LE is high.
const WRITE_CONFIG: usize = 4;
const READ_CONFIG: usize = 5;
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

{% include "../shared/pins_with_sdo.rs" %}

pub struct Leds<Clk, Sdi, Le, Oe, Sdo, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe, Sdo>,
    delay: Delay,
}

{% include "../shared/impl_leds_with_sdo.rs" %}
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe, Sdo>, delay: Delay) -> Self {
        Self { pins, delay }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe, Sdo>, Delay) {
        (self.pins, self.delay)
    }

    /// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.configure()?;
        self.fill(0)?;
        self.blank(false)
    }

{% include "../shared/write_words.rs" %}

{% include "../shared/blank_stateless.rs" %}

{% include "../shared/read_config.rs" %}

    /// Noise can rewrite the configuration register: if this returns false, repeat `init`.
    pub fn verify(&mut self) -> Result<bool, E> {
        let words = self.read_config()?;
        Ok(words == {% if own.config.is_uniform() %}[CONFIG; CHIPS]{% else %}CONFIG{% endif %})
    }

    /// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
    fn configure(&mut self) -> Result<(), E> {
        for {% if own.config.is_uniform() %}_{% else %}chip{% endif %} in (0..CHIPS).skip(1).rev() {
            self.send_bits({{ own.config.at("chip") }}, 16)?;
        }
        self.send_bits({{ own.config.at("0") }} >> 4, 12)?;
        self.send_command(WRITE_CONFIG, {{ own.config.at("0") }})
    }

{% include "../shared/send_command.rs" %}

{% include "../shared/receive.rs" %}

{% include "../shared/send_bits.rs" %}

{% include "../shared/pulse_latch_with_answer.rs" %}
}
