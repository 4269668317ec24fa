//% if !arduino
${header}

//% end
#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define ${NAME}_CHIPS ${chips}u
#define ${NAME}_CHANNELS ${channels}u

// The board defines these, and sets the pins up before ${name}_init(). Pull /OE up, so that the
// LEDs stay dark while the controller is in reset.
//% if spi
//
// Sends a byte in mode 0, highest bit first, at no more than ${hertz} Hz. It must not return
// before the last clock has fallen.
//% if reads
uint8_t ${name}_spi_transfer(uint8_t byte); // returns the byte from the last chip's SDO
//% if switch
// An SPI port cannot move /OE and LE between the clocks of a byte, so the mode switch is clocked
// by hand. This gives CLK and SDI to the port (true) or to GPIO (false), and keeps CLK low.
// It may be called twice with the same value.
//% else
// An SPI port cannot raise LE in the middle of a byte, so those clocks are made by hand. This
// gives CLK and SDI to the port (true) or to GPIO (false), and keeps CLK low.
// It may be called twice with the same value.
//% end
void ${name}_spi_enable(bool enable);
//% else
void ${name}_spi_write(uint8_t byte);
//% end
//% end
//% if by_hand
void ${name}_pin_clk(bool high);
//% end
//% if !spi|register
void ${name}_pin_sdi(bool high);
//% end
void ${name}_pin_le(bool high);
void ${name}_pin_oe(bool high); // the level on /OE or BLANK: high is dark
//% if dots
void ${name}_pin_vprg(bool high); // tie DCPRG high, or the chip uses its EEPROM instead
void ${name}_pin_gsclk(bool high);
//% end
//% if reads
//% if !spi
bool ${name}_pin_sdo(void); // of the last chip; only the functions that read use it
//% end
//% end
void ${name}_delay_ns(uint32_t ns); // waits at least this long

// In every array, chip 0 is the one nearest the controller.

//% if reads|dots
// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
//% else
// Turns every channel off and enables the outputs. Safe to repeat.
//% end
void ${name}_init(void);
//% if grey
// Sets each channel's duty, from 0 to 4095. OUTn of a chip is levels[chip * ${channels} + n].
void ${name}_write(const uint16_t *levels);
// Gives every channel the same duty.
void ${name}_fill(uint16_t level);
//% else
// Bit n of a chip's word lights OUTn.
void ${name}_write(const uint${word}_t outputs[${NAME}_CHIPS]);
// Gives every chip the same word.
void ${name}_fill(uint${word}_t outputs);
//% end
// Darkens all LEDs (true) or shows the latched outputs again (false).
void ${name}_blank(bool dark);
//% if gain

//% if switch
// Set the configuration byte of all chips, or of each; init keeps it. The codes are not in order
// of current. The mode switch pulses /OE, so lit channels flash for one clock even when blanked.
//% else
// Set the gain code, from 0 to 63, of all chips or of each; init keeps it.
//% end
void ${name}_set_gain(uint8_t code);
void ${name}_set_chip_gains(const uint8_t codes[${NAME}_CHIPS]);
//% end
//% if dots
// Sets each channel's current, from 0 to 63, until the next init or change of gain.
void ${name}_write_dot_correction(const uint8_t *codes);

// The outputs light only while GSCLK runs. This makes one PWM cycle: call it without pause, or
// let timers make GSCLK and a BLANK pulse after every 4096 periods.
void ${name}_pwm_cycle(void);
//% end
//% if register

// Noise can rewrite the configuration register: if verify returns false, repeat init. The
// datasheet has no figure of the read-out, so its timing is inferred.
void ${name}_read_config(uint16_t words[${NAME}_CHIPS]);
bool ${name}_verify(void);
//% end
//% if commands

// A test gives each chip's report, in which a 0 bit is a fault, and returns true if there is none.
// The open and short tests blank the LEDs, and hold only after every channel has been lit once.
bool ${name}_test_open(uint16_t report[${NAME}_CHIPS]);
bool ${name}_test_short(uint16_t report[${NAME}_CHIPS]);
bool ${name}_test_thermal(uint16_t report[${NAME}_CHIPS]); // 0x7FFF is a hot chip
//% end
//% if in_message
// Call straight after a write. Reports the open or shorted LEDs of the frame before that one.
bool ${name}_read_errors(uint16_t report[${NAME}_CHIPS]);
//% end
//% if switch

// Lights the latched outputs for the test, and gives each chip's report. A 0 bit is a channel that
// is faulty or off. Returns true if there is none.
bool ${name}_read_errors(uint${word}_t report[${NAME}_CHIPS]);
//% end

// ---- Driver ----

//% if by_hand|dots
#define HALF_CLOCK_NS ${half}u
//% end
#define LATCH_NS ${latch}u // before, during and after a latch pulse
//% if register
#define ANSWER_NS ${answer}u // from LE falling until an answer is on SDO
//% end
#define ENABLE_NS ${enable}u // after a change of /OE
//% if commands|switch
#define TEST_NS ${test}u
//% end
//% if config
//% if gain
#define CONFIG ${config}u // without the gain code
//% else
#define CONFIG ${config}u // the vendor's word for this colour of LED
//% end
//% end
//% if register

// A command is the number of rising clocks while LE is high.
//% if commands
enum { TEST_OPEN = 1, TEST_SHORT = 2, TEST_THERMAL = 3, WRITE_CONFIG = 4, READ_CONFIG = 5 };
//% else
enum { WRITE_CONFIG = 4, READ_CONFIG = 5 };
//% end
//% end
//% if gain

static uint8_t gains[${NAME}_CHIPS] = {
${gains}
};
static bool blanked = true;
//% end
//% if dots
static bool extra_clock_due;
//% end
//% if grey|commands

static uint16_t at_most(uint16_t value, uint16_t most)
{
    return value < most ? value : most;
}
//% end
//% if by_hand

static void pulse_clock(void)
{
    ${name}_delay_ns(HALF_CLOCK_NS);
    ${name}_pin_clk(true);
    ${name}_delay_ns(HALF_CLOCK_NS);
    ${name}_pin_clk(false);
}
//% end
//% if !spi|register

// Sends the low bits of a value, highest first.
static void ${send_by_hand}(uint${word}_t value, uint8_t bits)
{
    while (bits-- > 0) {
        ${name}_pin_sdi((value >> bits & 1) != 0);
        pulse_clock();
    }
}
//% end
//% if spi

//% if grey
// Packs values into bytes, highest bit first. Every frame is a whole number of bytes.
static void send_bits(uint16_t value, uint8_t bits)
{
    static uint32_t pending;
    static uint8_t count;

    pending = pending << bits | value;
    for (count = (uint8_t)(count + bits); count >= 8; count = (uint8_t)(count - 8)) {
        ${name}_spi_write((uint8_t)(pending >> (count - 8)));
    }
}
//% else
// Sends the low bytes of a value, highest first.
static void send_bits(uint${word}_t value, uint8_t bits)
{
    for (; bits > 0; bits = (uint8_t)(bits - 8)) {
//% if reads
        ${name}_spi_transfer((uint8_t)(value >> (bits - 8)));
//% else
        ${name}_spi_write((uint8_t)(value >> (bits - 8)));
//% end
    }
}
//% end
//% end
//% if reads

// The highest bit is already on SDO, so each bit is read before its rising clock.
static uint${word}_t receive_word(void)
{
    uint${word}_t value = 0;

//% if spi
    for (uint8_t count = 0; count < ${NAME}_CHANNELS / 8; count++) {
        value = (uint${word}_t)(value << 8 | ${name}_spi_transfer(0));
    }
//% else
    for (uint8_t count = 0; count < ${NAME}_CHANNELS; count++) {
        ${name}_delay_ns(HALF_CLOCK_NS);
        value = (uint${word}_t)(value << 1 | (${name}_pin_sdo() ? 1 : 0));
        ${name}_pin_clk(true);
        ${name}_delay_ns(HALF_CLOCK_NS);
        ${name}_pin_clk(false);
    }
//% end
    return value;
}

// Returns true if every bit is 1.
static bool receive_report(uint${word}_t *report)
{
    uint${word}_t common = ${ones}u;

    for (uint16_t chip = ${NAME}_CHIPS; chip-- > 0;) {
        report[chip] = receive_word();
        common &= report[chip];
    }
    return common == ${ones}u;
}
//% end

static void pulse_latch(void)
{
    ${name}_delay_ns(LATCH_NS);
    ${name}_pin_le(true);
    ${name}_delay_ns(LATCH_NS);
    ${name}_pin_le(false);
//% if register
    ${name}_delay_ns(ANSWER_NS);
//% else
    ${name}_delay_ns(LATCH_NS);
//% end
//% if dots
    if (extra_clock_due) {
        // The first grey-scale frame after dot correction takes one more clock.
//% if spi
        // The next frame pushes the other seven bits out.
        ${name}_spi_write(0);
//% else
        pulse_clock();
//% end
        extra_clock_due = false;
    }
//% end
}
//% if gain

static void drive_oe(bool high)
{
    ${name}_pin_oe(high);
    ${name}_delay_ns(ENABLE_NS);
}
//% end
//% if register

// Sends a command, with the low bits of `data` on SDI.
static void send_command(uint8_t command, uint16_t data)
{
//% if spi
    ${name}_spi_enable(false);
//% end
    ${name}_pin_le(true);
    ${send_by_hand}(data, command);
    ${name}_pin_le(false);
    ${name}_delay_ns(ANSWER_NS);
//% if spi
    ${name}_spi_enable(true);
//% end
}

// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
static void configure(void)
{
//% if gain
    uint16_t nearest = CONFIG | gains[0];
//% else
    uint16_t nearest = CONFIG;
//% end

    for (uint16_t chip = ${NAME}_CHIPS - 1; chip > 0; chip--) {
//% if gain
        send_bits(CONFIG | gains[chip], 16);
//% else
        send_bits(CONFIG, 16);
//% end
    }
//% if spi
    send_bits(nearest >> 8, 8);
    ${name}_spi_enable(false);
    send_by_hand(nearest >> 4, 4);
//% else
    send_bits(nearest >> 4, 12);
//% end
    send_command(WRITE_CONFIG, nearest);
}
//% end
//% if switch

// Five clocks see /OE at 1 0 1 1 1. LE at the fourth selects special mode.
static void switch_mode(bool special)
{
//% if spi
    ${name}_spi_enable(false);
//% end
    for (uint8_t count = 1; count <= 5; count++) {
        ${name}_pin_oe(count != 2);
        ${name}_pin_le(special && count == 4);
        pulse_clock();
    }
//% if spi
    ${name}_spi_enable(true);
//% end
}

static void configure(void)
{
    drive_oe(true);
    switch_mode(true);
    for (uint16_t chip = ${NAME}_CHIPS; chip-- > 0;) {
//% if config
        send_bits(CONFIG | gains[chip], ${NAME}_CHANNELS);
//% else
        send_bits(gains[chip], ${NAME}_CHANNELS);
//% end
    }
    pulse_latch();
    switch_mode(false);
    drive_oe(blanked);
}
//% end
//% if dots

// Sends each code to `channels` channels in a row.
static void send_dots(const uint8_t *codes, uint16_t channels)
{
    extra_clock_due = false;
    ${name}_pin_vprg(true);
    ${name}_delay_ns(LATCH_NS);
    for (uint16_t index = ${NAME}_CHIPS * ${NAME}_CHANNELS; index-- > 0;) {
        send_bits(at_most(codes[index / channels], 63), 6);
    }
    pulse_latch();
    ${name}_pin_vprg(false);
    ${name}_delay_ns(LATCH_NS);
    extra_clock_due = true;
}

static void configure(void)
{
    send_dots(gains, ${NAME}_CHANNELS);
}
//% end

void ${name}_init(void)
{
    ${name}_blank(true);
//% if spi
//% if reads
    ${name}_spi_enable(true);
//% end
//% else
    ${name}_pin_clk(false);
//% end
    ${name}_pin_le(false);
//% if dots
    ${name}_pin_gsclk(false);
//% end
//% if commands
    ${name}_delay_ns(TEST_NS); // after a reset in mid-command, LE falling can start a test
//% else
    ${name}_delay_ns(LATCH_NS);
//% end
//% if switch
    ${name}_fill(0); // the mode switch pulses /OE, which shows whatever is latched
    configure();
    ${name}_fill(0); // a chip that was left in special mode missed the first
//% else
//% if reads|dots
    configure();
//% end
    ${name}_fill(0);
//% end
    ${name}_blank(false);
}

//% if grey
void ${name}_write(const uint16_t *levels)
{
    for (uint16_t index = ${NAME}_CHIPS * ${NAME}_CHANNELS; index-- > 0;) {
        send_bits(at_most(levels[index], 4095), 12);
    }
    pulse_latch();
}

void ${name}_fill(uint16_t level)
{
    for (uint16_t index = 0; index < ${NAME}_CHIPS * ${NAME}_CHANNELS; index++) {
        send_bits(at_most(level, 4095), 12);
    }
    pulse_latch();
}
//% else
void ${name}_write(const uint${word}_t outputs[${NAME}_CHIPS])
{
    for (uint16_t chip = ${NAME}_CHIPS; chip-- > 0;) {
        send_bits(outputs[chip], ${NAME}_CHANNELS);
    }
    pulse_latch();
}

void ${name}_fill(uint${word}_t outputs)
{
    for (uint16_t chip = 0; chip < ${NAME}_CHIPS; chip++) {
        send_bits(outputs, ${NAME}_CHANNELS);
    }
    pulse_latch();
}
//% end

void ${name}_blank(bool dark)
{
//% if gain
    blanked = dark;
    drive_oe(dark);
//% else
    ${name}_pin_oe(dark);
    ${name}_delay_ns(ENABLE_NS);
//% end
}
//% if gain

void ${name}_set_gain(uint8_t code)
{
    for (uint16_t chip = 0; chip < ${NAME}_CHIPS; chip++) {
//% if commands
        gains[chip] = (uint8_t)at_most(code, 63);
//% else
        gains[chip] = code;
//% end
    }
    configure();
}

void ${name}_set_chip_gains(const uint8_t codes[${NAME}_CHIPS])
{
    for (uint16_t chip = 0; chip < ${NAME}_CHIPS; chip++) {
//% if commands
        gains[chip] = (uint8_t)at_most(codes[chip], 63);
//% else
        gains[chip] = codes[chip];
//% end
    }
    configure();
}
//% end
//% if dots

void ${name}_write_dot_correction(const uint8_t *codes)
{
    send_dots(codes, 1);
}

void ${name}_pwm_cycle(void)
{
    for (uint16_t count = 0; count < 4096; count++) {
        ${name}_pin_gsclk(true);
        ${name}_delay_ns(HALF_CLOCK_NS);
        ${name}_pin_gsclk(false);
        ${name}_delay_ns(HALF_CLOCK_NS);
    }
    drive_oe(true);
    drive_oe(blanked);
}
//% end
//% if register

void ${name}_read_config(uint16_t words[${NAME}_CHIPS])
{
    send_command(READ_CONFIG, 0);
    receive_report(words);
}

bool ${name}_verify(void)
{
    send_command(READ_CONFIG, 0);
    for (uint16_t chip = ${NAME}_CHIPS; chip-- > 0;) {
//% if gain
        if (receive_word() != (CONFIG | gains[chip])) {
//% else
        if (receive_word() != CONFIG) {
//% end
            return false;
        }
    }
    return true;
}
//% end
//% if commands

static bool test_leds(uint8_t command, uint16_t *report)
{
    drive_oe(true);
    send_command(command, 0);
    ${name}_delay_ns(TEST_NS);
    bool healthy = receive_report(report);
    drive_oe(blanked);
    return healthy;
}

bool ${name}_test_open(uint16_t report[${NAME}_CHIPS])
{
    return test_leds(TEST_OPEN, report);
}

bool ${name}_test_short(uint16_t report[${NAME}_CHIPS])
{
    return test_leds(TEST_SHORT, report);
}

bool ${name}_test_thermal(uint16_t report[${NAME}_CHIPS])
{
    send_command(TEST_THERMAL, 0);
    return receive_report(report);
}
//% end
//% if in_message

bool ${name}_read_errors(uint16_t report[${NAME}_CHIPS])
{
    return receive_report(report);
}
//% end
//% if switch

bool ${name}_read_errors(uint${word}_t report[${NAME}_CHIPS])
{
    drive_oe(true);
    switch_mode(true);
//% if spi
    ${name}_spi_enable(false);
//% end
    ${name}_pin_oe(false);
    pulse_clock();
    pulse_clock();
    ${name}_delay_ns(TEST_NS);
    pulse_clock(); // the third clock with /OE low loads the report
    drive_oe(true);
//% if spi
    ${name}_spi_enable(true);
//% end
    bool healthy = receive_report(report);
    switch_mode(false);
    drive_oe(blanked);
    return healthy;
}
//% end
