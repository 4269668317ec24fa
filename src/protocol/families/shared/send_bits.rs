    /// Sends the low bits of a value, highest first.
    fn send_bits(&mut self, value: u{{ word }}, bits: usize) -> Result<(), E> {
        for bit in (0..bits).rev() {
            self.pins.sdi.set_state(((value >> bit) & 1 == 1).into())?;
            self.pulse_clock()?;
        }
        Ok(())
    }

    fn pulse_clock(&mut self) -> Result<(), E> {
        self.delay.delay_ns(HALF_CLOCK_NS);
        self.pins.clk.set_high()?;
        self.delay.delay_ns(HALF_CLOCK_NS);
        self.pins.clk.set_low()
    }
