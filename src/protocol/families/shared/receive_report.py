    def _receive_report(self):
{%- if own.empty.is_zero() %}
        return self._receive_words()
{%- else %}
        words = self._receive_words()
        return [words[chip] | {{ own.empty.at("chip") }} for chip in range(CHIPS)]
{%- endif %}
