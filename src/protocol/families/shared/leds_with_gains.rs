pub struct Leds<Clk, Sdi, Le, Oe, Sdo, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe, Sdo>,
    delay: Delay,
    gains: [u8; CHIPS],
    blanked: bool,
}

impl<E, Clk, Sdi, Le, Oe, Sdo, Delay> Leds<Clk, Sdi, Le, Oe, Sdo, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Sdo: InputPin<Error = E>,
    Delay: DelayNs,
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
