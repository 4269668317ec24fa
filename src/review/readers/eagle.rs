//! Eagle's XML `.sch` and `.brd`, from Eagle 6 on, and Fusion's exports of them.

use std::collections::HashMap;

use roxmltree::Node;

use super::MAX_PADS;
use super::xml::{all, number, point, text};
use crate::review::board::{Board, Builder, Component, Pad, turn};

const OUTLINE_LAYER: &str = "20";
/// Modules within modules.
const MAX_LEVELS: usize = 16;

pub fn read(eagle: Node) -> Result<Board, String> {
    if let Some(&board) = all(eagle, "drawing/board").first() {
        layout(board)
    } else if let Some(&schematic) = all(eagle, "drawing/schematic").first() {
        let modules =
            all(schematic, "modules/module").into_iter().map(|module| (text(module, "name"), module)).collect();
        let mut reader =
            Schematic { libraries: Libraries::of(schematic), modules, builder: Builder::default(), work: 0 };
        reader.place(schematic, &Scope::default())?;
        Ok(reader.builder.finish("Eagle schematic"))
    } else {
        Err("is an Eagle library, not a schematic or a board".into())
    }
}

/// A library's name and URN, and the name of something in it.
type Key<'a> = [&'a str; 3];

struct Libraries<'a, 'text> {
    packages: HashMap<Key<'a>, Node<'a, 'text>>,
    device_sets: HashMap<Key<'a>, Node<'a, 'text>>,
}

impl<'a, 'text> Libraries<'a, 'text> {
    fn of(drawing: Node<'a, 'text>) -> Self {
        let index = |path| {
            let mut index = HashMap::new();
            for library in all(drawing, "libraries/library") {
                for item in all(library, path) {
                    index.insert([text(library, "name"), text(library, "urn"), text(item, "name")], item);
                }
            }
            index
        };
        Libraries { packages: index("packages/package"), device_sets: index("devicesets/deviceset") }
    }
}

/// The key of something in the library that a part or element comes from.
fn key<'a>(part: Node<'a, '_>, name: &'a str) -> Key<'a> {
    [text(part, "library"), text(part, "library_urn"), name]
}

fn component(part: Node, package: Node) -> Component {
    let pads = package.children().filter(|child| matches!(child.tag_name().name(), "pad" | "smd"));
    let pad = |pad| Pad { number: text(pad, "name").to_owned(), at: point(pad, "x", "y"), ..Pad::default() };
    let mut component = Component {
        reference: text(part, "name").to_owned(),
        value: text(part, "value").to_owned(),
        footprint: format!("{}:{}", text(part, "library"), text(package, "name")),
        unfitted: text(part, "populate") == "no",
        pads: pads.map(pad).collect(),
        ..Component::default()
    };
    all(part, "attribute").into_iter().for_each(|field| component.set_field(text(field, "name"), text(field, "value")));
    component
}

fn too_large(work: usize) -> Result<(), String> {
    if work > MAX_PADS { Err(format!("has more than {MAX_PADS} pads")) } else { Ok(()) }
}

fn layout(board: Node) -> Result<Board, String> {
    let mut builder = Builder::default();
    let libraries = Libraries::of(board);
    let mut nets = HashMap::new();
    for signal in all(board, "signals/signal") {
        let net = builder.net(text(signal, "name"));
        nets.extend(all(signal, "contactref").into_iter().map(|pad| ([text(pad, "element"), text(pad, "pad")], net)));
    }
    let mut work = 0;
    for element in all(board, "elements/element") {
        let Some(&package) = libraries.packages.get(&key(element, text(element, "package"))) else { continue };
        let mut component = component(element, package);
        for pad in &mut component.pads {
            pad.net = nets.get(&[text(element, "name"), &pad.number]).copied().flatten();
        }
        work += component.pads.len();
        too_large(work)?;
        builder.board.components.push(component);
        // A shield's outline is often part of a package.
        let (rotation, [x, y]) = (text(element, "rot"), point(element, "x", "y").unwrap_or_default());
        let degrees: f64 = rotation.trim_start_matches(char::is_alphabetic).parse().unwrap_or(0.0);
        let place = |point| {
            let [dx, dy] = turn(point, degrees.to_radians());
            [if rotation.contains('M') { x - dx } else { x + dx }, y + dy]
        };
        outline(package, &place, &mut builder);
    }
    all(board, "plain").into_iter().for_each(|plain| outline(plain, &|point| point, &mut builder));
    // Such as "(1*2+15*16)".
    let setup = all(board, "designrules/param").into_iter().find(|rule| text(*rule, "name") == "layerSetup");
    builder.board.copper_layers =
        setup.and_then(|rule| u32::try_from(text(rule, "value").split(['*', '+']).count()).ok());
    Ok(builder.finish("Eagle layout"))
}

fn outline(drawing: Node, place: &dyn Fn([f64; 2]) -> [f64; 2], builder: &mut Builder) {
    for shape in drawing.children().filter(|shape| text(*shape, "layer") == OUTLINE_LAYER) {
        if let (Some([x, y]), Some(radius)) = (point(shape, "x", "y").map(place), number(shape, "radius")) {
            builder.extend_outline([x - radius, y - radius]);
            builder.extend_outline([x + radius, y + radius]);
        }
        let (Some(start), Some(end)) = (point(shape, "x1", "y1"), point(shape, "x2", "y2")) else { continue };
        builder.extend_outline(place(start));
        builder.extend_outline(place(end));
        if let Some(sweep) = number(shape, "curve").map(f64::to_radians).filter(|sweep| sweep.abs() > 1e-3) {
            let half = [(end[0] - start[0]) / 2.0, (end[1] - start[1]) / 2.0];
            let reach = 1.0 / (sweep / 2.0).tan();
            let centre = [start[0] + half[0] - half[1] * reach, start[1] + half[1] + half[0] * reach];
            let ([a, b], [c, d], [e, f]) = (place([0.0, 0.0]), place([1.0, 0.0]), place([0.0, 1.0]));
            let handedness = ((c - a) * (f - b) - (d - b) * (e - a)).signum();
            builder.extend_outline_by_arc(place(centre), place(start), sweep * handedness);
        }
    }
}

struct Schematic<'a, 'text> {
    libraries: Libraries<'a, 'text>,
    modules: HashMap<&'a str, Node<'a, 'text>>,
    builder: Builder,
    /// Pads and module instances so far.
    work: usize,
}

/// How the names inside one instance of a module appear on the board.
#[derive(Default)]
struct Scope {
    prefix: String,
    /// Added to the number of each reference, in place of the prefix.
    offset: u32,
    /// The outer net of each port.
    ports: HashMap<String, String>,
    level: usize,
}

impl Scope {
    fn reference(&self, name: &str) -> String {
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        match name[letters.len()..].parse::<u32>() {
            Ok(number) if self.offset > 0 => format!("{letters}{}", number.saturating_add(self.offset)),
            _ => format!("{}{name}", self.prefix),
        }
    }
}

impl<'a, 'text> Schematic<'a, 'text> {
    /// Adds the parts of the schematic or of one instance of a module.
    fn place(&mut self, circuit: Node<'a, 'text>, scope: &Scope) -> Result<(), String> {
        let parts: HashMap<&str, Node> =
            all(circuit, "parts/part").into_iter().map(|part| (text(part, "name"), part)).collect();
        let mut nets = HashMap::new();
        let mut ports: HashMap<&str, HashMap<String, String>> = HashMap::new();
        for net in all(circuit, "sheets/sheet/nets/net") {
            let (own_name, pins) = (text(net, "name"), all(net, "segment/pinref"));
            // A supply symbol, which has no package, reaches into every module.
            let is_supply = |pin: &Node| parts.get(text(*pin, "part")).is_some_and(|part| self.device(*part).is_none());
            let name = match scope.ports.get(own_name) {
                Some(outer) => outer.clone(),
                None if scope.level == 0 || pins.iter().any(is_supply) => own_name.to_owned(),
                None => format!("{}{own_name}", scope.prefix),
            };
            let id = self.builder.net(&name);
            nets.extend(pins.into_iter().map(|pin| ([text(pin, "part"), text(pin, "gate"), text(pin, "pin")], id)));
            for port in all(net, "segment/portref") {
                ports.entry(text(port, "moduleinst")).or_default().insert(text(port, "port").to_owned(), name.clone());
            }
        }
        for part in all(circuit, "parts/part") {
            let Some([set, device, package]) = self.device(part) else { continue };
            let mut component = component(part, package);
            component.reference = scope.reference(text(part, "name"));
            component.symbol = device_name(part);
            if component.value.is_empty() && text(set, "uservalue") != "yes" {
                component.value = component.symbol.clone();
            }
            let technologies = all(device, "technologies/technology");
            for technology in technologies.into_iter().filter(|one| text(*one, "name") == text(part, "technology")) {
                for field in all(technology, "attribute") {
                    component.set_field(text(field, "name"), text(field, "value"));
                }
            }
            let mut pins = HashMap::new();
            for pin in all(device, "connects/connect") {
                pins.extend(text(pin, "pad").split(' ').map(|pad| (pad, pin)));
            }
            for pad in &mut component.pads {
                let Some(&pin) = pins.get(&*pad.number) else { continue };
                let function = text(pin, "pin").split('@').next().unwrap_or_default();
                pad.function = function.to_owned();
                pad.net = match nets.get(&[text(part, "name"), text(pin, "gate"), text(pin, "pin")]) {
                    Some(&net) => net,
                    None if is_implied(set, text(pin, "gate")) => self.builder.net(function),
                    None => None,
                };
            }
            self.work += component.pads.len();
            too_large(self.work)?;
            self.builder.board.components.push(component);
        }
        for instance in all(circuit, "sheets/sheet/moduleinsts/moduleinst") {
            let Some(&module) = self.modules.get(text(instance, "module")) else { continue };
            if scope.level >= MAX_LEVELS {
                return Err("has modules that include each other".into());
            }
            self.work += module.descendants().count();
            too_large(self.work)?;
            let inner = Scope {
                prefix: format!("{}{}:", scope.prefix, text(instance, "name")),
                offset: text(instance, "offset").parse().unwrap_or(0),
                ports: ports.remove(text(instance, "name")).unwrap_or_default(),
                level: scope.level + 1,
            };
            self.place(module, &inner)?;
        }
        Ok(())
    }

    /// A part's device set, device and package.
    fn device(&self, part: Node<'a, 'text>) -> Option<[Node<'a, 'text>; 3]> {
        let set = *self.libraries.device_sets.get(&key(part, text(part, "deviceset")))?;
        let device = all(set, "devices/device").into_iter().find(|one| text(*one, "name") == text(part, "device"))?;
        Some([set, device, *self.libraries.packages.get(&key(part, text(device, "package")))?])
    }
}

/// A supply gate that is not drawn joins the nets that are named as its pins are.
fn is_implied(set: Node, gate: &str) -> bool {
    all(set, "gates/gate").into_iter().any(|one| text(one, "name") == gate && text(one, "addlevel") == "request")
}

/// `74*595` with the technology `HC` and the device `N` is `74HC595N`.
fn device_name(part: Node) -> String {
    let mut name = text(part, "deviceset").to_owned();
    for (wildcard, attribute) in [('*', "technology"), ('?', "device")] {
        if !name.contains(wildcard) {
            name.push(wildcard);
        }
        name = name.replacen(wildcard, text(part, attribute), 1);
    }
    name
}
