static void pulse_latch(void)
{
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(true);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(ANSWER_NS);
}
