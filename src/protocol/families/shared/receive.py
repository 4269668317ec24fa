    def _receive_words(self):
        """The highest bit is already on SDO, so read before each rising clock."""
        words = [0] * CHIPS
        for chip in range(CHIPS - 1, -1, -1):
            for _ in range(CHANNELS):
                sleep_us(_HALF_CLOCK_US)
                words[chip] = words[chip] << 1 | self._sdo()
                self._clk(1)
                sleep_us(_HALF_CLOCK_US)
                self._clk(0)
        return words
