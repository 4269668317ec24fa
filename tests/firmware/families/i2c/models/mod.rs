//! Models of the I²C parts, written from their datasheets. They share no code or figure with the exporter.

mod is31fl3236a;
mod is31fl3731;
mod is31fl3733;
mod lp50xx;
mod pca9955b;
mod sn3218;
mod tlc591xx;

/// Traffic that a datasheet forbids, or for which it promises nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// Before the chip or its oscillator is ready.
    TooEarly,
    NoSuchRegister,
    ReadOnly,
    /// A reserved bit or value.
    Reserved,
    /// Several bytes went to one register, because auto-increment was off.
    Overwritten,
    /// The page register was written without the key.
    Locked,
    /// A register on a page was written before any page was selected.
    NoPage,
    /// Memory that is undefined at power-on is on show.
    Undefined,
    /// More than one chip acknowledged.
    SharedAddress,
}

/// One byte of a transfer, as a chip receives it.
pub struct Byte {
    pub value: u8,
    /// 0 for the register's number, 1 for the first data.
    pub position: usize,
    /// Nanoseconds since power-on.
    pub now: u64,
}

pub trait Chip {
    /// Whether it acknowledges this 7-bit address for a write.
    fn answers(&self, address: u8) -> bool;

    /// An error breaks a rule, though the chip still does with the byte what it can.
    fn write(&mut self, byte: Byte) -> Result<(), Rule>;

    /// The register that the last write pointed to; `None` where reading is not modelled.
    fn read(&mut self) -> Option<u8> {
        None
    }

    /// In 256ths of the LED's turn; `None` where the datasheet gives no steady value. A matrix counts row after row.
    fn duty(&self, led: usize) -> Option<u16>;

    /// The code that scales the LED's current, where there is one.
    fn gain_code(&self, _led: usize) -> Option<u8> {
        None
    }

    /// What flows while the LED conducts.
    fn amps(&self, led: usize, rext: f64) -> f64;

    /// The LED's bit in a matrix's on/off registers.
    fn is_switched_on(&self, _led: usize) -> Option<bool> {
        None
    }
}

#[derive(Debug)]
pub struct Part {
    pub name: &'static str,
    pub channels: usize,
    /// `None` unless it scans a matrix.
    pub rows: Option<usize>,
    /// Up to three that its pins can select, out of order.
    pub addresses: &'static [u8],
    pub gain_codes: Option<u32>,
    /// The datasheet's own example.
    pub rext: f64,
    pub fastest_hertz: u32,
    pub new: fn(u8) -> Box<dyn Chip>,
}

pub static PARTS: [Part; 9] = [
    tlc591xx::TLC59116,
    tlc591xx::TLC59108,
    pca9955b::PCA9955B,
    is31fl3236a::IS31FL3236A,
    sn3218::SN3218,
    lp50xx::LP5009,
    lp50xx::LP5012,
    is31fl3731::IS31FL3731,
    is31fl3733::IS31FL3733,
];

pub fn part(name: &str) -> &'static Part {
    PARTS.iter().find(|part| part.name == name).unwrap_or_else(|| panic!("no model of {name}"))
}

/// Breaks the rule unless `holds`.
fn require(holds: bool, rule: Rule) -> Result<(), Rule> {
    if holds { Ok(()) } else { Err(rule) }
}

/// Takes the bits of `value` that are in `mask`; any other must be 0.
fn store(register: &mut u8, value: u8, mask: u8) -> Result<(), Rule> {
    *register = value & mask;
    require(value & !mask == 0, Rule::Reserved)
}

fn bit(bytes: &[u8], index: usize) -> bool {
    bytes[index / 8] >> (index % 8) & 1 == 1
}

/// The register for a data byte, on a chip whose pointer always steps on; `None` for the byte that sets the pointer.
fn step(pointer: &mut u8, byte: &Byte) -> Option<usize> {
    if byte.position == 0 {
        *pointer = byte.value;
        return None;
    }
    Some(std::mem::replace(pointer, pointer.wrapping_add(1)).into())
}
