    /// Darkens all LEDs, or shows the latched outputs again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.blanked = dark;
        self.drive_oe(dark)
    }
