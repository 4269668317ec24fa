    def _pulse_latch(self):
        self._drive_oe(1)
        sleep_us(_LATCH_US)
        self._le(1)
        sleep_us(_LATCH_US)
        self._le(0)
        sleep_us(_LATCH_US)
        self._drive_oe(self._blanked)
