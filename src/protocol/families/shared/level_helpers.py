{% include "check.py" %}
{%- if !ties.is_empty() %}


{% include "ties.py" %}


def _wired(chip, levels):
    for first, last, outputs, follows in _TIES:
        if first <= chip <= last:
            top = max(levels[n] if follows >> n & 1 else 0 for n in range(CHANNELS))
            levels = [top if outputs >> n & 1 else levels[n] for n in range(CHANNELS)]
    return levels
{%- endif %}
