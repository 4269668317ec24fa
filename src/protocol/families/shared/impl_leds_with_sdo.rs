impl<E, Clk, Sdi, Le, Oe, Sdo, Delay> Leds<Clk, Sdi, Le, Oe, Sdo, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Sdo: InputPin<Error = E>,
    Delay: DelayNs,
