    def _send_bits(self, value, bits):
        """Send the low bits of a value, highest first."""
        for bit in range(bits - 1, -1, -1):
            self._sdi(value >> bit & 1)
            self._pulse_clock()

    def _pulse_clock(self):
        sleep_us(_HALF_CLOCK_US)
        self._clk(1)
        sleep_us(_HALF_CLOCK_US)
        self._clk(0)
