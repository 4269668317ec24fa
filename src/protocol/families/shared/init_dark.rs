    /// Turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.fill(0)?;
        self.blank(false)
    }
