{% include "ties.c" %}

static uint{{ word }}_t wired(uint16_t chip, uint{{ word }}_t outputs)
{
    for (const struct tie *tie = TIES; tie < TIES + sizeof TIES / sizeof *tie; tie++) {
        if (chip >= tie->first_chip && chip <= tie->last_chip) {
            bool lit = (outputs & tie->follows) != 0;
            outputs = (uint{{ word }}_t)(lit ? outputs | tie->outputs : outputs & ~tie->outputs);
        }
    }
    return outputs;
}
