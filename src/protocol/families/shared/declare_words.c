// Bit n of a chip's word lights OUTn.
{%- if !ties.is_empty() %}
// Joined outputs switch together, and a chip with nothing on it stays dark.
{%- endif %}
void {{ name }}_write(const uint{{ word }}_t outputs[{{ upper }}_CHIPS]);
// Gives every chip the same word.
void {{ name }}_fill(uint{{ word }}_t outputs);
// Darkens all LEDs (true) or shows the latched outputs again (false).
void {{ name }}_blank(bool dark);
