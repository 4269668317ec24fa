//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

pub const CHIPS: usize = {{ chips }};
pub const CHANNELS: usize = {{ channels }};

const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = {{ waits.latch }};
/// After a change of /OE.
const ENABLE_NS: u32 = {{ waits.enable }};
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
