void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- if !spi %}
    {{ name }}_pin_clk(false);
{%- endif %}
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}
