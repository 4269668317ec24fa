//! KiCad's netlists: the s-expression `.net`, its XML twin, and the `.net` of releases before 2013.

use std::borrow::Cow;
use std::collections::HashMap;

use roxmltree::Node;

use super::sexpr::{Items, List};
use crate::review::board::{Board, Builder, Component, Pad};

const FORMAT: &str = "KiCad netlist";

pub fn read(text: &str) -> Result<Board, String> {
    let mut items = Items::new(text, |head| matches!(head, "design" | "libraries" | "sheetpath"));
    let mut export = List::default();
    while let Some(item) = items.next()? {
        export.lists.push(item);
    }
    items.finish()?;
    Ok(board(&export))
}

pub fn read_xml(export: Node) -> Board {
    board(&as_list(export))
}

/// The two kinds hold the same tree, with attributes for the short lists.
fn as_list<'a>(node: Node<'a, '_>) -> List<'a> {
    let mut list = List { head: node.tag_name().name().into(), ..List::default() };
    list.atoms.extend(node.text().map(str::trim).filter(|text| !text.is_empty()).map(Cow::from));
    for attribute in node.attributes() {
        list.lists.push(List {
            head: attribute.name().into(),
            atoms: vec![attribute.value().into()],
            lists: Vec::new(),
        });
    }
    list.lists.extend(node.children().filter(Node::is_element).map(as_list));
    list
}

fn board(export: &List) -> Board {
    let mut builder = Builder::default();
    let mut pin_names = HashMap::new();
    for symbol in export.grandchildren("libparts", "libpart") {
        for pin in symbol.grandchildren("pins", "pin") {
            pin_names.insert((symbol.text("part"), pin.text("num")), pin.text("name"));
        }
    }
    let mut indices = HashMap::new();
    for item in export.grandchildren("components", "comp") {
        let mut component = Component {
            reference: item.text("ref").to_owned(),
            value: item.text("value").to_owned(),
            footprint: item.text("footprint").to_owned(),
            symbol: item.child("libsource").map_or("", |source| source.text("part")).to_owned(),
            unfitted: item.children("property").any(|flag| matches!(flag.text("name"), "dnp" | "exclude_from_board")),
            ..Component::default()
        };
        item.grandchildren("fields", "field").for_each(|field| component.set_field(field.text("name"), field.atom(0)));
        indices.insert(item.text("ref"), builder.board.components.len());
        builder.board.components.push(component);
    }
    for item in export.grandchildren("nets", "net") {
        let net = match item.text("name") {
            "" => builder.net(&format!("N-{}", item.text("code"))),
            name => builder.net(name),
        };
        for node in item.children("node") {
            let Some(&index) = indices.get(node.text("ref")) else { continue };
            let component = &mut builder.board.components[index];
            let function = pin_names.get(&(&*component.symbol, node.text("pin"))).map_or("", |name| name).to_owned();
            component.pads.push(Pad { number: node.text("pin").to_owned(), function, net, ..Pad::default() });
        }
    }
    builder.finish(FORMAT)
}

/// `( ( timestamp footprint reference value ( pad net )... )... )`, with lists for other programs after it.
pub fn read_old(text: &str) -> Result<Board, String> {
    let mut builder = Builder::default();
    let mut items = Items::new(text, |_| false);
    while let Some(item) = items.next()? {
        let mut component = Component {
            footprint: item.atom(0).replace("$noname", ""),
            reference: item.atom(1).to_owned(),
            value: item.atom(2).to_owned(),
            ..Component::default()
        };
        for pad in &item.lists {
            let net = builder.net(pad.atom(0).trim_start_matches('?'));
            component.pads.push(Pad { number: pad.head.to_string(), net, ..Pad::default() });
        }
        builder.board.components.push(component);
    }
    Ok(builder.finish(FORMAT))
}
