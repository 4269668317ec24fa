    /// Bit n of a chip's word lights OUTn.
    pub fn write(&mut self, outputs: &[u{{ word }}; CHIPS]) -> Result<(), E> {
{%- if ties.is_empty() %}
        for &word in outputs.iter().rev() {
            self.send_bits(word, CHANNELS)?;
{%- else %}
        for (chip, &word) in outputs.iter().enumerate().rev() {
            self.send_bits(wired(chip, word), CHANNELS)?;
{%- endif %}
        }
        self.pulse_latch()
    }

    /// Gives every chip the same word.
    pub fn fill(&mut self, outputs: u{{ word }}) -> Result<(), E> {
{%- if ties.is_empty() %}
        for _ in 0..CHIPS {
            self.send_bits(outputs, CHANNELS)?;
{%- else %}
        for chip in (0..CHIPS).rev() {
            self.send_bits(wired(chip, outputs), CHANNELS)?;
{%- endif %}
        }
        self.pulse_latch()
    }
