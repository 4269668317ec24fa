//! Register writes on an I²C bus. All that differs from part to part is in the part's data.

mod calls;
mod waveform;
mod wiring;

use self::calls::Values;
use self::wiring::Wiring;
use super::{Family, InitTable, Room};
use crate::calc::i2c::{self, Role, Transfer};
use crate::design::operating::OperatingPoint;
use crate::parts::{GainLaw, I2c, Part};
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::{Sequence, Waits};
use crate::protocol::source::{Common, Language};
use crate::units::show;

/// A pin that the firmware leaves to the board.
struct StaticPin {
    name: &'static str,
    /// The level at which it lets the chip work.
    level: &'static str,
}

const STATIC_PINS: [StaticPin; 4] = [
    StaticPin { name: "EN", level: "high" },
    StaticPin { name: "/RESET", level: "high" },
    StaticPin { name: "/OE", level: "low" },
    StaticPin { name: "IICRST", level: "low" },
];

pub struct RegisterWrites;

/// One driver's chips on their bus.
struct Bus<'a> {
    point: &'a OperatingPoint,
    part: &'a Part,
    i2c: &'a I2c,
    addresses: Vec<u8>,
    /// Each chip's gain code; empty for a part without gain.
    codes: Vec<u32>,
    hertz: u32,
    wiring: Wiring,
}

impl<'a> Bus<'a> {
    fn of(chain: &Chain<'a>) -> Bus<'a> {
        let point = &chain.drivers[0].point;
        let part = chain.part();
        let i2c = part.i2c.as_ref().expect("validation gives this protocol its data");
        let driver = &point.driver;
        Bus {
            point,
            part,
            i2c,
            addresses: driver.addresses().into_iter().map(|address| address as u8).collect(),
            codes: chain.gain_codes(),
            hertz: (driver.bus_clock().min(i2c.clock_max.value.0) as u32).max(1),
            wiring: Wiring::of(driver),
        }
    }

    /// As the part's data gives them, with every LED fitted.
    fn stated_init(&self, chip: usize) -> Vec<Transfer> {
        i2c::init_transfers(self.part, self.codes.get(chip).copied(), self.point.setting.amps)
    }

    fn init(&self, chip: usize) -> Vec<Transfer> {
        let mut transfers = self.stated_init(chip);
        for transfer in transfers.iter_mut().filter(|transfer| transfer.role == Role::LedBits) {
            for (index, byte) in transfer.bytes[1..].iter_mut().enumerate() {
                *byte &= self.wiring.led_bits(index);
            }
        }
        transfers
    }

    /// The vendor's name for a pin; `None` if the part has no such pin.
    fn label(&self, pin: &str) -> Option<&'a str> {
        let pinout = self.part.pinouts.first()?;
        let index = pinout.pins.value.iter().position(|name| name == pin)?;
        Some(pinout.labels.get(index).unwrap_or(&pinout.pins.value[index]))
    }

    fn address_caution(&self) -> String {
        let list = self.addresses.iter().map(|&address| hex(address)).collect::<Vec<_>>().join(", ");
        let which = if self.addresses.len() == 1 { "address is" } else { "addresses, from chip 0 on, are" };
        let mut text = format!("The 7-bit {which} {list}.");
        if self.point.driver.bus.given.is_empty() && !self.i2c.address.value.pins.is_empty() {
            let wiring = self.part.address_wiring(self.addresses[0].into());
            text += &format!(" The design gives none, so the board must be wired to match; chip 0 has {wiring}.");
        }
        text
    }

    fn pin_caution(&self) -> String {
        let mut text = format!("The firmware drives only SCL and SDA, at {} or less.", show::hertz(self.hertz.into()));
        let mut levels = Vec::new();
        for pin in STATIC_PINS {
            if let Some(label) = self.label(pin.name) {
                levels.push(format!("{label} is {}", pin.level));
            }
        }
        if !levels.is_empty() {
            text += &format!(" It assumes that {}.", levels.join(" and "));
        }
        text
    }

    /// Some vendors count their outputs from 1.
    fn numbering_caution(&self) -> Option<String> {
        let output = self.label("OUT0").filter(|label| !label.ends_with('0'))?;
        Some(match self.label("ROW0") {
            Some(row) => format!("Row 0 is the pin {row}, and column 0 is {output}."),
            None => format!("Output 0 is the pin {output}."),
        })
    }
}

impl Family for RegisterWrites {
    fn init(&self, chain: &Chain) -> Sequence {
        let bus = Bus::of(chain);
        waveform::init(&bus, bus.addresses.len())
    }

    fn excerpt(&self, chain: &Chain, room: Room) -> Sequence {
        match room {
            Room::Page => waveform::first_write(&Bus::of(chain)),
            Room::File => waveform::init(&Bus::of(chain), 1),
        }
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        Values::of(&Bus::of(chain), language).source(&Common::new(chain, Waits::default(), language))
    }

    fn init_table(&self, chain: &Chain) -> Option<InitTable> {
        let bus = Bus::of(chain);
        let gains_differ = bus.codes.windows(2).any(|pair| pair[0] != pair[1]);
        let mut rows = Vec::new();
        for (number, Transfer { bytes, role, mut purpose, wait }) in (1..).zip(bus.init(0)) {
            if wait > 0.0 {
                rows.push(vec![String::new(), String::new(), String::new(), format!("Wait {}", show::seconds(wait))]);
            }
            if role == Role::Gain && gains_differ {
                purpose += "; this is chip 0's, and each chip has its own";
            }
            rows.push(vec![number.to_string(), hex(bytes[0]), data_text(&bytes[1..]), purpose]);
        }
        let mut caption =
            "Each write is one transfer to each chip: its address, the register, then the data".to_owned();
        if let Some(flag) = bus.i2c.writes.value.auto_increment {
            caption +=
                &format!(". Before several bytes, the register has {} added for auto-increment", hex(flag as u8));
        }
        Some(InitTable { caption, columns: &["Write", "Register", "Data", "Purpose"], rows })
    }

    fn cautions(&self, chain: &Chain) -> Vec<String> {
        let bus = Bus::of(chain);
        let mut cautions = vec![bus.address_caution(), bus.pin_caution()];
        cautions.extend(bus.numbering_caution());
        cautions.extend(bus.wiring.caution());
        if matches!(bus.part.gain(), Some(GainLaw::IrefByte { .. })) {
            cautions.push("CM is taken to be bit 7 of IREF, as in the datasheet's table; its text says bit 0.".into());
        }
        let writes = &bus.i2c.writes;
        if writes.is_assumed() {
            cautions.push(format!("The register writes are assumed: {}", writes.source));
        }
        cautions
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}

fn hex(byte: u8) -> String {
    show::hex(byte.into(), 8)
}

/// Such as "0x01", "0xAA × 4" or "(0xFF 0x0F) × 5, 0x00 × 8".
fn data_text(data: &[u8]) -> String {
    let mut runs = Vec::new();
    let mut rest = data;
    while !rest.is_empty() {
        // A row of a matrix takes two bytes, so its bits repeat in pairs.
        let repeats = |width: usize| rest.chunks_exact(width).take_while(|unit| *unit == &rest[..width]).count();
        let width = if repeats(1) == 1 && repeats(2) > 1 { 2 } else { 1 };
        let unit = rest[..width].iter().map(|&byte| hex(byte)).collect::<Vec<_>>().join(" ");
        let count = repeats(width);
        runs.push(match (width, count) {
            (_, 1) => unit,
            (1, _) => format!("{unit} × {count}"),
            _ => format!("({unit}) × {count}"),
        });
        rest = &rest[width * count..];
    }
    runs.join(", ")
}

#[cfg(test)]
mod tests;
