static uint16_t at_most(uint16_t value, uint16_t most)
{
    return value < most ? value : most;
}
