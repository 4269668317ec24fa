    /// Sends a command, with the low bits of `data` on SDI.
    fn send_command(&mut self, command: usize, data: u16) -> Result<(), E> {
        self.pins.le.set_high()?;
        self.send_bits(data, command)?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(ANSWER_NS);
        Ok(())
    }
