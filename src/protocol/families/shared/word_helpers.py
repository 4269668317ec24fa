{% include "check.py" %}
{%- if !ties.is_empty() %}


{% include "ties.py" %}


def _wired(chip, word):
    for first, last, outputs, follows in _TIES:
        if first <= chip <= last:
            word = word | outputs if word & follows else word & ~outputs
    return word
{%- endif %}
