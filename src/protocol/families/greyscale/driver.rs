{% include "../shared/opening.rs" %}

{% include "../shared/waits.rs" %}
{%- if !ties.is_empty() %}

{% include "../shared/wired_level.rs" %}
{%- endif %}

{% include "../shared/pins.rs" %}

{% include "../shared/leds_with_blanking.rs" %}

{% include "../shared/init_dark.rs" %}

{% include "../shared/write_levels.rs" %}

{% include "../shared/blank.rs" %}

{% include "../shared/send_bits.rs" %}

    /// A latch turns the outputs off for the rest of the PWM cycle, which flickers. BLANK is high
    /// over it, so that a new cycle starts at once.
{% include "../shared/pulse_latch_dark.rs" %}

{% include "../shared/drive_oe.rs" %}
}
