//! The Protel netlist that Altium and EasyEDA export: components in `[ ]` and nets in `( )`, one field a line.

use std::collections::HashMap;

use crate::review::board::{Board, Builder, Component, Pad};

/// The first line of the second version, whose components have named fields.
pub const HEADER: &str = "PROTEL NETLIST 2.0";

pub fn read(text: &str) -> Result<Board, String> {
    let has_named_fields = text.starts_with(HEADER);
    let mut builder = Builder::default();
    let mut indices = HashMap::new();
    let mut lines = text.lines().map(str::trim);
    while let Some(line) = lines.next() {
        match line {
            "[" => {
                let component = component(&block(&mut lines, "]")?, has_named_fields);
                indices.insert(component.reference.clone(), builder.board.components.len());
                builder.board.components.push(component);
            }
            "(" => {
                let fields = block(&mut lines, ")")?;
                let Some((name, nodes)) = fields.split_first() else { continue };
                let net = builder.net(name);
                for node in nodes {
                    // "U1-3", which the second version follows with the pin's name and type. Either half may hold a dash.
                    let node = node.split_whitespace().next().unwrap_or_default();
                    let mut splits = node.match_indices(['-', ',']).take(8);
                    if let Some((&index, at)) = splits.find_map(|(at, _)| Some((indices.get(&node[..at])?, at))) {
                        let pad = Pad { number: node[at + 1..].to_owned(), net, ..Pad::default() };
                        builder.board.components[index].pads.push(pad);
                    }
                }
            }
            _ => {}
        }
    }
    if builder.board.nets.is_empty() { Err("has no nets".into()) } else { Ok(builder.finish("Protel netlist")) }
}

fn block<'a>(lines: &mut impl Iterator<Item = &'a str>, close: &str) -> Result<Vec<&'a str>, String> {
    let mut fields = Vec::new();
    for line in lines {
        if line == close {
            return Ok(fields);
        }
        fields.push(line);
    }
    Err(format!("is cut short: it ends before a closing \"{close}\""))
}

fn component(fields: &[&str], has_named_fields: bool) -> Component {
    let mut component = Component::default();
    if !has_named_fields {
        let [reference, footprint, value] =
            [0, 1, 2].map(|index| fields.get(index).map_or("", |field| field).to_owned());
        return Component { reference, footprint, value, ..component };
    }
    for &[name, text] in fields.as_chunks().0 {
        match name {
            "DESIGNATOR" => component.reference = text.to_owned(),
            "FOOTPRINT" => component.footprint = text.to_owned(),
            "LIBRARYREFERENCE" | "Library Reference" | "Device" => component.symbol = text.to_owned(),
            "PARTTYPE" if component.value.is_empty() => component.value = text.to_owned(),
            // Where a passive has a value of its own, its part type is a part number.
            "Value" if !matches!(text, "" | "*") => {
                component.part_numbers.push(std::mem::replace(&mut component.value, text.to_owned()));
            }
            _ => component.set_field(name, text),
        }
    }
    component
}
