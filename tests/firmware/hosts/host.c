// Runs an exported C driver for the bench. The build lists the driver's functions in calls.inc,
// names its WORD type, and gives SPI_HERTZ for a driver that uses an SPI port.

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver.c"

// What follows serves every driver, whichever of these functions and types it has.
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

#define MOST_VALUES 32768

static char line[MOST_VALUES * 11];
static unsigned long values[MOST_VALUES];
static size_t count;
static bool port_has_pins;

static void drive(char pin, bool high) { printf("%c%d\n", pin, high); }

void leds_pin_le(bool high) { drive('l', high); }
void leds_pin_oe(bool high) { drive('o', high); }
void leds_pin_vprg(bool high) { drive('v', high); }
void leds_pin_gsclk(bool high) { drive('g', high); }
void leds_pin_en(bool high) { drive('e', high); }
void leds_lock(void) { drive('i', false); }
void leds_unlock(void) { drive('i', true); }
void leds_delay_ns(uint32_t ns) { printf("w%lu\n", (unsigned long)ns); }
void leds_delay_us(uint32_t us) { printf("w%lu000\n", (unsigned long)us); }

void leds_pin_clk(bool high)
{
    assert(!port_has_pins);
    drive('c', high);
}

void leds_pin_sdi(bool high)
{
    assert(!port_has_pins);
    drive('d', high);
}

bool leds_pin_sdo(void)
{
    char answer[4];
    puts("?");
    fflush(stdout);
    return fgets(answer, sizeof answer, stdin) && answer[0] == '1';
}

#ifdef SPI_HERTZ
// Mode 0, with no gap between bytes.
static uint8_t transfer(uint8_t byte, bool reads)
{
    for (int bit = 0; bit < 8; bit++) {
        drive('d', byte >> 7);
        leds_delay_ns(500000000 / SPI_HERTZ);
        byte = byte << 1 | (reads && leds_pin_sdo());
        drive('c', true);
        leds_delay_ns(500000000 / SPI_HERTZ);
        drive('c', false);
    }
    return byte;
}

void leds_spi_enable(bool enable) { port_has_pins = enable; }
void leds_spi_write(uint8_t byte) { transfer(byte, false); }

void leds_spi_send(const uint8_t *bytes, uint16_t length)
{
    leds_lock();
    while (length-- > 0) transfer(*bytes++, false);
    leds_unlock();
}

uint8_t leds_spi_transfer(uint8_t byte)
{
    assert(port_has_pins);
    return transfer(byte, true);
}
#endif

// Returns true if every bit is 1.
bool print_report(const WORD *words, size_t chips)
{
    bool ones = true;
    for (size_t chip = 0; chip < chips; chip++) {
        printf("%s %u", chip == 0 ? "=" : "", words[chip]);
        ones = ones && words[chip] == (WORD)-1;
    }
    return ones;
}

#define ON(name, ...)                                                                              \
    if (strcmp(line, #name) == 0) {                                                                \
        __VA_ARGS__;                                                                               \
        return;                                                                                    \
    }
#define BARE(name) ON(name, leds_##name(); putchar('='))
#define NUMBER(name) ON(name, leds_##name(values[0]); putchar('='))
#define LIST(name, type)                                                                           \
    ON(name, static type list[MOST_VALUES];                                                        \
       for (size_t index = 0; index < count; index++) list[index] = values[index];                 \
       leds_##name(list); putchar('='))
#define CHECK(name) ON(name, printf("= %d", leds_##name()))
#define READ(name) ON(name, WORD words[LEDS_CHIPS]; leds_##name(words); print_report(words, LEDS_CHIPS))
#define TEST(name)                                                                                 \
    ON(name, WORD words[LEDS_CHIPS]; bool healthy = leds_##name(words);                            \
       assert(print_report(words, LEDS_CHIPS) == healthy))

static void call(void)
{
#include "calls.inc"
    abort();
}

int main(void)
{
    while (fgets(line, sizeof line, stdin)) {
        strtok(line, " \n");
        count = 0;
        for (const char *word; (word = strtok(NULL, " \n")) != NULL;) {
            values[count++] = strtoul(word, NULL, 10);
        }
        call();
        putchar('\n');
        fflush(stdout);
    }
    return 0;
}
