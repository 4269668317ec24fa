// Sets each channel's duty, from 0 to 4095. OUTn of a chip is levels[chip * {{ channels }} + n].
{%- if !ties.is_empty() %}
// Joined outputs switch together, and a chip with nothing on it stays dark.
{%- endif %}
void {{ name }}_write(const uint16_t *levels);
// Gives every channel the same duty.
void {{ name }}_fill(uint16_t level);
// Darkens all LEDs (true) or shows the latched outputs again (false).
void {{ name }}_blank(bool dark);
