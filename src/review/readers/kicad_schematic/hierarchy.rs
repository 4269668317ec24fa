//! Joins every use of every sheet into one set of nets, by labels, sheet pins and buses.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::bus::{self, Member};
use super::sheet::{Reach, Sheet, Symbol};
use crate::review::board::{Board, Builder, Component, Pad};
use crate::review::readers::{MAX_PADS, ReadError};
use crate::review::sets::Sets;

const MAX_LEVELS: usize = 32;
const MAX_USES: usize = 10_000;

/// One use of a sheet.
#[derive(Default)]
struct Use<'a> {
    id: usize,
    /// The files from the root down to this one.
    files: Vec<&'a str>,
    /// Such as `/leds/row 1/`.
    names: String,
    /// The same by UUIDs, without the root's.
    uuids: String,
    unfitted: bool,
}

/// A name that a net could take. The least is preferred.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Name {
    level: usize,
    reach: Reach,
    text: String,
    node: usize,
}

/// A bus label or sheet pin, with the use in which its members' names hold.
#[derive(Clone)]
struct BusEnd {
    scope: usize,
    members: Vec<Member>,
}

struct Joiner<'a> {
    sheets: &'a BTreeMap<String, Sheet>,
    root: &'a Sheet,
    aliases: HashMap<&'a str, &'a [String]>,
    sets: Sets,
    /// The node of each name within a use; `None` is the whole project.
    named: HashMap<(Option<usize>, String), usize>,
    names: Vec<Name>,
    ports: Vec<usize>,
    /// Their pads hold nodes until the nets are known.
    components: Vec<Component>,
    /// For each reference, the component and the units of it that have been seen.
    units: HashMap<String, (usize, Vec<u32>)>,
    uses: usize,
    work: usize,
}

pub fn board(root: &str, sheets: &BTreeMap<String, Sheet>) -> Result<Board, ReadError> {
    let aliases = sheets.values().flat_map(|sheet| &sheet.bus_aliases);
    let mut joiner = Joiner {
        sheets,
        root: &sheets[root],
        aliases: aliases.map(|(name, members)| (&**name, &**members)).collect(),
        sets: Sets::default(),
        named: HashMap::new(),
        names: Vec::new(),
        ports: Vec::new(),
        components: Vec::new(),
        units: HashMap::new(),
        uses: 0,
        work: 0,
    };
    joiner.add(&sheets[root], &Use { files: vec![root], names: "/".into(), ..Use::default() })?;
    Ok(joiner.finish())
}

impl<'a> Joiner<'a> {
    /// Returns the buses that leave it under a plain name.
    fn add(&mut self, sheet: &'a Sheet, this: &Use<'a>) -> Result<HashMap<&'a str, BusEnd>, ReadError> {
        let first = self.sets.len();
        for _ in &sheet.wires.runs {
            self.sets.add();
        }
        let node = |local: usize| first + sheet.wires.runs[local];
        self.count(sheet.wires.runs.len() + sheet.labels.len() + sheet.symbols.len())?;
        let mut buses: BTreeMap<usize, Vec<BusEnd>> = BTreeMap::new();
        for label in &sheet.labels {
            let is_port = label.reach == Reach::Hierarchical && this.id == 0;
            if bus::is_bus(&label.name) {
                let members = bus::members(&label.name, &self.aliases);
                self.count(members.len())?;
                for member in &members {
                    let member = self.name(this, label.reach, &member.name);
                    self.ports.extend(is_port.then_some(member));
                }
                buses.entry(node(label.bus_node)).or_default().push(BusEnd { scope: this.id, members });
            } else {
                let named = self.name(this, label.reach, &label.name);
                self.sets.join(node(label.node), named);
                self.ports.extend(is_port.then_some(named));
            }
        }
        for symbol in &sheet.symbols {
            self.count(symbol.pins.len())?;
            self.add_symbol(symbol, this, &node);
        }
        for child in &sheet.children {
            if this.files.contains(&&*child.path) {
                let message =
                    format!("has sheets that include each other: {} > {}", this.files.join(" > "), child.path);
                return Err(ReadError { message, sheets: this.files.iter().map(|&file| file.to_owned()).collect() });
            }
            self.uses += 1;
            if this.files.len() >= MAX_LEVELS || self.uses > MAX_USES {
                return Err(
                    format!("has sheets more than {MAX_LEVELS} levels deep, or more than {MAX_USES} of them").into()
                );
            }
            let inner = Use {
                id: self.uses,
                files: [&this.files[..], &[&*child.path]].concat(),
                names: format!("{}{}/", this.names, child.name),
                uuids: format!("{}/{}", this.uuids, child.uuid),
                unfitted: this.unfitted || child.unfitted,
            };
            let mut plain_buses = self.add(&self.sheets[&child.path], &inner)?;
            for pin in &child.pins {
                let members = bus::members(&pin.name, &self.aliases);
                self.count(members.len() + 1)?;
                if members.is_empty() {
                    let named = self.named(Some(inner.id), &pin.name);
                    self.sets.join(node(pin.node), named);
                    if let Some(end) = plain_buses.remove(&*pin.name) {
                        buses.entry(node(pin.bus_node)).or_default().push(end);
                    }
                } else {
                    buses.entry(node(pin.bus_node)).or_default().push(BusEnd { scope: inner.id, members });
                }
            }
        }
        for ends in buses.values_mut() {
            ends.sort_by_key(|end| (end.scope != this.id, Reverse(end.members.len())));
            self.join_bus(ends, this);
        }
        let mut plain_buses = HashMap::new();
        for label in sheet.labels.iter().filter(|label| label.reach == Reach::Hierarchical && !bus::is_bus(&label.name))
        {
            if let Some(ends) = buses.get(&node(label.bus_node)) {
                self.count(ends[0].members.len())?;
                plain_buses.insert(&*label.name, ends[0].clone());
            }
        }
        Ok(plain_buses)
    }

    fn count(&mut self, work: usize) -> Result<(), String> {
        self.work += work;
        if self.work > 4 * MAX_PADS { Err("has too many pins and wires in its repeated sheets".into()) } else { Ok(()) }
    }

    fn named(&mut self, scope: Option<usize>, name: &str) -> usize {
        *self.named.entry((scope, name.to_owned())).or_insert_with(|| self.sets.add())
    }

    /// The node of a label. Labels of one name on one sheet connect, whatever their kinds.
    fn name(&mut self, this: &Use, reach: Reach, name: &str) -> usize {
        let node = self.named(Some(this.id), name);
        if reach <= Reach::Power {
            let global = self.named(None, name);
            self.sets.join(node, global);
            self.names.push(Name { level: 0, reach, text: name.to_owned(), node });
        } else {
            self.names.push(Name { level: this.files.len(), reach, text: format!("{}{name}", this.names), node });
        }
        node
    }

    fn add_symbol(&mut self, symbol: &Symbol, this: &Use, node: &dyn Fn(usize) -> usize) {
        let instance = symbol.instances.get(&format!("/{}{}", self.root.uuid, this.uuids));
        let instance = instance.or_else(|| self.root.instances.get(&format!("{}/{}", this.uuids, symbol.uuid)));
        let reference = instance.map_or(&symbol.component.reference, |instance| &instance.reference);
        let unit = instance.and_then(|instance| instance.unit).unwrap_or(symbol.unit);
        let mut pads = Vec::new();
        for pin in symbol.pins.iter().filter(|pin| pin.unit == 0 || pin.unit == unit) {
            if let Some((reach, name)) = &pin.implied {
                let named = self.name(this, *reach, name);
                self.sets.join(node(pin.node), named);
            }
            pads.push(Pad {
                number: pin.number.clone(),
                function: pin.name.clone(),
                net: Some(node(pin.node)),
                ..Pad::default()
            });
        }
        if reference.starts_with('#') {
            return;
        }
        match self.units.get_mut(reference) {
            Some((index, units)) if !units.contains(&unit) => {
                units.push(unit);
                self.components[*index].pads.extend(pads);
            }
            _ => {
                self.units.insert(reference.clone(), (self.components.len(), vec![unit]));
                let unfitted = this.unfitted || symbol.component.unfitted;
                self.components.push(Component {
                    reference: reference.clone(),
                    unfitted,
                    pads,
                    ..symbol.component.clone()
                });
            }
        }
    }

    /// The members of each end of a bus meet those of the first, which is its widest label.
    fn join_bus(&mut self, ends: &[BusEnd], this: &Use) {
        let main = &ends[0];
        // A bus without a label takes the names of its sheet pin.
        if main.scope != this.id {
            for member in &main.members {
                if let Some(&label) = self.named.get(&(Some(this.id), member.name.clone())) {
                    let inner = self.named(Some(main.scope), &member.name);
                    self.sets.join(label, inner);
                }
            }
        }
        let by_name: HashMap<&str, &Member> = main.members.iter().map(|member| (&*member.name, member)).collect();
        let by_key: HashMap<&str, &Member> = main.members.iter().map(|member| (&*member.key, member)).collect();
        for end in &ends[1..] {
            // A branch such as D[8..15] of D[0..15] keeps its names.
            let is_branch = end.members.iter().all(|member| by_name.contains_key(&*member.name));
            let is_another_name = end.scope != main.scope || end.members.len() == main.members.len();
            if !is_branch && !is_another_name {
                continue;
            }
            for member in &end.members {
                let other = if is_branch { by_name.get(&*member.name) } else { by_key.get(&*member.key) };
                if let Some(other) = other {
                    let (a, b) = (self.named(Some(end.scope), &member.name), self.named(Some(main.scope), &other.name));
                    self.sets.join(a, b);
                }
            }
        }
    }

    fn finish(mut self) -> Board {
        for component in &mut self.components {
            // Units that share a pin share its net.
            let mut nodes = HashMap::new();
            for (number, node) in component.pads.iter().filter_map(|pad| Some((&pad.number, pad.net?))) {
                self.sets.join(*nodes.entry(number).or_insert(node), node);
            }
        }
        self.names.sort();
        let mut names = HashMap::new();
        for name in &self.names {
            names.entry(self.sets.find(name.node)).or_insert(&name.text);
        }
        let mut builder = Builder::default();
        let mut nets = HashMap::new();
        for pad in self.components.iter_mut().flat_map(|component| &mut component.pads) {
            let set = self.sets.find(pad.net.unwrap_or_default());
            pad.net =
                Some(*nets.entry(set).or_insert_with(|| builder.new_net(names.get(&set).map_or("", |name| name))));
        }
        for port in self.ports {
            if let Some(&net) = nets.get(&self.sets.find(port)) {
                builder.board.nets[net].is_port = true;
            }
        }
        builder.board.components = self.components;
        builder.finish("KiCad schematic")
    }
}
