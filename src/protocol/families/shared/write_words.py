    def write(self, outputs):
        """Take a word for each chip, whose bit n lights OUTn."""
        _check(outputs, CHIPS, {{ ones }})
        for word in reversed(outputs):
            self._send_bits(word, CHANNELS)
        self._pulse_latch()

    def fill(self, outputs):
        """Give every chip the same word."""
        self.write([outputs] * CHIPS)
