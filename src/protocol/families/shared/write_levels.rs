    /// Sets each channel's duty, from 0 to 4095.
    pub fn write(&mut self, levels: &[[u16; CHANNELS]; CHIPS]) -> Result<(), E> {
{%- if ties.is_empty() %}
        for &level in levels.iter().flatten().rev() {
            self.send_bits(level.min(4095), 12)?;
{%- else %}
        for (chip, &row) in levels.iter().enumerate().rev() {
            for level in wired(chip, row).into_iter().rev() {
                self.send_bits(level.min(4095), 12)?;
            }
{%- endif %}
        }
        self.pulse_latch()
    }

    /// Gives every channel the same duty.
    pub fn fill(&mut self, level: u16) -> Result<(), E> {
{%- if ties.is_empty() %}
        for _ in 0..CHIPS * CHANNELS {
            self.send_bits(level.min(4095), 12)?;
{%- else %}
        for chip in (0..CHIPS).rev() {
            for level in wired(chip, [level; CHANNELS]).into_iter().rev() {
                self.send_bits(level.min(4095), 12)?;
            }
{%- endif %}
        }
        self.pulse_latch()
    }
