// On these chips, each of `outputs` takes the highest value among `follows`. So outputs that
// are joined switch together, and a chip with nothing on it stays dark.
static const struct tie {
    uint16_t first_chip, last_chip;
    uint{{ mask_bits }}_t outputs, follows;
} TIES[] = {
{%- for tie in ties %}
    {{ "{" }}{{ tie.first_chip }}, {{ tie.last_chip }}, {{ self.mask(tie.outputs) }}u, {{ self.mask(tie.follows) }}u},
{%- endfor %}
};
