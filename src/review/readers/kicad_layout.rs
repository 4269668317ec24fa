//! `.kicad_pcb`, from KiCad 4 on.

use std::f64::consts::TAU;

use super::sexpr::{Items, List};
use super::{Folder, Progress};
use crate::review::board::{Board, Builder, Component, Pad, turn};

fn passes_over(head: &str) -> bool {
    matches!(
        head,
        "segment" | "via" | "zone" | "effects" | "stroke" | "uuid" | "tstamp" | "model" | "embedded_files" | "image"
    )
}

pub async fn read(path: &str, text: &str, folder: &impl Folder) -> Result<Board, String> {
    let mut builder = Builder::default();
    let mut items = Items::new(text, passes_over);
    let mut progress = Progress::new(path, text.len());
    while let Some(item) = items.next()? {
        match &*item.head {
            "layers" => {
                let is_copper = |layer: &&List| matches!(layer.atom(1), "signal" | "power" | "mixed" | "jumper");
                builder.board.copper_layers = u32::try_from(item.lists.iter().filter(is_copper).count()).ok();
            }
            "footprint" | "module" => footprint(&item, &mut builder),
            head if head.starts_with("gr_") => outline(&item, &|point| point, &mut builder),
            _ => {}
        }
        progress.report(items.share_read(), folder).await;
    }
    items.finish()?;
    Ok(builder.finish("KiCad layout"))
}

fn footprint(item: &List, builder: &mut Builder) {
    let mut component = Component { footprint: item.atom(0).to_owned(), ..Component::default() };
    let [x, y] = item.point("at").unwrap_or_default();
    let angle = item.child("at").and_then(|at| at.number(2)).unwrap_or(0.0);
    let place = |point| {
        let [dx, dy] = turn(point, -angle.to_radians());
        [x + dx, y + dy]
    };
    for child in &item.lists {
        match (&*child.head, child.atom(0)) {
            ("fp_text", "reference") | ("property", "Reference") => component.reference = child.atom(1).to_owned(),
            ("fp_text", "value") | ("property", "Value") => component.value = child.atom(1).to_owned(),
            ("property", name) => component.set_field(name, child.atom(1)),
            ("attr", _) => component.unfitted = child.has("dnp"),
            ("pad", _) => component.pads.extend(pad(child, builder)),
            (head, _) if head.starts_with("fp_") => outline(child, &place, builder),
            _ => {}
        }
    }
    builder.board.components.push(component);
}

/// A hole or an opening for paste has no number, and is no pad of the circuit.
fn pad(item: &List, builder: &mut Builder) -> Option<Pad> {
    // KiCad 10 writes (net "GND") where earlier versions write (net 1 "GND").
    let net = item.child("net").and_then(|net| builder.net(net.atoms.last()?));
    let number = item.atom(0).to_owned();
    let function = item.text("pinfunction").to_owned();
    (!number.is_empty() || net.is_some()).then(|| Pad {
        number,
        function,
        net,
        at: item.point("at"),
        reaches_under: false,
    })
}

fn outline(shape: &List, place: &dyn Fn([f64; 2]) -> [f64; 2], builder: &mut Builder) {
    if shape.text("layer") != "Edge.Cuts" {
        return;
    }
    let point = |head| shape.point(head).map(place);
    let old_sweep = shape.child("angle").and_then(|angle| angle.number(0));
    match (point("center"), point("start"), point("end"), old_sweep) {
        (Some(centre), _, Some(end), _) => builder.extend_outline_by_arc(centre, end, TAU),
        // Before KiCad 6, an arc's "start" is its centre.
        (_, Some(centre), Some(start), Some(sweep)) if shape.head.ends_with("arc") => {
            builder.extend_outline_by_arc(centre, start, sweep.to_radians());
        }
        _ => {
            let corners = shape.grandchildren("pts", "xy").filter_map(List::xy);
            corners.for_each(|corner| builder.extend_outline(place(corner)));
            for piece in shape.grandchildren("pts", "arc").chain([shape]) {
                let [start, mid, end] = ["start", "mid", "end"].map(|head| piece.point(head).map(place));
                [start, end].into_iter().flatten().for_each(|point| builder.extend_outline(point));
                if let (Some(start), Some(mid), Some(end)) = (start, mid, end) {
                    arc_through(start, mid, end, builder);
                }
            }
        }
    }
}

fn arc_through(start: [f64; 2], mid: [f64; 2], end: [f64; 2], builder: &mut Builder) {
    let [a, b] = [mid, end].map(|point| [point[0] - start[0], point[1] - start[1]]);
    let cross = a[0] * b[1] - a[1] * b[0];
    if cross.abs() < 1e-9 {
        return;
    }
    let [aa, bb] = [a, b].map(|[x, y]| x * x + y * y);
    let centre =
        [start[0] + (aa * b[1] - bb * a[1]) / (2.0 * cross), start[1] + (bb * a[0] - aa * b[0]) / (2.0 * cross)];
    let bearing = |point: [f64; 2]| (point[1] - centre[1]).atan2(point[0] - centre[0]);
    let forwards = (bearing(end) - bearing(start)).rem_euclid(TAU);
    builder.extend_outline_by_arc(centre, start, if cross > 0.0 { forwards } else { forwards - TAU });
}
