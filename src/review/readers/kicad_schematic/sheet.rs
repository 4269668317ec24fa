//! One schematic file: its symbols, labels and sub-sheets, each on a node that stands for a run of wires.

use std::collections::HashMap;

use super::wires::Wires;
use crate::review::board::{Component, turn};
use crate::review::readers::sexpr::{Items, List};
use crate::review::readers::{Folder, MAX_PADS, Progress};

/// From this version of the format, a power symbol's value names its net. Before it, its pin does.
const VALUE_NAMES_NET: f64 = 20230221.0;

#[derive(Default)]
pub struct Sheet {
    pub uuid: String,
    pub wires: Wires,
    pub symbols: Vec<Symbol>,
    pub labels: Vec<Label>,
    pub children: Vec<Child>,
    pub bus_aliases: HashMap<String, Vec<String>>,
    /// KiCad 6 keeps these for the whole project in its root sheet, by the path of sheets and symbol.
    pub instances: HashMap<String, Instance>,
}

pub struct Symbol {
    pub uuid: String,
    /// Without pads.
    pub component: Component,
    pub unit: u32,
    /// The pins of every unit.
    pub pins: Vec<Pin>,
    /// From KiCad 7 on, by the path of sheets.
    pub instances: HashMap<String, Instance>,
}

/// What a symbol is in one use of its sheet.
pub struct Instance {
    pub reference: String,
    pub unit: Option<u32>,
}

pub struct Pin {
    pub number: String,
    pub name: String,
    /// 0 for a pin that all units have.
    pub unit: u32,
    pub node: usize,
    /// The net that it joins without a wire, as a power symbol or a hidden power pin does.
    pub implied: Option<(Reach, String)>,
}

/// How far a name connects, in the order in which names are preferred for a net.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Global,
    Power,
    Local,
    Hierarchical,
}

pub struct Label {
    pub reach: Reach,
    pub name: String,
    pub node: usize,
    /// On the plane of the buses, where even a plain name can stand for one.
    pub bus_node: usize,
}

pub struct Child {
    pub uuid: String,
    pub name: String,
    pub path: String,
    pub unfitted: bool,
    pub pins: Vec<Label>,
}

struct LibrarySymbol {
    power: Option<Reach>,
    pins: Vec<LibraryPin>,
}

struct LibraryPin {
    numbers: Vec<String>,
    name: String,
    unit: u32,
    body_style: u32,
    at: [f64; 2],
    takes_power: bool,
    is_hidden: bool,
    is_never_connected: bool,
}

fn passes_over(head: &str) -> bool {
    matches!(head, "effects" | "stroke" | "fill" | "polyline" | "rectangle" | "image" | "embedded_files")
}

impl Sheet {
    pub async fn read(path: &str, text: &str, folder: &impl Folder) -> Result<Sheet, String> {
        let mut sheet = Sheet::default();
        let mut library = HashMap::new();
        let (mut version, mut pins) = (0.0, 0);
        let mut items = Items::new(text, passes_over);
        let mut progress = Progress::new(path, text.len());
        while let Some(item) = items.next()? {
            match &*item.head {
                "version" => version = item.number(0).unwrap_or(0.0),
                "uuid" => sheet.uuid = item.atom(0).to_owned(),
                "lib_symbols" => {
                    library.extend(item.children("symbol").map(|one| (one.atom(0).to_owned(), library_symbol(one))));
                }
                "wire" | "bus" => {
                    if let [start, end] = item.grandchildren("pts", "xy").filter_map(List::xy).collect::<Vec<_>>()[..] {
                        sheet.wires.add_line(start, end, item.head == "bus");
                    }
                }
                "junction" => sheet.wires.add_junction(item.point("at").unwrap_or_default()),
                "label" => sheet.add_label(&item, Reach::Local),
                "global_label" => sheet.add_label(&item, Reach::Global),
                "hierarchical_label" => sheet.add_label(&item, Reach::Hierarchical),
                "bus_alias" => {
                    let members = item.children("members").flat_map(|members| &members.atoms);
                    sheet.bus_aliases.insert(item.atom(0).to_owned(), members.map(|name| name.to_string()).collect());
                }
                "symbol" => pins += sheet.add_symbol(&item, &library, version)?,
                "sheet" => sheet.add_child(&item, path),
                "symbol_instances" => sheet.instances.extend(item.children("path").map(instance)),
                _ => {}
            }
            if pins > MAX_PADS {
                return Err(format!("has more than {MAX_PADS} pins"));
            }
            progress.report(items.share_read(), folder).await;
        }
        items.finish()?;
        sheet.wires.connect()?;
        Ok(sheet)
    }

    fn label(&mut self, item: &List, reach: Reach) -> Label {
        let (name, at) = (item.atom(0).to_owned(), item.point("at").unwrap_or_default());
        self.wires.add_junction(at);
        Label { reach, name, node: self.wires.add_pin(at), bus_node: self.wires.add_bus_end(at) }
    }

    fn add_label(&mut self, item: &List, reach: Reach) {
        let label = self.label(item, reach);
        self.labels.push(label);
    }

    fn add_child(&mut self, item: &List, parent: &str) {
        let pins = item.children("pin").map(|pin| self.label(pin, Reach::Hierarchical)).collect();
        self.children.push(Child {
            uuid: item.text("uuid").to_owned(),
            name: sheet_property(item, ["Sheetname", "Sheet name"], 0).to_owned(),
            path: child_path(parent, item),
            unfitted: is_unfitted(item),
            pins,
        });
    }

    /// Returns the number of its pins.
    fn add_symbol(
        &mut self,
        item: &List,
        library: &HashMap<String, LibrarySymbol>,
        version: f64,
    ) -> Result<usize, String> {
        let id = item.text("lib_id");
        let mut component = Component {
            symbol: id.rsplit(':').next().unwrap_or(id).to_owned(),
            unfitted: is_unfitted(item),
            ..Component::default()
        };
        for property in item.children("property") {
            match (property.atom(0), property.atom(1)) {
                ("Reference", text) => component.reference = text.to_owned(),
                ("Value", text) => component.value = text.to_owned(),
                ("Footprint", text) => component.footprint = text.to_owned(),
                (name, text) => component.set_field(name, text),
            }
        }
        // Without its drawing, a symbol has no pins to connect, and the circuit would look broken.
        let drawing = library.get(item.text("lib_name")).or_else(|| library.get(id)).ok_or_else(|| {
            format!("lacks the drawing of the symbol {id}; restore it in KiCad, or review the layout or a netlist")
        })?;
        let body_style = item.text("body_style").parse().or(item.text("convert").parse()).unwrap_or(1);
        let mut pins = Vec::new();
        for pin in drawing.pins.iter().filter(|pin| pin.body_style == 0 || pin.body_style == body_style) {
            let implied = match drawing.power {
                _ if !pin.takes_power => None,
                Some(reach) if version >= VALUE_NAMES_NET => Some((reach, component.value.clone())),
                Some(reach) => Some((reach, pin.name.clone())),
                None => pin.is_hidden.then(|| (Reach::Power, pin.name.clone())),
            };
            let node =
                if pin.is_never_connected { self.wires.add_loose() } else { self.wires.add_pin(place(pin.at, item)) };
            for number in &pin.numbers {
                let (number, name, implied) = (number.clone(), pin.name.clone(), implied.clone());
                pins.push(Pin { number, name, unit: pin.unit, node, implied });
            }
        }
        let count = pins.len();
        let paths = item.grandchildren("instances", "project").flat_map(|project| project.children("path"));
        self.symbols.push(Symbol {
            uuid: item.text("uuid").to_owned(),
            component,
            unit: item.text("unit").parse().unwrap_or(1),
            pins,
            instances: paths.map(instance).collect(),
        });
        Ok(count)
    }
}

fn is_unfitted(item: &List) -> bool {
    item.text("dnp") == "yes" || item.text("on_board") == "no"
}

fn instance(path: &List) -> (String, Instance) {
    (
        path.atom(0).to_owned(),
        Instance { reference: path.text("reference").to_owned(), unit: path.text("unit").parse().ok() },
    )
}

/// Where a point of a symbol's drawing, whose y runs upwards, lies on the sheet.
fn place([x, y]: [f64; 2], symbol: &List) -> [f64; 2] {
    let origin = symbol.point("at").unwrap_or_default();
    let degrees = symbol.child("at").and_then(|at| at.number(2)).unwrap_or(0.0);
    let [x, y] = turn([x, y], degrees.to_radians());
    match symbol.text("mirror") {
        "x" => [origin[0] + x, origin[1] + y],
        "y" => [origin[0] - x, origin[1] - y],
        _ => [origin[0] + x, origin[1] - y],
    }
}

fn library_symbol(symbol: &List) -> LibrarySymbol {
    let mut pins = Vec::new();
    for body in symbol.children("symbol") {
        // Named NAME_unit_style.
        let mut numbers = body.atom(0).rsplit('_').map(|number| number.parse().unwrap_or(0));
        let (body_style, unit) = (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0));
        pins.extend(body.children("pin").map(|pin| LibraryPin {
            numbers: stacked_numbers(pin.text("number")),
            name: pin.text("name").to_owned(),
            unit,
            body_style,
            at: pin.point("at").unwrap_or_default(),
            takes_power: pin.atom(0) == "power_in",
            is_hidden: pin.has("hide"),
            is_never_connected: matches!(pin.atom(0), "no_connect" | "unconnected"),
        }));
    }
    let power = symbol.child("power").map(|power| if power.atom(0) == "local" { Reach::Local } else { Reach::Power });
    LibrarySymbol { power, pins }
}

/// From KiCad 10, one pin may stand for several: `[1,5-7]`.
fn stacked_numbers(number: &str) -> Vec<String> {
    const MOST: usize = 64;
    let Some(list) = number.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return vec![number.to_owned()];
    };
    let mut numbers = Vec::new();
    for entry in list.split(',').map(str::trim).take(MOST) {
        match entry.split_once('-').map(|(first, last)| (first.parse::<u32>(), last.parse::<u32>())) {
            Some((Ok(first), Ok(last))) => numbers.extend((first..=last).take(MOST).map(|number| number.to_string())),
            _ => numbers.push(entry.to_owned()),
        }
    }
    numbers
}

/// KiCad 6 translates the names of a sheet's two properties, but keeps their order.
fn sheet_property<'a>(sheet: &'a List, names: [&str; 2], position: usize) -> &'a str {
    let named = sheet.children("property").find(|property| names.contains(&property.atom(0)));
    named.or_else(|| sheet.children("property").nth(position)).map_or("", |property| property.atom(1))
}

/// The path of a sub-sheet's file, with `..` only at its start.
pub fn child_path(parent: &str, sheet: &List) -> String {
    let written = sheet_property(sheet, ["Sheetfile", "Sheet file"], 1).replace('\\', "/").replace("${KIPRJMOD}/", "");
    if written.starts_with('/') || written.contains(':') {
        return written;
    }
    let mut names: Vec<&str> = parent.split('/').collect();
    names.pop();
    for name in written.split('/') {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => names.truncate(names.len() - 1),
            name => names.push(name),
        }
    }
    names.join("/")
}
