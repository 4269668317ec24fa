{% import "../shared/gain.rs" as gain -%}
{% include "../shared/opening_with_sdo.rs" %}

{% include "../shared/waits.rs" %}
const TEST_NS: u32 = {{ waits.test }};
{%- if !own.config.is_zero() %}
{{ own.config.declare("The configuration word, without the gain code.") }}
{%- endif %}
{%- if !own.empty.is_zero() %}
{{ own.empty.declare("Outputs with nothing on them. A report gives them as 1, which is no fault.") }}
{%- endif %}

{% include "../shared/design_gains.rs" %}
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
        self.delay.delay_ns(LATCH_NS);
        self.fill(0)?; // the mode switch pulses /OE, which shows whatever is latched
        self.configure()?;
        self.fill(0)?; // a chip that was left in special mode missed the first
        self.blank(false)
    }

{% include "../shared/write_words.rs" %}

{% include "../shared/blank.rs" %}

    /// Sets the configuration byte of all chips; `init` keeps it. The codes are not in order of
    /// current. The mode switch pulses /OE, so lit channels flash for one clock even when blanked.
    {{ gain::setters(then = "self.configure()") }}

    /// Lights the latched outputs for the test. A 0 bit is a channel that is faulty or off.
{{- own.errors_remarks }}
    pub fn read_errors(&mut self) -> Result<[u{{ word }}; CHIPS], E> {
        self.drive_oe(true)?;
        self.switch_mode(true)?;
        self.pins.oe.set_low()?;
        self.pulse_clock()?;
        self.pulse_clock()?;
        self.delay.delay_ns(TEST_NS);
        self.pulse_clock()?; // the third clock with /OE low loads the report
        self.drive_oe(true)?;
        let report = self.receive_report()?;
        self.switch_mode(false)?;
        self.drive_oe(self.blanked)?;
        Ok(report)
    }

    fn configure(&mut self) -> Result<(), E> {
        self.drive_oe(true)?;
        self.switch_mode(true)?;
        for chip in (0..CHIPS).rev() {
{%- if !own.config.is_zero() %}
            let word = {{ own.config.at("chip") }} | u16::from(self.gains[chip]);
            self.send_bits(word, CHANNELS)?;
{%- else %}
            self.send_bits(self.gains[chip]{% if word > 8 %}.into(){% endif %}, CHANNELS)?;
{%- endif %}
        }
        self.pulse_latch()?;
        self.switch_mode(false)?;
        self.drive_oe(self.blanked)
    }

    /// Five clocks see /OE at 1 0 1 1 1. LE at the fourth selects special mode.
    fn switch_mode(&mut self, special: bool) -> Result<(), E> {
        for clock in 1..=5 {
            self.pins.oe.set_state((clock != 2).into())?;
            self.pins.le.set_state((special && clock == 4).into())?;
            self.pulse_clock()?;
        }
        Ok(())
    }

{% include "../shared/receive.rs" %}

{% include "../shared/receive_report.rs" %}

{% include "../shared/send_bits.rs" %}

{% include "../shared/pulse_latch.rs" %}

{% include "../shared/drive_oe.rs" %}
}
