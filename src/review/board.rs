//! What every reader gives: components, their pads, and the nets between them.

use std::cmp::Ordering;
use std::collections::HashMap;

use crate::units::show::one_line;

/// The longest name or value that is kept, in characters.
const MAX_TEXT: usize = 200;

/// An index into `Board::nets`.
pub type NetId = usize;

#[derive(Debug, Clone, Default)]
pub struct Board {
    /// Such as "KiCad layout".
    pub format: &'static str,
    /// In the order of their references, each of which is unique.
    pub components: Vec<Component>,
    pub nets: Vec<Net>,
    /// Of the rectangle around the outline, in mm.
    pub size: Option<[f64; 2]>,
    pub copper_layers: Option<u32>,
}

#[derive(Debug, Clone, Default)]
pub struct Component {
    pub reference: String,
    pub value: String,
    /// The library symbol or device. A layout has none.
    pub symbol: String,
    /// With its library, as `library:name`, where the file gives one.
    pub footprint: String,
    /// From fields such as MPN.
    pub part_numbers: Vec<String>,
    /// Marked as not to be fitted.
    pub unfitted: bool,
    pub pads: Vec<Pad>,
}

#[derive(Debug, Clone, Default)]
pub struct Pad {
    pub number: String,
    /// The symbol's name for the pin, where the file has it.
    pub function: String,
    pub net: Option<NetId>,
    /// Its centre within the footprint, in mm.
    pub at: Option<[f64; 2]>,
    /// A second pad of this number lies under the body, as where a thermal pad shares the number of a ground pin.
    pub reaches_under: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Net {
    pub name: String,
    /// It leaves the sheet that was read, for a parent sheet that was not.
    pub is_port: bool,
}

impl Board {
    /// Numbers the nets in the order of their first pads, which is the same in a schematic and in its layout.
    fn sort_nets(&mut self) {
        let mut old = std::mem::take(&mut self.nets);
        let mut new_ids = vec![None; old.len()];
        for id in
            self.components.iter_mut().flat_map(|component| &mut component.pads).filter_map(|pad| pad.net.as_mut())
        {
            *id = *new_ids[*id].get_or_insert_with(|| {
                self.nets.push(std::mem::take(&mut old[*id]));
                self.nets.len() - 1
            });
        }
    }
}

impl Component {
    /// Takes a named field of the CAD file, if it is one that the review uses.
    pub fn set_field(&mut self, name: &str, text: &str) {
        let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase();
        let names_a_part = name.contains("mpn")
            || matches!(&*name, "pn" | "part" | "partno" | "partnumber" | "mp" | "manf" | "mfn")
            || (name.starts_with("manuf") || name.starts_with("mf")) && (name.contains("part") || name.ends_with('n'));
        if names_a_part && !text.trim().is_empty() {
            self.part_numbers.push(text.to_owned());
        }
    }

    /// The footprint without its library.
    pub fn footprint_name(&self) -> &str {
        self.footprint.rsplit(':').next().unwrap_or_default()
    }
}

impl Pad {
    /// Merges another pad of the same pin into this one, which keeps the outer place.
    fn take_in(&mut self, other: &Pad) -> bool {
        if other.number != self.number || other.net.is_some() && other.net != self.net {
            return false;
        }
        if let (Some(own), Some(others)) = (self.at, other.at) {
            let [own_reach, other_reach] = [own, others].map(|[x, y]| x.abs().max(y.abs()));
            self.reaches_under |= own_reach.min(other_reach) < 0.6 * own_reach.max(other_reach);
            self.at = Some(if other_reach > own_reach { others } else { own });
        }
        true
    }

    /// Whether it is, or takes in, the thermal pad of a package with this many pins.
    pub fn is_thermal(&self, pins: usize) -> bool {
        self.reaches_under || self.pin().is_none_or(|pin| pin == 0 || pin > pins)
    }

    /// The pin that this pad is for: 7 for `7`, `07` and Eagle's `P$7`.
    pub fn pin(&self) -> Option<usize> {
        self.number.trim_start_matches(['P', 'p']).trim_start_matches('$').parse().ok()
    }
}

/// A board while it is read.
#[derive(Default)]
pub struct Builder {
    pub board: Board,
    net_ids: HashMap<String, NetId>,
    outline: Option<[[f64; 2]; 2]>,
}

impl Builder {
    /// The net of this name; an empty name is no net.
    pub fn net(&mut self, name: &str) -> Option<NetId> {
        if name.is_empty() {
            return None;
        }
        if let Some(&id) = self.net_ids.get(name) {
            return Some(id);
        }
        let id = self.new_net(name);
        self.net_ids.insert(name.to_owned(), id);
        Some(id)
    }

    /// A net apart from all others, whose name may be empty.
    pub fn new_net(&mut self, name: &str) -> NetId {
        self.board.nets.push(Net { name: name.to_owned(), is_port: false });
        self.board.nets.len() - 1
    }

    pub fn extend_outline(&mut self, [x, y]: [f64; 2]) {
        let [low, high] = self.outline.unwrap_or([[x, y]; 2]);
        self.outline = Some([[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]);
    }

    /// Adds an arc that turns `sweep` radians about `centre`, from +x towards +y.
    pub fn extend_outline_by_arc(&mut self, centre: [f64; 2], start: [f64; 2], sweep: f64) {
        const STEPS: u32 = 180;
        for step in 0..=STEPS {
            let [x, y] = turn([start[0] - centre[0], start[1] - centre[1]], sweep * f64::from(step) / f64::from(STEPS));
            self.extend_outline([centre[0] + x, centre[1] + y]);
        }
    }

    /// Puts the board in one order and form, whatever file it came from.
    pub fn finish(self, format: &'static str) -> Board {
        let size = self.outline.map(|[low, high]| [high[0] - low[0], high[1] - low[1]]);
        let mut board = Board { format, size, ..self.board };
        board.components.retain(|component| !component.pads.is_empty());
        for component in &mut board.components {
            let Component { reference, value, symbol, footprint, part_numbers, pads, .. } = component;
            [reference, value, symbol, footprint].into_iter().chain(part_numbers).for_each(tidy);
            pads.iter_mut().flat_map(|pad| [&mut pad.number, &mut pad.function]).for_each(tidy);
            pads.sort_by(|a, b| natural_order(&a.number, &b.number).then(b.net.is_some().cmp(&a.net.is_some())));
            // One pin may have several pads, as a thermal pad with vias has.
            pads.dedup_by(|later, first| first.take_in(later));
        }
        board.nets.iter_mut().for_each(|net| tidy(&mut net.name));
        board.components.sort_by(|a, b| natural_order(&a.reference, &b.reference));
        board.sort_nets();
        let mut uses: HashMap<String, u32> = HashMap::new();
        for component in &mut board.components {
            let count = uses.entry(component.reference.clone()).or_default();
            *count += 1;
            if *count > 1 || component.reference.is_empty() {
                component.reference = format!("{}#{count}", component.reference);
            }
        }
        board
    }
}

fn tidy(text: &mut String) {
    if text.len() > MAX_TEXT || text.trim().len() < text.len() || !text.bytes().all(|byte| (32..127).contains(&byte)) {
        *text = one_line(&text.trim().chars().take(MAX_TEXT).collect::<String>());
    }
}

/// Turns a point about the origin, from +x towards +y.
pub fn turn([x, y]: [f64; 2], radians: f64) -> [f64; 2] {
    let (sin, cos) = radians.sin_cos();
    [x * cos - y * sin, x * sin + y * cos]
}

/// The order in which U2 comes before U10.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run))
    }
    runs(a).cmp(runs(b))
}
