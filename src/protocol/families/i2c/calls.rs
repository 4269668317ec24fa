//! The values of the templates. Each transfer becomes a call of a helper that has one name in every language.

use std::fmt;

use super::{Bus, hex};
use crate::calc::i2c::{self, Role, Transfer};
use crate::parts::Poke;
use crate::protocol::sequence::nanos;
use crate::protocol::source::{Common, Language, comment, elements, templates};

pub struct Values {
    language: Language,
    addresses: String,
    hertz: u32,
    is_matrix: bool,
    rows: usize,
    /// The most data bytes in one transfer.
    longest: usize,
    auto_increment: Option<String>,
    page_register: Option<String>,
    unlock: Option<String>,
    /// `Wiring::groups` as the elements of an array, unless every output has a load of its own.
    groups: Option<String>,
    has_joined: bool,
    /// A one for each LED that is fitted, if the part wants to know and some are not.
    fitted: Option<Table>,
    gain: Option<Gain>,
    dark: String,
    shown: String,
    first_pwm: String,
    init: Vec<Call>,
    frame: Vec<Call>,
    one_led: Vec<Call>,
    blank: Vec<Call>,
}

struct Table {
    length: usize,
    elements: String,
}

struct Gain {
    top_code: u32,
    /// The register's value, from a variable `code`.
    value: String,
    /// Whether the register takes every code of a byte as it is.
    is_plain: bool,
    calls: Vec<Call>,
}

struct Call {
    wait_us: u32,
    /// For a comment; empty where the call explains itself.
    purpose: String,
    function: &'static str,
    /// Those after the chip's number.
    arguments: String,
}

templates!(
    Values,
    c = "protocol/families/i2c/driver.c",
    arduino = "protocol/families/i2c/sketch.ino",
    rust = "protocol/families/i2c/driver.rs",
    micropython = "protocol/families/i2c/driver.py",
);

impl Values {
    pub fn of(bus: &Bus, language: Language) -> Values {
        let writes = &bus.i2c.writes.value;
        let wiring = &bus.wiring;
        let init = bus.stated_init(0);
        let frame = i2c::frame_transfers(bus.part, &vec![0; wiring.leds()]);
        let blank = i2c::blank_transfers(bus.part, true);
        let data_length = |transfer: &Transfer| transfer.bytes.len() - 1;
        let bitmap = init.iter().filter(|transfer| transfer.role == Role::LedBits).map(data_length).max().unwrap_or(0);
        let fitted: Vec<u8> = (0..bitmap).map(|index| wiring.led_bits(index)).collect();
        let lacks_leds = fitted.iter().any(|&bits| bits != 0xFF);
        let writer = CallWriter { increment: writes.auto_increment.unwrap_or(0) as u8, lacks_leds };
        Values {
            language,
            addresses: hex_elements(&bus.addresses),
            hertz: bus.hertz,
            is_matrix: wiring.is_matrix,
            rows: wiring.rows,
            longest: init.iter().chain(&blank).map(data_length).max().unwrap_or(1),
            auto_increment: writes.auto_increment.map(|flag| hex(flag as u8)),
            page_register: writes.paging.as_ref().map(|paging| hex(paging.register as u8)),
            unlock: writes.paging.as_ref().and_then(|paging| paging.unlock).map(poke_arguments),
            groups: (wiring.has_unused() || wiring.has_joined()).then(|| elements(&wiring.groups, 16)),
            has_joined: wiring.has_joined(),
            fitted: lacks_leds.then(|| Table { length: bitmap, elements: hex_elements(&fitted) }),
            gain: Gain::of(bus, &writer),
            dark: hex(writes.blank.dark as u8),
            shown: hex(writes.blank.shown as u8),
            first_pwm: hex(writes.pwm.register as u8),
            init: writer.explained(&init),
            frame: writer.replacing(
                &frame,
                Role::Pwm,
                "send_levels",
                format!("{}, levels", hex(writes.pwm.register as u8)),
            ),
            one_led: writer.replacing(&frame, Role::Pwm, "set_register", "pwm, level".into()),
            blank: writer.with_value(&blank, Role::Setting, "value"),
        }
    }

    pub fn source(&self, common: &Common) -> String {
        self.render(common)
    }

    fn waits(&self) -> bool {
        self.init.iter().any(|call| call.wait_us > 0)
    }

    /// A call's comment, after a line break; nothing if it needs none.
    fn remark(&self, call: &Call) -> String {
        let marker = match self.language {
            Language::C | Language::CSpi | Language::Arduino => "    //",
            Language::Rust => "        //",
            Language::Micropython => "        #",
        };
        if call.purpose.is_empty() {
            String::new()
        } else {
            format!("\n{}", comment(marker, std::slice::from_ref(&call.purpose)))
        }
    }
}

impl Gain {
    fn of(bus: &Bus, writer: &CallWriter) -> Option<Gain> {
        let law = bus.part.gain()?;
        let registers = bus.i2c.writes.value.gain.as_ref()?;
        let shift = registers.shift.filter(|&shift| shift > 0);
        let set = registers.set.filter(|&set| set > 0);
        let value = match (shift, set) {
            (Some(shift), Some(set)) => format!("(code << {shift}) | {}", hex(set as u8)),
            (Some(shift), None) => format!("code << {shift}"),
            (None, Some(set)) => format!("code | {}", hex(set as u8)),
            (None, None) => "code".into(),
        };
        let calls = writer.with_value(&i2c::gain_transfers(bus.part, 0), Role::Gain, "gain");
        let top_code = law.code_count() - 1;
        let is_plain = top_code == 255 && shift.is_none() && set.is_none();
        Some(Gain { top_code, value, is_plain, calls })
    }
}

/// Turns transfers into calls.
struct CallWriter {
    /// The bits that the helpers add to a register's number before several bytes.
    increment: u8,
    lacks_leds: bool,
}

impl CallWriter {
    /// Each with its wait and its comment, which come before any change of page that it needs.
    fn explained(&self, transfers: &[Transfer]) -> Vec<Call> {
        let mut calls = Vec::new();
        for group in transfers.split_inclusive(|transfer| !matches!(transfer.role, Role::Unlock | Role::Page)) {
            let mut own = self.with_value(group, Role::Gain, "gain");
            own[0].wait_us = nanos(group[0].wait).div_ceil(1000);
            own[0].purpose = group[group.len() - 1].purpose.clone();
            calls.extend(own);
        }
        calls
    }

    /// The transfer in this role writes a variable.
    fn with_value(&self, transfers: &[Transfer], role: Role, variable: &str) -> Vec<Call> {
        let call = |transfer: &Transfer| self.call(transfer, (transfer.role == role).then_some(variable));
        transfers.iter().filter_map(call).collect()
    }

    /// The transfer in this role gives way to another call.
    fn replacing(&self, transfers: &[Transfer], role: Role, function: &'static str, arguments: String) -> Vec<Call> {
        let call = |transfer: &Transfer| {
            if transfer.role == role { Some(Call::new(function, arguments.clone())) } else { self.call(transfer, None) }
        };
        transfers.iter().filter_map(call).collect()
    }

    /// `None` for the unlocking, which `select_page` does.
    fn call(&self, transfer: &Transfer, variable: Option<&str>) -> Option<Call> {
        let count = transfer.bytes.len() - 1;
        let value = variable.map_or(hex(transfer.bytes[1]), str::to_owned);
        let first = hex(if count > 1 { transfer.bytes[0] & !self.increment } else { transfer.bytes[0] });
        Some(match transfer.role {
            Role::Unlock => return None,
            Role::Page => Call::new("select_page", transfer.bytes[1].to_string()),
            Role::LedBits if self.lacks_leds => Call::new("set_led_bits", format!("{first}, {count}, {value}")),
            _ if count > 1 => Call::new("set_registers", format!("{first}, {count}, {value}")),
            _ => Call::new("set_register", format!("{first}, {value}")),
        })
    }
}

impl Call {
    fn new(function: &'static str, arguments: String) -> Call {
        Call { wait_us: 0, purpose: String::new(), function, arguments }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}(chip, {})", self.function, self.arguments)
    }
}

fn poke_arguments(poke: Poke) -> String {
    format!("{}, {}", hex(poke.register as u8), hex(poke.value as u8))
}

fn hex_elements(bytes: &[u8]) -> String {
    elements(&bytes.iter().map(|&byte| hex(byte)).collect::<Vec<_>>(), 12)
}
