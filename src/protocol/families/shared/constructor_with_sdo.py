    def __init__(self, clk, sdi, le, oe, sdo=None):
        """sdo comes from the last chip. Only the methods that read need it."""
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe
        self._sdo = sdo
