// Lights each channel in turn, on every chip.
void loop()
{
    for (uint8_t channel = 0; channel < {{ upper }}_CHANNELS; channel++) {
        {{ name }}_fill(1UL << channel);
        delay(100);
    }
}
