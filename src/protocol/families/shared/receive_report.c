// Returns true if every bit is 1.
static bool receive_report(uint{{ word }}_t *report)
{
    uint{{ word }}_t common = {{ ones }}u;

    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
{%- if own.empty.is_zero() %}
        report[chip] = receive_word();
{%- else %}
        report[chip] = receive_word() | {{ own.empty.at("chip") }};
{%- endif %}
        common &= report[chip];
    }
    return common == {{ ones }}u;
}
