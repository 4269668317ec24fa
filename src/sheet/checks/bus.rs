//! Words for the checks on an I²C bus.

use super::phrases::{self, Words};
use crate::design::checks::Check;
use crate::design::checks::facts::{BusFacts, Clash, LineCapacitance};
use crate::design::model::Driver;
use crate::units::show::{self, farads, hertz, seconds};

pub fn words(facts: &BusFacts, check: &Check, driver: &Driver) -> Words {
    let helps = || phrases::remedy(&check.helps, driver, "helps");
    match *facts {
        BusFacts::TooFewAddresses { usable, free } => {
            let has = if usable == 1 { "one address".into() } else { format!("{usable} usable addresses") };
            let taken = if free < usable { format!(", and other chips leave {free} free") } else { String::new() };
            Words::new(
                format!("{} has {has}{taken}; the design has {}.", driver.part.name, show::count(driver.chips, "chip")),
                "Put some chips on a second bus, or behind an I²C switch, as a driver with its own \"bus\".",
            )
        }
        BusFacts::Clash { address, ref with, unused } => {
            Words::new(clash(address, with), other_address(unused, driver))
        }
        BusFacts::Reserved { address, unused } => Words::new(
            format!("I²C reserves {}, and some controllers and drivers refuse it.", hex(address)),
            other_address(unused, driver),
        ),
        BusFacts::Addresses { ref own, are_to_be_wired: true } => Words::new(
            format!("Wire the address pins for {}, which no other chip of the design answers.", some_of(own)),
            "",
        ),
        BusFacts::Addresses { ref own, are_to_be_wired: false } => {
            Words::new(format!("No other chip of the design answers {}.", some_of(own)), "")
        }
        BusFacts::Clock { clock, limit, bus_limit } => Words::new(
            format!("The I²C clock is {}; the limit is {}.", hertz(clock), hertz(limit)),
            format!("Clock the bus at {} or less.", hertz(bus_limit)),
        ),
        BusFacts::Capacitance { line, limit } => Words::new(
            format!("Each line has {}; the limit is {}.", capacitance(line), farads(limit)),
            "Shorten the wiring, or split the bus with an I²C buffer or switch.",
        ),
        BusFacts::PullUpRange { range, clock, line } => {
            let message = format!(
                "The pins need {} or more; at {} with {}, the rise time needs {} or less.",
                range.shown_min(),
                hertz(clock),
                capacitance(line),
                range.shown_max()
            );
            Words::new(message, helps())
        }
        BusFacts::StrongPullUp { ohms, volts, drawn, sink } => {
            let message = format!(
                "{} to {} draws {} from a low line; the weakest pin is sure to sink {}.",
                show::ohms(ohms),
                show::set_volts(volts),
                show::amps(drawn),
                show::set_amps(sink)
            );
            Words::new(message, helps())
        }
        BusFacts::RiseTime { ohms, line, rise, mode } => {
            let message = format!(
                "With {} and {}, a line rises in {}; {} allows {}.",
                show::ohms(ohms),
                capacitance(line),
                seconds(rise),
                mode.name,
                seconds(mode.rise)
            );
            Words::new(message, helps())
        }
    }
}

fn hex(address: u32) -> String {
    show::hex(address, 8)
}

/// The first few, as "0x60, 0x61 and 0x62".
fn some_of(addresses: &[u32]) -> String {
    let mut names: Vec<String> = addresses.iter().take(4).copied().map(hex).collect();
    if addresses.len() > names.len() {
        names.push(format!("{} more", addresses.len() - names.len()));
    }
    show::and_list(&names)
}

fn clash(address: u32, with: &Clash) -> String {
    let address = hex(address);
    match with {
        Clash::Shared { name, part } => format!("{address} is the {name} address that every {part} answers."),
        Clash::Chips { first, second } => format!("Chips {} and {} both have {address}.", first + 1, second + 1),
        Clash::Driver { name, part } => format!("{address} is also the address of a {part} in {}.", show::quote(name)),
    }
}

fn other_address(unused: Option<u32>, driver: &Driver) -> String {
    match unused {
        Some(address) => format!("Use {}: {}.", hex(address), driver.part.address_wiring(address)),
        None => "Put the chip on a second bus.".into(),
    }
}

fn capacitance(line: LineCapacitance) -> String {
    if line.is_given { farads(line.farads) } else { format!("{} from the pins alone", farads(line.farads)) }
}
