//! What all the drivers of a design share.

use crate::read::Bounds;
use crate::review::answers::{self, Answers, Topic};
use crate::review::circuit::Circuit;
use crate::units::show::number;
use crate::units::{Celsius, Range, Size, Unit};

pub struct Conditions {
    pub ambient: Option<Celsius>,
    /// The controller's high level.
    pub logic: Option<Range>,
    pub pcb: Option<PcbDraft>,
}

pub struct PcbDraft {
    pub size: Size,
    pub layers: u32,
    pub has_leds: bool,
}

impl Conditions {
    pub fn of(circuit: &Circuit, answers: &Answers) -> Conditions {
        let ambient = answers.first(Topic::Ambient, [answers::ALL]);
        let ambient = ambient.and_then(|answer| answers::quantity(&answer.text, Unit::Celsius, Bounds::CELSIUS).ok());
        let logic = answers.first(Topic::Logic, [answers::ALL]).and_then(|answer| answers::volts(&answer.text).ok());
        Conditions { ambient: ambient.map(Celsius), logic, pcb: pcb(circuit) }
    }
}

/// `None` without an outline of a size that a design takes.
fn pcb(circuit: &Circuit) -> Option<PcbDraft> {
    let board = circuit.graph.board;
    let [width, height] = board.size?;
    // A size is held to its bounds only as it is parsed.
    let size = format!("{} x {} mm", number(width, 1), number(height, 1)).parse().ok()?;
    let has_own_loads = circuit.loads.iter().flatten().any(|load| load.connector.is_none());
    let has_own_matrix = circuit.matrices.iter().flatten().any(|matrix| !matrix.leds.is_empty());
    Some(PcbDraft {
        size,
        layers: board.copper_layers.filter(|&layers| layers > 0).unwrap_or(2),
        has_leds: has_own_loads || has_own_matrix,
    })
}
