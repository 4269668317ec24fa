    /// Sets each channel's duty, from 0 to 4095.
    pub fn write(&mut self, levels: &[[u16; CHANNELS]; CHIPS]) -> Result<(), E> {
        for &level in levels.iter().flatten().rev() {
            self.send_bits(level.min(4095), 12)?;
        }
        self.pulse_latch()
    }

    /// Gives every channel the same duty.
    pub fn fill(&mut self, level: u16) -> Result<(), E> {
        for _ in 0..CHIPS * CHANNELS {
            self.send_bits(level.min(4095), 12)?;
        }
        self.pulse_latch()
    }
