{% if spi %}
    send_bits(nearest >> 8, 8);
    {{ name }}_spi_enable(false);
    send_by_hand(nearest >> 4, 4);
{%- else %}
    send_bits(nearest >> 4, 12);
{%- endif %}
    send_command(WRITE_CONFIG, nearest);
