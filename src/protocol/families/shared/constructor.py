    def __init__(self, clk, sdi, le, oe):
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe
