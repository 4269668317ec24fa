    fn drive_oe(&mut self, high: bool) -> Result<(), E> {
        self.pins.oe.set_state(high.into())?;
        self.delay.delay_ns(ENABLE_NS);
        Ok(())
    }
