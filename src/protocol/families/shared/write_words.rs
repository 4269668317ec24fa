    /// Bit n of a chip's word lights OUTn.
    pub fn write(&mut self, outputs: &[u{{ word }}; CHIPS]) -> Result<(), E> {
        for &word in outputs.iter().rev() {
            self.send_bits(word, CHANNELS)?;
        }
        self.pulse_latch()
    }

    /// Gives every chip the same word.
    pub fn fill(&mut self, outputs: u{{ word }}) -> Result<(), E> {
        for _ in 0..CHIPS {
            self.send_bits(outputs, CHANNELS)?;
        }
        self.pulse_latch()
    }
