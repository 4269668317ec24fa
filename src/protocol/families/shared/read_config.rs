    /// The datasheet has no figure of this read-out, so its timing is inferred.
    pub fn read_config(&mut self) -> Result<[u16; CHIPS], E> {
        self.send_command(READ_CONFIG, 0)?;
        self.receive_words()
    }
