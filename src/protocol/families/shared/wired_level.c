{% include "ties.c" %}

// One output's level, from those that its chip was given.
static uint16_t wired(uint16_t chip, const uint16_t *levels, uint8_t output)
{
    for (const struct tie *tie = TIES; tie < TIES + sizeof TIES / sizeof *tie; tie++) {
        if (chip >= tie->first_chip && chip <= tie->last_chip && (tie->outputs >> output & 1) != 0) {
            uint16_t highest = 0;
            for (uint8_t other = 0; other < {{ upper }}_CHANNELS; other++) {
                if ((tie->follows >> other & 1) != 0 && levels[other] > highest) {
                    highest = levels[other];
                }
            }
            return highest;
        }
    }
    return levels[output];
}
