{% macro set_chip_gains(highest_code) -%}
    def set_chip_gains(self, codes):
        """Like set_gain(), with a code for each chip."""
        _check(codes, CHIPS, {{ highest_code }})
        self._gains = tuple(codes)
        self._configure()
{%- endmacro %}
