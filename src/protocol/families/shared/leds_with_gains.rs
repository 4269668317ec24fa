pub struct Leds<Clk, Sdi, Le, Oe, Sdo, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe, Sdo>,
    delay: Delay,
    gains: [u8; CHIPS],
    blanked: bool,
}

{% include "impl_leds_with_sdo.rs" %}
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe, Sdo>, delay: Delay) -> Self {
        Self {
            pins,
            delay,
            gains: DESIGN_GAINS,
            blanked: true,
        }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe, Sdo>, Delay) {
        (self.pins, self.delay)
    }
