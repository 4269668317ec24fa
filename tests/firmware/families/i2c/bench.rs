//! A bus of chip models, and a running driver on it.
//!
//! A host program from `hosts/` takes one call a line on its input, such as `fill 7`, and prints what the driver does.
//! Transfers take no time, so only the driver's own waits can meet the timing.
//!
//! | Event | Meaning | The bench answers |
//! |---|---|---|
//! | `t`, an address and bytes | a write | how many bytes were acknowledged, counting the address |
//! | `r` and an address | a read of one byte | the byte, or -1 |
//! | `?` and an address | an address alone | 1 if it is acknowledged |
//! | `w` and a number | nanoseconds pass | |
//! | `=` and numbers | the call has returned these | |

use super::board::Board;
use super::models::{Byte, Chip, Part, Rule};
use crate::bench::Host;

/// Each LED's duty on one chip.
pub type Picture = Vec<Option<u16>>;

#[derive(Debug, Clone, PartialEq)]
pub struct Transfer {
    pub address: u8,
    pub bytes: Vec<u8>,
}

pub struct Bus {
    pub chips: Vec<Box<dyn Chip>>,
    leds: usize,
    pub now: u64,
    pub broken: Vec<Rule>,
    /// Every attempt, acknowledged or not.
    pub transfers: Vec<Transfer>,
    /// What a chip showed after each transfer to it.
    pub shown: Vec<Picture>,
    /// An address that nobody acknowledges.
    pub unplugged: Option<u8>,
    /// The transfer, by its place in `transfers`, whose last byte is lost.
    pub spoiled: Option<usize>,
}

impl Bus {
    pub fn new(part: &Part, addresses: &[u8]) -> Bus {
        Bus {
            chips: addresses.iter().map(|&address| (part.new)(address)).collect(),
            leds: part.channels * part.rows.unwrap_or(1),
            now: 0,
            broken: Vec::new(),
            transfers: Vec::new(),
            shown: Vec::new(),
            unplugged: None,
            spoiled: None,
        }
    }

    pub fn of(board: &Board) -> Bus {
        Bus::new(board.part, &board.addresses)
    }

    fn listeners(&self, address: u8) -> Vec<usize> {
        (0..self.chips.len())
            .filter(|&chip| self.unplugged != Some(address) && self.chips[chip].answers(address))
            .collect()
    }

    /// How many bytes were acknowledged, counting the address.
    pub fn write(&mut self, address: u8, bytes: &[u8]) -> usize {
        let taken = &bytes[..bytes.len() - usize::from(self.spoiled == Some(self.transfers.len()))];
        self.transfers.push(Transfer { address, bytes: bytes.to_vec() });
        let listeners = self.listeners(address);
        self.broken.extend((listeners.len() > 1).then_some(Rule::SharedAddress));
        for &chip in &listeners {
            for (position, &value) in taken.iter().enumerate() {
                self.broken.extend(self.chips[chip].write(Byte { value, position, now: self.now }).err());
            }
            self.shown.push(self.picture(chip));
        }
        if listeners.is_empty() { 0 } else { 1 + taken.len() }
    }

    pub fn read(&mut self, address: u8) -> Option<u8> {
        let chip = *self.listeners(address).first()?;
        self.chips[chip].read()
    }

    /// A duty of 256 counts as 255: the parts differ in whether their top level is fully on.
    pub fn picture(&self, chip: usize) -> Picture {
        (0..self.leds).map(|led| self.chips[chip].duty(led).map(|duty| duty.min(255))).collect()
    }

    pub fn pictures(&self) -> Vec<Picture> {
        (0..self.chips.len()).map(|chip| self.picture(chip)).collect()
    }

    /// Sends a line to the host, and applies events until the call returns.
    pub fn run(&mut self, host: &mut Host, call: &str) -> Vec<u32> {
        host.say(call);
        loop {
            let line = host.hear();
            let Some((kind, rest)) = line.split_at_checked(1) else { panic!("the host died in {call:.20}") };
            let numbers: Vec<u64> = rest.split_whitespace().map(|number| number.parse().unwrap()).collect();
            let bytes: Vec<u8> = numbers.iter().map(|&number| number as u8).collect();
            match kind {
                "t" => host.say(&self.write(bytes[0], &bytes[1..]).to_string()),
                "r" => host.say(&self.read(bytes[0]).map_or(-1, i32::from).to_string()),
                "?" => host.say(&self.listeners(bytes[0]).len().min(1).to_string()),
                "w" => self.now += numbers[0],
                "=" => return numbers.into_iter().map(|number| number as u32).collect(),
                _ => panic!("unknown event {line}"),
            }
        }
    }
}

pub fn line(function: &str, arguments: &[u8]) -> String {
    arguments.iter().fold(function.to_owned(), |line, value| format!("{line} {value}"))
}
