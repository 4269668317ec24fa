{% if spi %}
    {{ name }}_spi_enable(true);
{%- else %}
    {{ name }}_pin_clk(false);
{%- endif %}
    {{ name }}_pin_le(false);
