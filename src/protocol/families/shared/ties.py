# First chip, last chip, outputs, follows. On these chips, each of the outputs takes the
# highest value among those that it follows. So outputs that are joined switch together,
# and a chip with nothing on it stays dark.
_TIES = (
{%- for tie in ties %}
    ({{ tie.first_chip }}, {{ tie.last_chip }}, {{ self.mask(tie.outputs) }}, {{ self.mask(tie.follows) }}),
{%- endfor %}
)  # fmt: skip
