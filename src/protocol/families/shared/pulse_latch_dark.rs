    fn pulse_latch(&mut self) -> Result<(), E> {
        self.drive_oe(true)?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.drive_oe(self.blanked)
    }
