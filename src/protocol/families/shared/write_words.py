    def write(self, outputs):
        """Take a word for each chip, whose bit n lights OUTn."""
        _check(outputs, CHIPS, {{ ones }})
{%- if ties.is_empty() %}
        for word in reversed(outputs):
            self._send_bits(word, CHANNELS)
{%- else %}
        for chip in range(CHIPS - 1, -1, -1):
            self._send_bits(_wired(chip, outputs[chip]), CHANNELS)
{%- endif %}
        self._pulse_latch()

    def fill(self, outputs):
        """Give every chip the same word."""
        self.write([outputs] * CHIPS)
