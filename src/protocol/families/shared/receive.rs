    /// The highest bit is already on SDO, so each bit is read before its rising clock.
    fn receive_words(&mut self) -> Result<[u{{ word }}; CHIPS], E> {
        let mut words = [0; CHIPS];
        for word in words.iter_mut().rev() {
            for _ in 0..CHANNELS {
                self.delay.delay_ns(HALF_CLOCK_NS);
                *word = (*word << 1) | u{{ word }}::from(self.pins.sdo.is_high()?);
                self.pins.clk.set_high()?;
                self.delay.delay_ns(HALF_CLOCK_NS);
                self.pins.clk.set_low()?;
            }
        }
        Ok(words)
    }
