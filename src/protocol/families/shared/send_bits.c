// Sends the low bits of a value, highest first.
static void send_bits(uint{{ word }}_t value, uint8_t bits)
{
    while (bits-- > 0) {
        {{ name }}_pin_sdi((value >> bits & 1) != 0);
        pulse_clock();
    }
}
