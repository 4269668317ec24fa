    def _receive_report(self):
        """The highest bit is already on SDO, so read before each rising clock."""
        report = [0] * CHIPS
        for chip in range(CHIPS - 1, -1, -1):
            for _ in range(CHANNELS):
                sleep_us(_HALF_CLOCK_US)
                report[chip] = report[chip] << 1 | self._sdo()
                self._clk(1)
                sleep_us(_HALF_CLOCK_US)
                self._clk(0)
        return report
