    /// Darkens all LEDs, or shows the latched outputs again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.pins.oe.set_state(dark.into())?;
        self.delay.delay_ns(ENABLE_NS);
        Ok(())
    }
