pub struct Leds<Clk, Sdi, Le, Oe, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe>,
    delay: Delay,
    blanked: bool,
}

impl<E, Clk, Sdi, Le, Oe, Delay> Leds<Clk, Sdi, Le, Oe, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Delay: DelayNs,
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
