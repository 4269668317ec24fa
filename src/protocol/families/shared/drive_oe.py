    def _drive_oe(self, high):
        self._oe(high)
        sleep_us(_ENABLE_US)
