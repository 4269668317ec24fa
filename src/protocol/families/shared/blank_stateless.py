    def blank(self, dark):
        """Darken all LEDs, or show the latched outputs again."""
        self._oe(dark)
        sleep_us(_ENABLE_US)
