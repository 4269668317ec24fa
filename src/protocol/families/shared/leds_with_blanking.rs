pub struct Leds<Clk, Sdi, Le, Oe, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe>,
    delay: Delay,
    blanked: bool,
}

{% include "impl_leds.rs" %}
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe>, delay: Delay) -> Self {
        Self {
            pins,
            delay,
            blanked: true,
        }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe>, Delay) {
        (self.pins, self.delay)
    }
