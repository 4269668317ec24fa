${header}
"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

Pull /OE up and start it high, so that the LEDs stay dark until init():

    leds = Leds(
        clk=Pin(2, Pin.OUT),
        sdi=Pin(4, Pin.OUT),
        le=Pin(5, Pin.OUT),
        oe=Pin(12, Pin.OUT, value=1),
#% if reads
        sdo=Pin(13, Pin.IN),
#% end
#% if dots
        vprg=Pin(13, Pin.OUT),
        gsclk=Pin(14, Pin.OUT),
#% end
    )
    leds.init()
"""

from time import sleep_us

CHIPS = ${chips}
CHANNELS = ${channels}

_HALF_CLOCK_US = ${half_us}
_LATCH_US = ${latch_us}  # before, during and after a latch pulse
#% if register
_ANSWER_US = ${answer_us}  # from LE falling until an answer is on SDO
#% end
_ENABLE_US = ${enable_us}  # after a change of /OE
#% if commands|switch
_TEST_US = ${test_us}
#% end
#% if config
#% if gain
_CONFIG = ${config}  # without the gain code
#% else
_CONFIG = ${config}  # the vendor's word for this colour of LED
#% end
#% end
#% if gain
_DESIGN_GAINS = (
${gains}
)  # fmt: skip
#% end
#% if register

# A command is the number of rising clocks while LE is high.
#% if commands
_TEST_OPEN = 1
_TEST_SHORT = 2
_TEST_THERMAL = 3
#% end
_WRITE_CONFIG = 4
_READ_CONFIG = 5
#% end


def _check(values, count, most):
    if len(values) != count or min(values) < 0 or max(values) > most:
        raise ValueError(f"expected {count} values from 0 to {most}")


class Leds:
#% if reads
    def __init__(self, clk, sdi, le, oe, sdo=None):
        """sdo comes from the last chip. Only the methods that read need it."""
#% else
#% if dots
    def __init__(self, clk, sdi, le, oe, vprg, gsclk):
        """Tie DCPRG high, or the chip uses its EEPROM instead."""
#% else
    def __init__(self, clk, sdi, le, oe):
#% end
#% end
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe
#% if reads
        self._sdo = sdo
#% end
#% if dots
        self._vprg = vprg
        self._gsclk = gsclk
        self._extra_clock_due = False
#% end
#% if gain
        self._gains = _DESIGN_GAINS
        self._blanked = True
#% end

    def init(self):
#% if reads|dots
        """Configure, turn every channel off and enable the outputs. Safe to repeat."""
#% else
        """Turn every channel off and enable the outputs. Safe to repeat."""
#% end
        self.blank(True)
        self._clk(0)
        self._le(0)
#% if dots
        self._gsclk(0)
#% end
#% if commands
        sleep_us(_TEST_US)  # after a reset in mid-command, LE falling can start a test
#% else
        sleep_us(_LATCH_US)
#% end
#% if switch
        self.fill(0)  # the mode switch pulses /OE, which shows whatever is latched
        self._configure()
        self.fill(0)  # a chip that was left in special mode missed the first
#% else
#% if reads|dots
        self._configure()
#% end
        self.fill(0)
#% end
        self.blank(False)

#% if grey
    def write(self, levels):
        """Set each duty, from 0 to 4095. OUTn of a chip is levels[chip * ${channels} + n]."""
        _check(levels, CHIPS * CHANNELS, 4095)
        for level in reversed(levels):
            self._send_bits(level, 12)
        self._pulse_latch()

    def fill(self, level):
        """Give every channel the same duty."""
        _check((level,), 1, 4095)
        for _ in range(CHIPS * CHANNELS):
            self._send_bits(level, 12)
        self._pulse_latch()
#% else
    def write(self, outputs):
        """Take a word for each chip, whose bit n lights OUTn."""
        _check(outputs, CHIPS, ${ones})
        for word in reversed(outputs):
            self._send_bits(word, CHANNELS)
        self._pulse_latch()

    def fill(self, outputs):
        """Give every chip the same word."""
        self.write([outputs] * CHIPS)
#% end

    def blank(self, dark):
        """Darken all LEDs, or show the latched outputs again."""
#% if gain
        self._blanked = dark
        self._drive_oe(dark)
#% else
        self._oe(dark)
        sleep_us(_ENABLE_US)
#% end
#% if gain

    def set_gain(self, code):
#% if switch
        """Set the configuration byte of all chips; init() keeps it.

        The codes are not in order of current. The mode switch pulses /OE, so lit
        channels flash for one clock even when blanked.
        """
#% else
        """Set the gain code, from 0 to 63, of all chips; init() keeps it."""
#% end
        self.set_chip_gains([code] * CHIPS)

    def set_chip_gains(self, codes):
        """Like set_gain(), with a code for each chip."""
#% if switch
        _check(codes, CHIPS, 255)
#% else
        _check(codes, CHIPS, 63)
#% end
        self._gains = tuple(codes)
        self._configure()
#% end
#% if dots

    def write_dot_correction(self, codes):
        """Set each channel's current, from 0 to 63, until init() or a new gain."""
        _check(codes, CHIPS * CHANNELS, 63)
        self._send_dots(codes, 1)

    def pwm_cycle(self):
        """Make one PWM cycle; the outputs light only while GSCLK runs.

        This is slow enough to flicker. For a steady light, let machine.PWM make
        GSCLK and a BLANK pulse after every 4096 periods.
        """
        for _ in range(4096):
            self._gsclk(1)
            sleep_us(_HALF_CLOCK_US)
            self._gsclk(0)
            sleep_us(_HALF_CLOCK_US)
        self._drive_oe(1)
        self._drive_oe(self._blanked)

    def _configure(self):
        self._send_dots(self._gains, CHANNELS)

    def _send_dots(self, codes, channels):
        """Send each code to this many channels in a row."""
        self._extra_clock_due = False
        self._vprg(1)
        sleep_us(_LATCH_US)
        for code in reversed(codes):
            for _ in range(channels):
                self._send_bits(code, 6)
        self._pulse_latch()
        self._vprg(0)
        sleep_us(_LATCH_US)
        self._extra_clock_due = True
#% end
#% if register

    def read_config(self):
        """The datasheet has no figure of this read-out, so its timing is inferred."""
        self._send_command(_READ_CONFIG)
        return self._receive_report()

    def verify(self):
        """Noise can rewrite the register: if this returns False, repeat init()."""
#% if gain
        return self.read_config() == [_CONFIG | code for code in self._gains]
#% else
        return self.read_config() == [_CONFIG] * CHIPS
#% end
#% end
#% if commands

    def test_open(self):
        """Return a word for each chip, in which a 0 bit is an open LED.

        Blanks the LEDs, and holds only after every channel has been lit once.
        """
        return self._test_leds(_TEST_OPEN)

    def test_short(self):
        """Like test_open(), for shorted LEDs."""
        return self._test_leds(_TEST_SHORT)

    def test_thermal(self):
        """Return 0x7FFF for each hot chip, and 0xFFFF for each cool one."""
        self._send_command(_TEST_THERMAL)
        return self._receive_report()
#% if in_message

    def read_errors(self):
        """Call straight after a write. A 0 bit is a fault in the frame before it."""
        return self._receive_report()
#% end

    def _test_leds(self, command):
        self._drive_oe(1)
        self._send_command(command)
        sleep_us(_TEST_US)
        report = self._receive_report()
        self._drive_oe(self._blanked)
        return report
#% end
#% if register

    def _configure(self):
        """Keep LE high over the last four data clocks; a later pulse would latch."""
#% if gain
        for code in reversed(self._gains[1:]):
            self._send_bits(_CONFIG | code, 16)
        word = _CONFIG | self._gains[0]
        self._send_bits(word >> 4, 12)
        self._send_command(_WRITE_CONFIG, word)
#% else
        for _ in range(CHIPS - 1):
            self._send_bits(_CONFIG, 16)
        self._send_bits(_CONFIG >> 4, 12)
        self._send_command(_WRITE_CONFIG, _CONFIG)
#% end

    def _send_command(self, command, data=0):
        self._le(1)
        self._send_bits(data, command)
        self._le(0)
        sleep_us(_ANSWER_US)
#% end
#% if switch

    def read_errors(self):
        """Light the latched outputs, and return a word for each chip.

        A 0 bit is a channel that is faulty or off.
        """
        self._drive_oe(1)
        self._switch_mode(True)
        self._oe(0)
        self._pulse_clock()
        self._pulse_clock()
        sleep_us(_TEST_US)
        self._pulse_clock()  # the third clock with /OE low loads the report
        self._drive_oe(1)
        report = self._receive_report()
        self._switch_mode(False)
        self._drive_oe(self._blanked)
        return report

    def _configure(self):
        self._drive_oe(1)
        self._switch_mode(True)
        for code in reversed(self._gains):
#% if config
            self._send_bits(_CONFIG | code, CHANNELS)
#% else
            self._send_bits(code, CHANNELS)
#% end
        self._pulse_latch()
        self._switch_mode(False)
        self._drive_oe(self._blanked)

    def _switch_mode(self, special):
        """Five clocks see /OE at 1 0 1 1 1. LE at the fourth selects special mode."""
        for clock in range(1, 6):
            self._oe(clock != 2)
            self._le(special and clock == 4)
            self._pulse_clock()
#% end
#% if reads

    def _receive_report(self):
        """The highest bit is already on SDO, so read before each rising clock."""
        report = [0] * CHIPS
        for chip in range(CHIPS - 1, -1, -1):
            for _ in range(CHANNELS):
                sleep_us(_HALF_CLOCK_US)
                report[chip] = report[chip] << 1 | self._sdo()
                self._clk(1)
                sleep_us(_HALF_CLOCK_US)
                self._clk(0)
        return report
#% end

    def _send_bits(self, value, bits):
        """Send the low bits of a value, highest first."""
        for bit in range(bits - 1, -1, -1):
            self._sdi(value >> bit & 1)
            self._pulse_clock()

    def _pulse_clock(self):
        sleep_us(_HALF_CLOCK_US)
        self._clk(1)
        sleep_us(_HALF_CLOCK_US)
        self._clk(0)

    def _pulse_latch(self):
        sleep_us(_LATCH_US)
        self._le(1)
        sleep_us(_LATCH_US)
        self._le(0)
#% if register
        sleep_us(_ANSWER_US)
#% else
        sleep_us(_LATCH_US)
#% end
#% if dots
        if self._extra_clock_due:
            # The first grey-scale frame after dot correction takes one more clock.
            self._pulse_clock()
            self._extra_clock_due = False
#% end
#% if gain

    def _drive_oe(self, high):
        self._oe(high)
        sleep_us(_ENABLE_US)
#% end
