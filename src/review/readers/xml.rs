//! XML within the readers' limits, and short ways to walk it.

use roxmltree::{Document, Node, ParsingOptions};

use super::sexpr::MAX_DEPTH;

/// It bounds the memory that a file can claim.
const MAX_NODES: u32 = 6_000_000;

pub fn parse(text: &str) -> Result<Document<'_>, String> {
    if text.contains("<!ENTITY") {
        return Err("declares XML entities, which no CAD program writes".into());
    }
    // Eagle names a DTD, which is never opened.
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| format!("is damaged XML: {error}"))?;
    let mut level = vec![document.root_element()];
    for _ in 0..MAX_DEPTH {
        level = level.iter().flat_map(Node::children).filter(Node::is_element).collect();
    }
    if level.is_empty() { Ok(document) } else { Err(format!("is nested more than {MAX_DEPTH} levels deep")) }
}

/// The elements at a path such as `parts/part` below `node`.
pub fn all<'a, 'text>(node: Node<'a, 'text>, path: &str) -> Vec<Node<'a, 'text>> {
    let mut found = vec![node];
    for name in path.split('/') {
        found = found.iter().flat_map(Node::children).filter(|child| child.has_tag_name(name)).collect();
    }
    found
}

/// Empty where there is no such attribute.
pub fn text<'a>(node: Node<'a, '_>, attribute: &str) -> &'a str {
    node.attribute(attribute).unwrap_or_default()
}

pub fn number(node: Node<'_, '_>, attribute: &str) -> Option<f64> {
    text(node, attribute).parse().ok().filter(|number: &f64| number.is_finite())
}

pub fn point(node: Node<'_, '_>, x: &str, y: &str) -> Option<[f64; 2]> {
    Some([number(node, x)?, number(node, y)?])
}
