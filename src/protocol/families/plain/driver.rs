{% include "../shared/opening.rs" %}

{% include "../shared/waits.rs" %}
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

{% include "../shared/pins.rs" %}

pub struct Leds<Clk, Sdi, Le, Oe, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe>,
    delay: Delay,
}

{% include "../shared/impl_leds.rs" %}
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe>, delay: Delay) -> Self {
        Self { pins, delay }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe>, Delay) {
        (self.pins, self.delay)
    }

{% include "../shared/init_dark.rs" %}

{% include "../shared/write_words.rs" %}

{% include "../shared/blank_stateless.rs" %}

{% include "../shared/send_bits.rs" %}

{% include "../shared/pulse_latch.rs" %}
}
