    def write(self, levels):
        """Set each duty, from 0 to 4095. OUTn of a chip is levels[chip * {{ channels }} + n]."""
        _check(levels, CHIPS * CHANNELS, 4095)
        for level in reversed(levels):
            self._send_bits(level, 12)
        self._pulse_latch()

    def fill(self, level):
        """Give every channel the same duty."""
        _check((level,), 1, 4095)
        for _ in range(CHIPS * CHANNELS):
            self._send_bits(level, 12)
        self._pulse_latch()
