static void pulse_clock(void)
{
    {{ name }}_delay_ns(HALF_CLOCK_NS);
    {{ name }}_pin_clk(true);
    {{ name }}_delay_ns(HALF_CLOCK_NS);
    {{ name }}_pin_clk(false);
}
