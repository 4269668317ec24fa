void {{ name }}_delay_ns(uint32_t ns)
{
#if defined(__AVR__)
    if (ns <= 1000000000UL / F_CPU) {
        return; // one instruction takes longer
    }
#elif defined(F_CPU)
    // delayMicroseconds() would stretch a short wait many times. Each turn takes a cycle or more.
    if (ns < 1024) {
        for (uint32_t waited = 0; waited < ns; waited += 1000000000UL / F_CPU) {
            __asm__("nop");
        }
        return;
    }
#endif
{%- if waits.is_slow() %}
    for (; ns > 4000000UL; ns -= 4000000UL) {
        delayMicroseconds(4000);
    }
{%- endif %}
    delayMicroseconds(ns / 512 + 1); // errs on the long side, and needs no division
}
