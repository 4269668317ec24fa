#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

// The board defines these, and makes EN a low output before {{ name }}_init(). Pull EN down, so that
// the LEDs stay dark while the controller is in reset.
void {{ name }}_pin_en(bool high);
// Waits at least this long. With the pin write, it may take at most {{ own.slack_us }} us longer.
void {{ name }}_delay_us(uint32_t us);
// Hold interrupts off, and restore them: a stretched pulse would end the burst early.
void {{ name }}_lock(void);
void {{ name }}_unlock(void);

// Lights the LEDs at the design's level, or the one last set. Safe to repeat.
void {{ name }}_init(void);
// Sets the current in fifteenths of the full current, from 0 (off) to 15.
void {{ name }}_set_level(uint8_t fifteenths);
// Darkens the LEDs (true) or lights them at their level again (false).
void {{ name }}_blank(bool dark);

// ---- Driver ----

#define PULSE_US {{ waits.half.div_ceil(1000) }}u // each high and low of a burst; at most {{ own.longest_us }} us
#define STEADY_US {{ waits.enable.div_ceil(1000) }}u // a low that resets the chip, or a high that ends a burst

static uint8_t level = {{ own.level }};
static bool blanked;

// One rising edge gives the full current, and each further one takes a fifteenth off.
static void send_level(void)
{
    {{ name }}_pin_en(false);
    {{ name }}_delay_us(STEADY_US);
    if (blanked || level == 0) {
        return;
    }
    {{ name }}_lock();
    for (uint8_t step = 15; step > level; step--) {
        {{ name }}_pin_en(true);
        {{ name }}_delay_us(PULSE_US);
        {{ name }}_pin_en(false);
        {{ name }}_delay_us(PULSE_US);
    }
    {{ name }}_pin_en(true);
    {{ name }}_unlock();
    {{ name }}_delay_us(STEADY_US);
}

void {{ name }}_init(void)
{
    {{ name }}_blank(false);
}

void {{ name }}_set_level(uint8_t fifteenths)
{
    level = fifteenths < 15 ? fifteenths : 15;
    send_level();
}

void {{ name }}_blank(bool dark)
{
    blanked = dark;
    send_level();
}
