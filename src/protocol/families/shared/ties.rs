/// On these chips, each of `outputs` takes the highest value among `follows`. So outputs that
/// are joined switch together, and a chip with nothing on it stays dark.
struct Tie {
    chips: core::ops::RangeInclusive<usize>,
    outputs: u{{ mask_bits }},
    follows: u{{ mask_bits }},
}

#[rustfmt::skip]
static TIES: [Tie; {{ ties.len() }}] = [
{%- for tie in ties %}
    Tie { chips: {{ tie.first_chip }}..={{ tie.last_chip }}, outputs: {{ self.mask(tie.outputs) }}, follows: {{ self.mask(tie.follows) }} },
{%- endfor %}
];
