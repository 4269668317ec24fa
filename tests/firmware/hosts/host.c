// Runs an exported C driver for the bench. The build names the part's family and its WORD type,
// and gives SPI_HERTZ for a driver that uses an SPI port.

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver.c"

#if defined MBI5039 || defined MBI5124 || defined TLC59XX
#define READS
#endif
#if defined TLC5940 || defined TLC5947
#define GREY
#endif

#define MOST_VALUES 32768

static char line[MOST_VALUES * 11];
static unsigned long values[MOST_VALUES];
static size_t count;

static void drive(char pin, bool high) { printf("%c%d\n", pin, high); }
static void wait_ns(unsigned long ns) { printf("w%lu\n", ns); }
static bool is(const char *call) { return strcmp(line, call) == 0; }

#ifdef READS
static bool read_sdo(void)
{
    char answer[4];
    puts("?");
    fflush(stdout);
    return fgets(answer, sizeof answer, stdin) && answer[0] == '1';
}
#endif

#ifdef BL8582
void leds_pin_en(bool high) { drive('e', high); }
void leds_lock(void) { drive('i', false); }
void leds_unlock(void) { drive('i', true); }
void leds_delay_us(uint32_t us) { wait_ns(us * 1000ul); }
#else
void leds_pin_le(bool high) { drive('l', high); }
void leds_pin_oe(bool high) { drive('o', high); }
void leds_delay_ns(uint32_t ns) { wait_ns(ns); }
#endif

#ifdef TLC5940
void leds_pin_vprg(bool high) { drive('v', high); }
void leds_pin_gsclk(bool high) { drive('g', high); }
#endif

#if !defined BL8582 && (!defined SPI_HERTZ || defined READS)
static bool port_has_pins;

void leds_pin_clk(bool high)
{
    assert(!port_has_pins);
    drive('c', high);
}
#if !defined SPI_HERTZ || !defined TLC59XX
void leds_pin_sdi(bool high)
{
    assert(!port_has_pins);
    drive('d', high);
}
#endif
#endif

#ifdef SPI_HERTZ
// Mode 0, with no gap between bytes.
static uint8_t transfer(uint8_t byte, bool (*sample)(void))
{
    for (int bit = 0; bit < 8; bit++) {
        drive('d', byte >> 7);
        wait_ns(500000000 / SPI_HERTZ);
        byte = (uint8_t)(byte << 1 | (sample && sample()));
        drive('c', true);
        wait_ns(500000000 / SPI_HERTZ);
        drive('c', false);
    }
    return byte;
}
#ifdef READS
void leds_spi_enable(bool enable) { port_has_pins = enable; }

uint8_t leds_spi_transfer(uint8_t byte)
{
    assert(port_has_pins);
    return transfer(byte, read_sdo);
}
#else
void leds_spi_write(uint8_t byte) { transfer(byte, NULL); }
#endif
#elif defined READS
bool leds_pin_sdo(void) { return read_sdo(); }
#endif

#ifdef READS
static WORD report[LEDS_CHIPS];

// Returns true if every bit is 1.
static bool print_report(void)
{
    bool ones = true;
    putchar('=');
    for (size_t chip = 0; chip < LEDS_CHIPS; chip++) {
        printf(" %u", report[chip]);
        ones = ones && report[chip] == (WORD)-1;
    }
    return ones;
}
#endif

#if defined MBI5039 || defined TLC59XX
static bool test(bool healthy)
{
    assert(print_report() == healthy);
    return true;
}
#endif

// Returns true if the call has printed its result.
static bool call(void)
{
    static uint8_t bytes[MOST_VALUES];
#ifdef GREY
    static uint16_t words[MOST_VALUES];
#else
    static WORD words[MOST_VALUES];
#endif
    for (size_t index = 0; index < count; index++) {
        bytes[index] = (uint8_t)values[index];
        words[index] = (__typeof__(words[0]))values[index];
    }

    if (is("init")) leds_init();
    else if (is("blank")) leds_blank(bytes[0]);
#ifdef BL8582
    else if (is("level")) leds_set_level((uint8_t)words[0]);
#else
    else if (is("write")) leds_write(words);
    else if (is("fill")) leds_fill(words[0]);
#endif
#if defined MBI5039 || defined TLC59XX || defined TLC5940
    else if (is("gain")) leds_set_gain(bytes[0]);
    else if (is("gains")) leds_set_chip_gains(bytes);
#endif
#ifdef TLC5940
    else if (is("dots")) leds_write_dot_correction(bytes);
    else if (is("cycle")) leds_pwm_cycle();
#endif
#if defined MBI5039 || defined MBI5124
    else if (is("verify")) return printf("= %d", leds_verify());
    else if (is("config")) return leds_read_config(report), print_report(), true;
#endif
#ifdef MBI5039
    else if (is("open")) return test(leds_test_open(report));
    else if (is("short")) return test(leds_test_short(report));
    else if (is("thermal")) return test(leds_test_thermal(report));
#endif
#if defined IN_MESSAGE || defined TLC59XX
    else if (is("errors")) return test(leds_read_errors(report));
#endif
    else abort();
    return false;
}

int main(void)
{
    while (fgets(line, sizeof line, stdin)) {
        strtok(line, " \n");
        count = 0;
        for (const char *word; (word = strtok(NULL, " \n")) != NULL;) {
            values[count++] = strtoul(word, NULL, 10);
        }
        puts(call() ? "" : "=");
        fflush(stdout);
    }
    return 0;
}
