    def write(self, levels):
        """Set each duty, from 0 to 4095. OUTn of a chip is levels[chip * {{ channels }} + n]."""
        _check(levels, CHIPS * CHANNELS, 4095)
{%- if ties.is_empty() %}
        for level in reversed(levels):
            self._send_bits(level, 12)
{%- else %}
        for chip in range(CHIPS - 1, -1, -1):
            row = levels[chip * CHANNELS : (chip + 1) * CHANNELS]
            for level in reversed(_wired(chip, row)):
                self._send_bits(level, 12)
{%- endif %}
        self._pulse_latch()

    def fill(self, level):
        """Give every channel the same duty."""
        _check((level,), 1, 4095)
{%- if ties.is_empty() %}
        for _ in range(CHIPS * CHANNELS):
            self._send_bits(level, 12)
{%- else %}
        for chip in range(CHIPS - 1, -1, -1):
            for wired in reversed(_wired(chip, [level] * CHANNELS)):
                self._send_bits(wired, 12)
{%- endif %}
        self._pulse_latch()
