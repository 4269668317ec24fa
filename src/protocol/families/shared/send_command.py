    def _send_command(self, command, data=0):
        self._le(1)
        self._send_bits(data, command)
        self._le(0)
        sleep_us(_ANSWER_US)
