    fn receive_report(&mut self) -> Result<[u{{ word }}; CHIPS], E> {
{%- if own.empty.is_zero() %}
        self.receive_words()
{%- else %}
        let words = self.receive_words()?;
        Ok(core::array::from_fn(|chip| words[chip] | {{ own.empty.at("chip") }}))
{%- endif %}
    }
