    fn pulse_latch(&mut self) -> Result<(), E> {
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_low()?;
        self.delay.delay_ns(ANSWER_NS);
        Ok(())
    }
