void {{ name }}_delay_ns(uint32_t ns)
{
#ifdef __AVR__
    if (ns <= 1000000000UL / F_CPU) {
        return; // one instruction takes longer
    }
#endif
{%- if waits.is_slow() %}
    for (; ns > 4000000UL; ns -= 4000000UL) {
        delayMicroseconds(4000);
    }
{%- endif %}
    delayMicroseconds(ns / 512 + 1); // errs on the long side, and needs no division
}
