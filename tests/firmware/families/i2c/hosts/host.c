// Runs an exported I2C driver for the bench, in place of a board.

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver.c"

// A driver that never waits does not declare this.
void leds_delay_us(uint32_t us);

static char line[1 << 16];

bool leds_i2c_write(uint8_t address, const uint8_t *bytes, uint16_t length)
{
    char answer[8];
    printf("t %u", address);
    for (uint16_t index = 0; index < length; index++) {
        printf(" %u", bytes[index]);
    }
    putchar('\n');
    fflush(stdout);
    return fgets(answer, sizeof answer, stdin) && atoi(answer) == 1 + length;
}

void leds_delay_us(uint32_t us)
{
    printf("w %" PRIu32 "000\n", us);
}

static bool call(const char *name, const uint8_t *values)
{
    if (strcmp(name, "init") == 0) return leds_init();
    if (strcmp(name, "write") == 0) return leds_write(values);
    if (strcmp(name, "write_chip") == 0) return leds_write_chip(values[0], values + 1);
    if (strcmp(name, "fill") == 0) return leds_fill(values[0]);
    if (strcmp(name, "blank") == 0) return leds_blank(values[0] == 1);
#ifdef LEDS_ROWS
    if (strcmp(name, "set_led") == 0) return leds_set_led(values[0], values[1], values[2], values[3]);
#endif
#ifdef HAS_GAIN
    if (strcmp(name, "set_gain") == 0) return leds_set_gain(values[0]);
    if (strcmp(name, "set_chip_gains") == 0) return leds_set_chip_gains(values);
#endif
    abort();
}

int main(void)
{
    static uint8_t values[1 + LEDS_CHIPS * LEDS_LEDS];
    while (fgets(line, sizeof line, stdin)) {
        const char *name = strtok(line, " \n");
        size_t count = 0;
        for (const char *text; (text = strtok(NULL, " \n")) != NULL;) {
            values[count++] = (uint8_t)atoi(text);
        }
        printf("= %d\n", !call(name, values));
        fflush(stdout);
    }
    return 0;
}
