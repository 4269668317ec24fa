{% macro setters(then) -%}
    pub fn set_gain(&mut self, code: u8) -> Result<(), E> {
        self.gains.fill(code);
        {{ then }}
    }

    /// Like `set_gain`, with a code for each chip.
    pub fn set_chip_gains(&mut self, codes: &[u8; CHIPS]) -> Result<(), E> {
        self.gains = *codes;
        {{ then }}
    }
{%- endmacro %}
