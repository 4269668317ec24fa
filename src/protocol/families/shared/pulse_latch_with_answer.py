    def _pulse_latch(self):
        sleep_us(_LATCH_US)
        self._le(1)
        sleep_us(_LATCH_US)
        self._le(0)
        sleep_us(_ANSWER_US)
