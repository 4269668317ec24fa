//! The I²C bus that a driver's chips share with those of other drivers.

use std::sync::Arc;

use super::Driver;
use super::stage::Scanner;
use crate::calc::e_series::Series;
use crate::calc::i2c::{self, Mode};
use crate::calc::{EPSILON, greatest, least};
use crate::parts::{Figure, SharedAddress};
use crate::units::show;

/// What tracks and connectors are taken to add to a line when the design gives no capacitance.
pub const WIRING_CAPACITANCE: f64 = 50e-12;

/// A driver's place on its bus. Drivers of other kinds have one too, for when they are swapped for an I²C part.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct BusPlace {
    pub name: Option<String>,
    /// The addresses that the design gives; empty to have free ones given out.
    pub given: Vec<u32>,
    /// The I²C drivers on the bus, as the design has them.
    pub members: Arc<Vec<Member>>,
    /// This driver's index in the design.
    pub index: usize,
}

/// One driver's chips, as the bus sees them.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    pub index: usize,
    pub name: String,
    pub part: String,
    pub addresses: Vec<u32>,
    pub shared: Vec<SharedAddress>,
    pub clock_max: f64,
    pub vdd_max: f64,
    pub sink: Limit,
    pub capacitance_max: Limit,
    /// Of all its pins on one line.
    pub capacitance: f64,
    /// Clock periods for one picture on all its chips.
    pub frame_clocks: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Limit {
    pub value: f64,
    pub is_assumed: bool,
}

impl Limit {
    fn of<T: Copy + Into<f64>>(figure: &Figure<T>) -> Limit {
        Limit { value: figure.value.into(), is_assumed: figure.is_assumed() }
    }

    fn lower(self, other: Limit) -> Limit {
        if other.value < self.value { other } else { self }
    }
}

impl Member {
    /// `None` unless the driver's part is I²C.
    pub fn of(driver: &Driver, addresses: Vec<u32>) -> Option<Member> {
        let part = &driver.part;
        let chips = f64::from(driver.chips);
        let figures = part.i2c.as_ref()?;
        // A chip that scans takes the rows in use in one frame. Rows that transistors scan each need their own.
        let (rows, frames) = match driver.stage.scanner {
            Scanner::Chip(_) => (driver.scan, 1),
            Scanner::Controller => (1, driver.scan),
        };
        let leds = (rows as usize * part.channels.value as usize).min(i2c::led_count(part));
        let frame = i2c::frame_transfers(part, &vec![0; leds]);
        Some(Member {
            index: driver.bus.index,
            name: driver.name.clone(),
            part: part.name.clone(),
            addresses,
            shared: figures.address.value.shared.clone(),
            clock_max: figures.clock_max.value.0,
            vdd_max: driver.logic_rail().max,
            sink: Limit::of(&figures.sda_sink),
            capacitance_max: Limit::of(&figures.bus_capacitance_max),
            capacitance: chips * figures.pin_capacitance.value.0,
            frame_clocks: chips * f64::from(frames) * f64::from(i2c::clocks(&frame)),
        })
    }

    pub fn answers(&self, address: u32) -> bool {
        self.addresses.contains(&address) || self.shared.iter().any(|shared| shared.address == address)
    }
}

/// The whole bus, seen from one driver.
#[derive(Debug, Clone)]
pub struct Bus<'a> {
    pub own: Member,
    pub others: Vec<&'a Member>,
    pub clock: f64,
    /// The highest voltage that the pull-ups go to.
    pub volts: f64,
    pub given_capacitance: Option<f64>,
    pub given_pull_up: Option<f64>,
}

/// The pull-up resistors that suit a bus. There are none when `min` is above `max`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PullUps {
    pub min: f64,
    pub max: f64,
}

impl PullUps {
    /// Rounded inwards to three digits, so that the end works as it is shown.
    pub fn shown_min(self) -> String {
        show::ohms(show::up(self.min, third_digit(self.min)))
    }

    pub fn shown_max(self) -> String {
        show::ohms(show::down(self.max, third_digit(self.max)))
    }

    /// The highest E12 value in the range up to 10 kΩ, which wastes the least current.
    pub fn choice(self) -> Option<f64> {
        let most = self.max.min(10e3);
        let neighbours = Series::E12.neighbours(most);
        neighbours.iter().copied().rfind(|&ohms| ohms <= most + EPSILON && ohms >= self.min)
    }
}

fn third_digit(ohms: f64) -> f64 {
    10f64.powf(ohms.max(1.0).log10().floor() - 2.0)
}

impl Bus<'_> {
    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.others.iter().copied().chain([&self.own])
    }

    pub fn chips(&self) -> u32 {
        self.members().map(|member| member.addresses.len() as u32).sum()
    }

    pub fn clock_max(&self) -> f64 {
        least(self.members().map(|member| member.clock_max))
    }

    pub fn mode(&self) -> Mode {
        Mode::at(self.clock)
    }

    /// Fast-mode's clock, unless a chip or the given pull-ups are too slow for it.
    fn usual_clock(&self) -> f64 {
        let is_weak = self.given_pull_up.is_some_and(|ohms| ohms > i2c::FAST.pull_up_max(self.capacitance()));
        self.clock_max().min(if is_weak { i2c::STANDARD.clock_max } else { i2c::FAST.clock_max })
    }

    /// Seconds to write one picture to every chip on the bus.
    pub fn frame_time(&self) -> f64 {
        self.members().map(|member| member.frame_clocks).sum::<f64>() / self.clock
    }

    /// Of the chips' and the controller's pins alone.
    pub fn pin_capacitance(&self) -> f64 {
        self.members().map(|member| member.capacitance).sum::<f64>() + i2c::CONTROLLER_CAPACITANCE
    }

    /// The given one, or else the pins and some wiring.
    pub fn capacitance(&self) -> f64 {
        self.given_capacitance.unwrap_or(self.pin_capacitance() + WIRING_CAPACITANCE)
    }

    pub fn capacitance_max(&self) -> Limit {
        self.members().fold(self.own.capacitance_max, |limit, member| limit.lower(member.capacitance_max))
    }

    /// What the weakest pin sinks. The controller is taken to sink what its speed mode asks for.
    pub fn sink(&self) -> Limit {
        let controller = Limit { value: self.mode().sink, is_assumed: true };
        self.members().fold(controller, |limit, member| limit.lower(member.sink))
    }

    pub fn pull_ups(&self, farads: f64) -> PullUps {
        PullUps { min: i2c::pull_up_min(self.volts, self.sink().value), max: self.mode().pull_up_max(farads) }
    }
}

impl Driver {
    fn bus_neighbours(&self) -> impl Iterator<Item = &Member> {
        self.bus.members.iter().filter(|member| member.index != self.bus.index)
    }

    /// The addresses that its chips could have without meeting another driver's, in the order they are given out.
    pub fn free_addresses(&self, members: &[Member]) -> Vec<u32> {
        let Some(figures) = &self.part.i2c else { return Vec::new() };
        let mut free = i2c::usable_addresses(&figures.address.value);
        free.retain(|&address| !members.iter().any(|member| member.index != self.bus.index && member.answers(address)));
        free
    }

    /// The 7-bit address of each chip; empty unless the part is I²C.
    pub fn addresses(&self) -> Vec<u32> {
        self.addresses_beside(&self.bus.members)
    }

    /// The given addresses, or else free ones. When those run out they repeat, and the address check fails.
    pub fn addresses_beside(&self, members: &[Member]) -> Vec<u32> {
        let (Some(figures), []) = (&self.part.i2c, &self.bus.given[..]) else { return self.bus.given.clone() };
        let mut free = self.free_addresses(members);
        if free.is_empty() {
            free.push(figures.address.value.base);
        }
        free.into_iter().cycle().take(self.chips as usize).collect()
    }

    /// The I²C clock that the design gives. `clock` counts where it is an I²C speed.
    pub fn given_bus_clock(&self) -> Option<f64> {
        let controller = self.board.controller;
        controller.i2c_clock.or(controller.clock.filter(|clock| clock.0 <= i2c::FAST_PLUS.clock_max)).map(f64::from)
    }

    /// The I²C clock in force; Fast-mode's for a part that is not I²C.
    pub fn bus_clock(&self) -> f64 {
        self.i2c_bus().map_or(i2c::FAST.clock_max, |bus| bus.clock)
    }

    /// `None` unless the part is I²C.
    pub fn i2c_bus(&self) -> Option<Bus<'_>> {
        let own = Member::of(self, self.addresses())?;
        let others: Vec<&Member> = self.bus_neighbours().collect();
        let controller = self.board.controller;
        let highest_supply = greatest(others.iter().map(|member| member.vdd_max)).max(own.vdd_max);
        let mut bus = Bus {
            own,
            others,
            clock: 0.0,
            volts: controller.logic.map_or(highest_supply, |logic| logic.max),
            given_capacitance: controller.bus_capacitance.map(f64::from),
            given_pull_up: controller.pull_up.map(f64::from),
        };
        bus.clock = self.given_bus_clock().unwrap_or_else(|| bus.usual_clock());
        Some(bus)
    }
}
