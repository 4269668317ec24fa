//! Spreads a driver's strings over chips anew, for a chip with other outputs or for more outputs on each string.

use crate::design::file::edit::Edit;
use crate::design::file::keys::{driver_key, load_key};
use crate::design::model::Driver;
use crate::design::model::resolve::MAX_CHIPS;

pub struct Layout {
    pub chips: u32,
    loads: Vec<LoadLayout>,
}

struct LoadLayout {
    channels: u32,
    joined: u32,
}

impl Layout {
    /// For chips with `available` outputs, and `factor` times as many joined. `None` if one of each load does not fit.
    ///
    /// A chip that is only partly used keeps its layout if that fits; otherwise the loads keep their proportions.
    pub fn of(driver: &Driver, available: u32, factor: u32) -> Option<Layout> {
        let used = driver.channels() * factor;
        let keeps = used <= available && driver.channels() < driver.part.channels.value;
        let mut layout = Layout { chips: if driver.loads.is_empty() { driver.chips } else { 1 }, loads: Vec::new() };
        for load in &driver.loads {
            let groups = load.channels / load.joined;
            let joined = load.joined * factor;
            let each = if keeps { groups } else { (groups * available / used).clamp(1, groups * driver.chips) };
            layout.chips = layout.chips.max((groups * driver.chips).div_ceil(each));
            layout.loads.push(LoadLayout { channels: each * joined, joined });
        }
        let fits = layout.loads.iter().map(|load| load.channels).sum::<u32>() <= available;
        (fits && layout.chips <= MAX_CHIPS).then_some(layout)
    }

    /// On all chips. Each carries the same, so there may be more than the driver had.
    pub fn strings(&self, driver: &Driver) -> u32 {
        let each =
            self.loads.iter().zip(&driver.loads).map(|(layout, load)| layout.channels / layout.joined * load.parallel);
        each.sum::<u32>() * self.chips
    }

    pub fn apply(&self, driver: &mut Driver) {
        driver.chips = self.chips;
        let mut next = 0;
        for (load, layout) in driver.loads.iter_mut().zip(&self.loads) {
            load.channels = layout.channels;
            load.joined = layout.joined;
            load.outputs = (next..next + layout.channels).collect();
            next += layout.channels;
        }
    }

    /// The same, to driver `index` of the design file.
    pub fn edits(&self, index: usize) -> Vec<Edit> {
        let mut edits = vec![driver_key::CHIPS.set(index, self.chips), driver_key::MEASURED.clear(index)];
        for (load, layout) in self.loads.iter().enumerate() {
            edits.push(load_key::CHANNELS.set(index, load, layout.channels));
            edits.push(load_key::OUTPUTS.clear(index, load));
            if layout.joined > 1 {
                edits.push(load_key::JOINED.set(index, load, layout.joined));
            }
        }
        edits
    }
}
