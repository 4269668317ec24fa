{% include "../shared/opening.rs" %}

{% include "../shared/waits.rs" %}
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

{% include "../shared/pins.rs" %}

{% include "../shared/leds_with_blanking.rs" %}

{% include "../shared/init_dark.rs" %}

{% include "../shared/write_words.rs" %}

{% include "../shared/blank.rs" %}

{% include "../shared/send_bits.rs" %}

    /// The outputs take a latched frame only when /OE falls, so /OE is pulsed with every latch.
{% include "../shared/pulse_latch_dark.rs" %}

{% include "../shared/drive_oe.rs" %}
}
