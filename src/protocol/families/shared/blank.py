    def blank(self, dark):
        """Darken all LEDs, or show the latched outputs again."""
        self._blanked = dark
        self._drive_oe(dark)
