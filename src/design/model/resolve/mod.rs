//! From a design document to a `Design`: bounds, defaults and look-ups, with every fault listed by path.

mod buses;
pub mod chains;
mod driver;
mod loads;
pub mod stage;

#[cfg(not(target_arch = "wasm32"))]
pub use self::driver::{gain_code, junction_limit};

use serde_json::Value;

use super::{BoardInputs, Design, RealBoard};
use crate::calc::board_heat::Pcb;
use crate::design::file::{DesignFile, FORMAT, PcbFile};
use crate::parts::{self, Board, Catalogue};
use crate::read::{self, Bounds, Faults, Rules};
use crate::units::show::one_line;

pub const MAX_DRIVERS: usize = 256;
pub const MAX_CHIPS: u32 = 1024;
const MAX_OWN_PARTS: usize = 64;

impl Design {
    pub fn read(document: &Value) -> Result<Design, Faults> {
        read::check_format(document, FORMAT)?;
        let (mut file, unread) = read::with_faults::<DesignFile>(document)?;
        let mut rules = Rules::default();
        rules.refuse_if(file.parts.len() > MAX_OWN_PARTS, "", "parts", &format!("has more than {MAX_OWN_PARTS} parts"));
        for (index, part) in file.parts.iter().enumerate() {
            let path = format!("parts[{index}]");
            parts::validate(part, &path, &mut rules);
            let repeated = file.parts[..index].iter().any(|other| other.name.eq_ignore_ascii_case(&part.name));
            rules.refuse_if(repeated, &path, "name", "is used by another part of this design");
        }
        // Resolving a driver calculates with its part, so nothing goes further on a faulty one.
        if unread.iter().chain(&rules.faults).any(|fault| fault.is_within("parts")) {
            return Err(read::merge(unread, rules.faults).err().unwrap_or_default());
        }
        let catalogue = Catalogue::with(std::mem::take(&mut file.parts));
        resolve(&file, document, catalogue, unread)
    }

    /// For a document whose own parts are in `catalogue` already.
    pub fn read_with(document: &Value, catalogue: &Catalogue) -> Result<Design, Faults> {
        let (file, unread) = read::with_faults(document)?;
        resolve(&file, document, catalogue.clone(), unread)
    }
}

fn resolve(file: &DesignFile, document: &Value, catalogue: Catalogue, unread: Faults) -> Result<Design, Faults> {
    let mut rules = Rules::default();
    let board = board_inputs(file, &mut rules);
    rules.refuse_if(file.drivers.is_empty(), "", "drivers", "needs at least one driver");
    rules.refuse_if(file.drivers.len() > MAX_DRIVERS, "", "drivers", &format!("has more than {MAX_DRIVERS} drivers"));
    let mut drivers = Vec::new();
    for (index, file) in file.drivers.iter().take(MAX_DRIVERS).enumerate() {
        drivers.extend(driver::driver(file, &document["drivers"][index], index, board, &catalogue, &mut rules));
    }
    if drivers.len() == file.drivers.len() {
        chains::link(&mut drivers, &mut rules);
    }
    read::merge(unread, rules.faults)?;
    buses::link(&mut drivers);
    Ok(Design { name: name_or(&file.name, || "Untitled design".into()), drivers, catalogue })
}

fn name_or(name: &Option<String>, default: impl FnOnce() -> String) -> String {
    name.as_deref().map_or_else(default, one_line)
}

fn board_inputs(file: &DesignFile, rules: &mut Rules) -> BoardInputs {
    let controller = file.controller.unwrap_or_default();
    rules.bound_range("controller", "logic", controller.logic, Bounds::SUPPLY);
    rules.quantity("controller", "clock", controller.clock, Bounds::FREQUENCY);
    rules.quantity("controller", "gsclk", controller.gsclk, Bounds::FREQUENCY);
    rules.quantity("controller", "i2c_clock", controller.i2c_clock, Bounds::FREQUENCY);
    rules.quantity("controller", "bus_capacitance", controller.bus_capacitance, parts::CAPACITANCE);
    rules.quantity("controller", "pull_up", controller.pull_up, Bounds::REXT);
    rules.quantity("controller", "refresh", controller.refresh, Bounds::FREQUENCY);
    rules.bound_count("controller", "bit_depth", controller.bit_depth, 1, 16);
    let default = BoardInputs::default();
    let tolerance = rules.quantity("", "resistor_tolerance", file.resistor_tolerance, Bounds::TOLERANCE);
    let chips = file.drivers.iter().map(|driver| driver.chips.unwrap_or(1)).fold(0, u32::saturating_add);
    let has_planes = file.pcb.is_some_and(|pcb| pcb.layers >= 4);
    BoardInputs {
        ambient: rules.quantity("", "ambient", file.ambient, Bounds::CELSIUS).unwrap_or(default.ambient),
        tj_max: rules.quantity("", "tj_max", file.tj_max, Bounds::CELSIUS),
        kind: file.board.unwrap_or(if has_planes { Board::FourLayer } else { default.kind }),
        real: file.pcb.map(|pcb| real_board(pcb, chips, rules)),
        series: file.series.unwrap_or(default.series),
        resistor_tolerance: tolerance.unwrap_or(default.resistor_tolerance),
        controller,
    }
}

fn real_board(file: PcbFile, chips: u32, rules: &mut Rules) -> RealBoard {
    rules.bound_count("pcb", "layers", Some(file.layers), 1, 32);
    rules.bound_count("pcb", "open_faces", file.open_faces, 1, 2);
    let default = Pcb::new(file.size.area(), file.layers);
    let pcb = Pcb {
        copper: rules.quantity("pcb", "copper", file.copper, Bounds::COPPER).unwrap_or(default.copper),
        pour: rules.quantity("pcb", "pour", file.pour, Bounds { min: 0.0, ..Bounds::DUTY }).unwrap_or(default.pour),
        open_faces: file.open_faces.unwrap_or(default.open_faces),
        ..default
    };
    RealBoard { pcb, size: file.size, chips, carries_leds: file.leds_on_board.unwrap_or(true), other_watts: 0.0 }
}
