//! θJA on the user's own board. docs/board-heat.md gives the model and its error.
//!
//! θJA = θ_package + R_board, where θ_package is the vendor's θJA less R_board of the vendor's test board.

use std::f64::consts::PI;

use crate::parts::{Board, BoardTheta, Body, Package};
use crate::units::OUNCE;

#[cfg(test)]
mod tests;

/// The least and the greatest error of the estimate on the published points.
pub const ERROR: (f64, f64) = (-0.33, 0.51);

/// Conductivities, in W/(m·K).
const COPPER: f64 = 377.0;
const FR4: f64 = 0.35;
/// From one face to still air, radiation included, in W/(m²·K).
const TO_AIR: f64 = 10.0;

const THICKNESS: f64 = 1.6e-3;
/// From the chip's layer to the inner planes of a board that has them.
const PLANE_DEPTH: f64 = 0.5e-3;
/// Each pin's trace.
const TRACE_WIDTH: f64 = 0.25e-3;
const TRACE_LENGTH: f64 = 25e-3;
/// What pins and traces leave of a pour on the chip's own layer.
const TOP_COVER: f64 = 0.7;
/// The copper in a via's cross-section: 25 µm of plating in a 0.3 mm hole.
const VIA_COPPER: f64 = PI * 0.3e-3 * 25e-6;
const VIA_PITCH: f64 = 1.2e-3;
/// A thermal pad's sides, as a share of the body's.
const PAD_SHARE: f64 = 0.65;
/// How far leads and their lands widen a body.
const LEAD_SPAN: f64 = 2e-3;

const JEDEC_AREA: f64 = 76.2e-3 * 114.3e-3;
const JEDEC_PLANE: f64 = 74.2e-3 * 74.2e-3;

/// The least of a vendor's θJA that is taken to lie in the package. On the published points it is a third or more.
const PACKAGE_SHARE: f64 = 0.25;
const RINGS: u32 = 96;

/// The user's board, of 1.6 mm FR-4 in still air.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pcb {
    /// In square metres.
    pub area: f64,
    /// Layers beyond two are whole planes of 1 oz.
    pub layers: u32,
    /// Of the outer layers, in ounces.
    pub copper: f64,
    /// The share of the far side that is copper. A package with a pad and two rows of pins has it on its own side too.
    pub pour: f64,
    /// 2, or 1 where the chips' side is shut in.
    pub open_faces: u32,
}

impl Pcb {
    /// With 1 oz copper, half of it poured, and both faces in air.
    pub fn new(area: f64, layers: u32) -> Pcb {
        Pcb { area, layers, copper: 1.0, pour: 0.5, open_faces: 2 }
    }

    /// θJA of one of several equally hot chips. No heat crosses between neighbours, so each has its share of the board.
    pub fn theta(&self, package: &Package, chips_on_board: u32) -> f64 {
        let body = package.body();
        let share = Pcb { area: self.area / f64::from(chips_on_board.max(1)), ..*self };
        in_package(&body, anchor(package)) + share.stack(&body).resistance(&body)
    }

    /// The board's rise in °C from heat that is spread evenly over it, such as that of LEDs and resistors.
    pub fn rise(&self, other_watts: f64) -> f64 {
        other_watts / (f64::from(self.open_faces) * TO_AIR * self.area)
    }

    fn stack(&self, body: &Body) -> Stack {
        let reaches_pour = body.has_pad && !body.is_quad;
        let far_side = if self.layers > 1 { self.copper * self.pour } else { 0.0 };
        Stack {
            area: self.area,
            top_ounces: self.copper,
            top_pour: Pour { cover: if reaches_pour { TOP_COVER * self.pour } else { 0.0 }, area: self.area },
            lower_ounces: far_side + f64::from(self.layers.saturating_sub(2)),
            lower_area: self.area,
            depth: if self.layers > 2 { PLANE_DEPTH } else { THICKNESS },
            has_vias: self.layers > 1,
            is_top_open: self.open_faces > 1,
        }
    }
}

/// The vendor's figure that the estimate starts from: the one whose test board the model matches best.
pub fn anchor(package: &Package) -> &BoardTheta {
    let on = |board| package.theta_ja.iter().find(|entry| entry.board == board);
    let named = on(Board::ThermalVias).or_else(|| on(Board::FourLayer)).or_else(|| on(Board::Unspecified));
    named.unwrap_or_else(|| package.theta(Board::SingleLayer))
}

/// A board that is not named is taken to have four layers, which leaves the most in the package.
fn in_package(body: &Body, anchor: &BoardTheta) -> f64 {
    let test_board = if anchor.board == Board::SingleLayer { Stack::JEDEC_1S } else { Stack::JEDEC_2S2P };
    let theta = anchor.theta.value.0;
    (theta - test_board.resistance(body)).max(theta * PACKAGE_SHARE)
}

/// Copper around the chip on its own layer.
#[derive(Clone, Copy)]
struct Pour {
    cover: f64,
    area: f64,
}

/// A round board under one chip, as two sheets: the chip's layer, and all the others.
#[derive(Clone, Copy)]
struct Stack {
    area: f64,
    top_ounces: f64,
    top_pour: Pour,
    /// The copper of all the other layers, as if it were spread evenly over `lower_area`.
    lower_ounces: f64,
    lower_area: f64,
    /// Between the two sheets.
    depth: f64,
    /// Under a thermal pad.
    has_vias: bool,
    is_top_open: bool,
}

impl Stack {
    /// JESD51-3: traces of 2 oz and nothing else.
    const JEDEC_1S: Stack = Stack {
        area: JEDEC_AREA,
        top_ounces: 2.0,
        top_pour: Pour { cover: 0.0, area: 0.0 },
        lower_ounces: 0.0,
        lower_area: 0.0,
        depth: THICKNESS,
        has_vias: false,
        is_top_open: true,
    };

    /// JESD51-7 and -5: the same over two planes of 1 oz.
    const JEDEC_2S2P: Stack =
        Stack { lower_ounces: 2.0, lower_area: JEDEC_PLANE, depth: PLANE_DEPTH, has_vias: true, ..Stack::JEDEC_1S };

    /// From the chip's land to the air, in °C/W. The sheets are cut into rings, a ladder that is folded from the rim in.
    fn resistance(&self, body: &Body) -> f64 {
        let land = land_area(body).min(self.area * 0.99);
        let land_radius = radius_of(land);
        // Each ring is wider than the one inside it by the same factor.
        let step = (self.area / land).ln() / 2.0 / f64::from(RINGS);
        let (widening, mut outer) = (step.exp(), radius_of(self.area));
        let mut beyond = Ladder::default();
        for ring in (0..RINGS).rev() {
            let inner = outer / widening;
            beyond.add_ring(self, PI * (outer * outer - inner * inner));
            // From this ring's middle to the next one's, or to the edge of the land.
            let distance = if ring == 0 { step / 2.0 } else { step };
            let [top, lower] =
                self.sheets(body, inner, inner * step, land_radius).map(|sheet| distance / (2.0 * PI * sheet));
            beyond = beyond.behind(top, lower);
            outer = inner;
        }
        beyond.add_ring(self, land);
        if self.has_vias {
            beyond.across += via_count(body) * COPPER * VIA_COPPER / self.depth;
        }
        1.0 / (beyond.top + beyond.across * beyond.lower / (beyond.across + beyond.lower))
    }

    /// Conductivity times thickness of the top and the lower sheet, in W/K, in a ring of this radius and width.
    fn sheets(&self, body: &Body, radius: f64, width: f64, land_radius: f64) -> [f64; 2] {
        let share_within = |edge: f64| ((edge - radius) / width + 0.5).clamp(0.0, 1.0);
        let traces = (f64::from(body.pins) * TRACE_WIDTH / (2.0 * PI * radius)).min(1.0);
        let traces = traces * share_within(land_radius + TRACE_LENGTH);
        let pour = self.top_pour.cover * share_within(radius_of(self.top_pour.area));
        let lower = self.lower_ounces * share_within(radius_of(self.lower_area));
        [self.top_ounces * traces.max(pour), lower].map(|ounces| COPPER * ounces * OUNCE + FR4 * THICKNESS / 2.0)
    }
}

/// The rings beyond a radius, seen from the two sheets there as three conductances, in W/K.
#[derive(Clone, Copy, Default)]
struct Ladder {
    /// From each sheet to the air.
    top: f64,
    lower: f64,
    /// From one sheet to the other.
    across: f64,
}

impl Ladder {
    fn add_ring(&mut self, stack: &Stack, area: f64) {
        self.top += if stack.is_top_open { TO_AIR * area } else { 0.0 };
        self.lower += TO_AIR * area;
        self.across += FR4 * area / stack.depth;
    }

    /// The same network behind a resistance in each sheet, by a star-to-delta step for each.
    fn behind(self, top_ohms: f64, lower_ohms: f64) -> Ladder {
        self.behind_top(top_ohms).flipped().behind_top(lower_ohms).flipped()
    }

    fn behind_top(self, resistance: f64) -> Ladder {
        let Ladder { top, lower, across } = self;
        let divisor = 1.0 + resistance * (top + across);
        Ladder { top: top / divisor, lower: lower + resistance * top * across / divisor, across: across / divisor }
    }

    fn flipped(self) -> Ladder {
        Ladder { top: self.lower, lower: self.top, ..self }
    }
}

fn radius_of(area: f64) -> f64 {
    (area / PI).sqrt()
}

/// Heat enters the board under the body where there is a pad, and otherwise over the span of the leads.
fn land_area(body: &Body) -> f64 {
    let (long, short) = (body.size.width.max(body.size.height), body.size.width.min(body.size.height));
    match (body.has_leads && !body.has_pad, body.is_quad) {
        (false, _) => long * short,
        (true, false) => long * (short + LEAD_SPAN),
        (true, true) => (long + LEAD_SPAN) * (short + LEAD_SPAN),
    }
}

fn via_count(body: &Body) -> f64 {
    let along = |side: f64| (side * PAD_SHARE / VIA_PITCH).round().max(1.0);
    if body.has_pad { along(body.size.width) * along(body.size.height) } else { 0.0 }
}
