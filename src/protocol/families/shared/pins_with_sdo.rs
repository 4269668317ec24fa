pub struct Pins<Clk, Sdi, Le, Oe, Sdo> {
    pub clk: Clk,
    pub sdi: Sdi,
    pub le: Le,
    /// /OE or BLANK. Pull it up and start it high, so that the LEDs stay dark until `init`.
    pub oe: Oe,
    /// Of the last chip. Only the methods that read use it.
    pub sdo: Sdo,
}
