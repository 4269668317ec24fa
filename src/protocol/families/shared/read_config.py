    def read_config(self):
        """The datasheet has no figure of this read-out, so its timing is inferred."""
        self._send_command(_READ_CONFIG)
        return self._receive_words()
