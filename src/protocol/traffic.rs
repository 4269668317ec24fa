//! Which registers a run of bytes writes, on a part with a register map.

use crate::parts::{Part, Register};
use crate::read::fold_name;
use crate::units::show::{hex, quote};

/// One byte for one register.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Access<'a> {
    pub page: Option<u32>,
    pub address: u32,
    /// `None` for an address that the part's map does not hold.
    pub register: Option<&'a Register>,
    pub value: u32,
}

impl<'a> Access<'a> {
    fn at(part: &'a Part, page: Option<u32>, address: u32, value: u32) -> Access<'a> {
        let is_there = |register: &&Register| {
            register.addresses().contains(&address) && (register.page.is_none() || register.page == page)
        };
        let register = part.registers.iter().map(|figure| &figure.value).find(is_there);
        Access { page: register.map_or(page, |register| register.page), address, register, value }
    }

    /// The place among like registers, from 0.
    pub fn index(&self) -> u32 {
        self.register.map_or(0, |register| self.address - register.addresses().start)
    }

    pub fn name(&self) -> String {
        let Some(register) = self.register else { return "not in ledsink's map".into() };
        let name = register.name.clone().unwrap_or_default();
        if register.addresses().len() > 1 { format!("{name} {}", self.index()) } else { name }
    }
}

fn byte(value: u32) -> Result<u32, String> {
    if value > 0xFF { Err(format!("{} is more than a byte", hex(value, 0))) } else { Ok(value) }
}

/// A value for the register with this name; of like registers, the first.
pub fn named<'a>(part: &'a Part, name: &str, value: u32) -> Result<Access<'a>, String> {
    let name_of = |register: &'a Register| register.name.as_deref().unwrap_or_default();
    let registers = || part.registers.iter().map(|figure| &figure.value);
    let Some(register) = registers().find(|register| fold_name(name_of(register)) == fold_name(name)) else {
        let names: Vec<&str> = registers().map(name_of).collect();
        return Err(format!("{} is not a register of {}, which has {}", quote(name), part.name, names.join(", ")));
    };
    Ok(Access::at(part, register.page, register.addresses().start, byte(value)?))
}

/// 16-bit words with the address in bits 11..8. The chip ignores the four bits above it.
pub fn of_words<'a>(part: &'a Part, words: &[u32]) -> Result<Vec<Access<'a>>, String> {
    if let Some(&word) = words.iter().find(|&&word| word > 0xFFFF) {
        return Err(format!("{} is more than 16 bits", hex(word, 0)));
    }
    if words.len() > 1 && words.iter().all(|&word| word <= 0xFF) && words.iter().any(|&word| word != 0) {
        return Err("has single bytes; join each address and its data into one word, such as 0x0A07".into());
    }
    Ok(words.iter().map(|word| Access::at(part, None, word >> 8 & 0xF, word & 0xFF)).collect())
}

/// I²C transfers, each a register's number and its data, without the chip's address.
pub fn of_transfers<'a>(part: &'a Part, transfers: &[Vec<u32>]) -> Result<Vec<Access<'a>>, String> {
    let Some(writes) = part.i2c.as_ref().map(|i2c| &i2c.writes.value) else { return Ok(Vec::new()) };
    let highest = part.registers.iter().map(|figure| figure.value.addresses().end - 1).max().unwrap_or(0xFF);
    let mut accesses = Vec::new();
    let mut page = None;
    let mut is_unlocked = false;
    for transfer in transfers {
        let [first, data @ ..] = &transfer[..] else { continue };
        if data.is_empty() {
            return Err("needs a register's number and then its data, such as 0x00 0x01, or NAME=VALUE".into());
        }
        let mut start = byte(*first)?;
        let mut step = 1;
        if let Some(flag) = writes.auto_increment {
            // The bits above the registers' numbers are the flag and its options.
            start %= (highest + 1).next_power_of_two();
            step = u32::from(first & flag != 0);
        }
        for (offset, &value) in (0..).zip(data) {
            let access = Access::at(part, page, start + offset * step, byte(value)?);
            if let Some(paging) = &writes.paging {
                let is_unlock = paging.unlock.is_some_and(|unlock| unlock.register == access.address);
                if access.address == paging.register {
                    if let Some(unlock) = paging.unlock
                        && !is_unlocked
                    {
                        let key = format!("{} {}", hex(unlock.register, 8), hex(unlock.value, 8));
                        return Err(format!(
                            "changes the page without {key} before it, so the chip stays where it was"
                        ));
                    }
                    page = Some(value);
                    is_unlocked = false;
                } else if is_unlock {
                    is_unlocked = paging.unlock.is_some_and(|unlock| unlock.value == value);
                } else if page.is_none() {
                    let register = hex(paging.register, 8);
                    return Err(format!(
                        "does not say which page {} is on; start with the write to {register} and a semicolon, or use NAME=VALUE",
                        hex(access.address, 8)
                    ));
                }
            }
            accesses.push(access);
        }
    }
    if accesses.is_empty() { Err("is empty; enter a register's number and its data".into()) } else { Ok(accesses) }
}
