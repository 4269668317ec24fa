impl<E, Clk, Sdi, Le, Oe, Delay> Leds<Clk, Sdi, Le, Oe, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Delay: DelayNs,
