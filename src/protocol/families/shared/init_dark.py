    def init(self):
        """Turn every channel off and enable the outputs. Safe to repeat."""
        self.blank(True)
        self._clk(0)
        self._le(0)
        sleep_us(_LATCH_US)
        self.fill(0)
        self.blank(False)
