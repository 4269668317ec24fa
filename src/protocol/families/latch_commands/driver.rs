{% import "../shared/gain.rs" as gain -%}
{% include "../shared/opening_with_sdo.rs" %}

{% include "../shared/waits_with_answer.rs" %}
const TEST_NS: u32 = {{ waits.test }};
{{ own.config.declare("The configuration word, without the gain code.") }}
{{ own.short_config.declare("The same, with the threshold for a short test in compulsory mode.") }}
{%- if !own.empty.is_zero() %}
{{ own.empty.declare("Outputs with nothing on them. A report gives them as 1, which is no fault.") }}
{%- endif %}

{% include "../shared/design_gains.rs" %}

// A command is the number of rising clocks while LE is high.
const TEST_OPEN: usize = 1;
const TEST_SHORT: usize = 2;
const TEST_THERMAL: usize = 3;
const WRITE_CONFIG: usize = 4;
const READ_CONFIG: usize = 5;
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

{% include "../shared/pins_with_sdo.rs" %}

{% include "../shared/leds_with_gains.rs" %}

    /// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(TEST_NS); // after a reset in mid-command, LE falling can start a test
        self.configure(false)?;
        self.fill(0)?;
        self.blank(false)
    }

{% include "../shared/write_words.rs" %}

{% include "../shared/blank.rs" %}

    /// Sets the gain code, from 0 to 63, of all chips; `init` keeps it.
    {{ gain::setters(then = "self.configure(false)") }}

{% include "../shared/read_config.rs" %}

    /// Noise can rewrite the configuration register: if this returns false, repeat `init`.
    pub fn verify(&mut self) -> Result<bool, E> {
        let words = self.read_config()?;
        Ok((0..CHIPS).all(|chip| words[chip] == self.config(chip, false)))
    }

    /// Compulsory mode. A 0 bit is an open LED. Blanks the LEDs, and holds only after every one
    /// has been lit once.
{{- own.open_remarks }}
    pub fn test_open(&mut self) -> Result<[u16; CHIPS], E> {
        self.test_leds(TEST_OPEN)
    }

    /// Like `test_open`, for shorted LEDs. Writes its own threshold, and restores the word.
{{- own.short_remarks }}
    pub fn test_short(&mut self) -> Result<[u16; CHIPS], E> {
        self.configure(true)?;
        let report = self.test_leds(TEST_SHORT);
        self.configure(false)?;
        report
    }

    /// 0x7FFF is a hot chip, and 0xFFFF a cool one.
    pub fn test_thermal(&mut self) -> Result<[u16; CHIPS], E> {
        self.send_command(TEST_THERMAL, 0)?;
        self.receive_words()
    }
{%- if own.in_message %}

    /// In-message mode. Call straight after a write. A 0 bit is an open or shorted LED in the
    /// frame before that one.
{{- own.errors_remarks }}
    pub fn read_errors(&mut self) -> Result<[u16; CHIPS], E> {
        self.receive_report()
    }
{%- endif %}

    fn test_leds(&mut self, command: usize) -> Result<[u16; CHIPS], E> {
        self.drive_oe(true)?;
        self.send_command(command, 0)?;
        self.delay.delay_ns(TEST_NS);
        let report = self.receive_report()?;
        self.drive_oe(self.blanked)?;
        Ok(report)
    }

    fn config(&self, chip: usize, for_short_test: bool) -> u16 {
        let word = match for_short_test {
            true => {{ own.short_config.at("chip") }},
            false => {{ own.config.at("chip") }},
        };
        word | u16::from(self.gains[chip].min(63))
    }

    /// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
    fn configure(&mut self, for_short_test: bool) -> Result<(), E> {
        for chip in (0..CHIPS).skip(1).rev() {
            self.send_bits(self.config(chip, for_short_test), 16)?;
        }
        self.send_bits(self.config(0, for_short_test) >> 4, 12)?;
        self.send_command(WRITE_CONFIG, self.config(0, for_short_test))
    }

{% include "../shared/send_command.rs" %}

{% include "../shared/receive.rs" %}

{% include "../shared/receive_report.rs" %}

{% include "../shared/send_bits.rs" %}

{% include "../shared/pulse_latch_with_answer.rs" %}

{% include "../shared/drive_oe.rs" %}
}
