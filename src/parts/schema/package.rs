//! Packages, their θJA and their pins.

use std::fmt;
use std::sync::OnceLock;

use serde::Deserialize;

use super::Figure;
pub use crate::parts::outline::Geometry;
use crate::parts::outline::{self, Body, Outline};
use crate::units::{Celsius, Theta};

file_types! {
    pub struct Package {
        /// The vendor's name for it.
        pub name: String,
        /// Such as `HTSSOP-24, 7.8 × 4.4 mm, 0.65 mm pitch, thermal pad`, because vendors use the same names for
        /// different outlines. The family, pin count, body size and pad are read from it.
        pub outline: String,
        #[serde(default)]
        pub ordering: Vec<String>,
        /// Junction-to-ambient resistance by board. A design that names no board gets the highest.
        pub theta_ja: Vec<BoardTheta>,
        /// The ambient range of these ordering codes, where it is narrower than the part's.
        pub ambient: Option<Figure<AmbientRange>>,
        /// The name of an entry in `pinouts`; absent when the documents show none.
        pub pinout: Option<String>,
        #[serde(skip)]
        parsed: ParsedOnce,
    }

    pub struct AmbientRange {
        pub min: Celsius,
        pub max: Celsius,
    }

    pub struct BoardTheta {
        pub board: Board,
        pub theta: Figure<Theta>,
    }

    /// The test board behind a θJA.
    #[derive(Copy, Eq)]
    pub enum Board {
        Unspecified,
        /// JEDEC's low-conductivity board, or any with one or two layers.
        SingleLayer,
        /// JEDEC's high-conductivity board.
        FourLayer,
        /// Four layers, with the thermal pad soldered to vias.
        ThermalVias,
    }

    pub struct Pinout {
        pub name: String,
        /// Pin 1 first. Shared functions have one name on every part, so that parts compare:
        /// GND, VDD, SDI, SDO, CLK, LE, /OE, REXT, OUT0.., NC; SCL, SDA, A0.. for I²C; ROW0.. for a matrix's rows;
        /// EN and /RESET, which must be high; CLKO for a clock output; VREG and VIO for a logic supply.
        pub pins: Figure<Vec<String>>,
        /// The vendor's name for each pin, where any differs.
        #[serde(default)]
        pub labels: Vec<String>,
    }
}

/// A package's outline, from the first time that it is asked for. It follows from the package's other fields, so a
/// comparison passes over it, and a copy, which may be given another outline, starts without it.
#[derive(Default)]
struct ParsedOnce(OnceLock<Outline>);

impl Clone for ParsedOnce {
    fn clone(&self) -> ParsedOnce {
        ParsedOnce::default()
    }
}

impl PartialEq for ParsedOnce {
    fn eq(&self, _: &ParsedOnce) -> bool {
        true
    }
}

impl fmt::Debug for ParsedOnce {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Package {
    /// The vendor's code with the outline that it stands for: "PW (TSSOP-16)".
    pub fn label(&self) -> String {
        let family = outline::family(&self.outline);
        if family.is_empty() || family.eq_ignore_ascii_case(&self.name) {
            self.name.clone()
        } else {
            format!("{} ({family})", self.name)
        }
    }

    pub fn is_through_hole(&self) -> bool {
        self.parsed().is_through_hole
    }

    pub fn body(&self) -> Body {
        self.parsed().body
    }

    /// What its footprint must suit.
    pub fn geometry(&self) -> &Geometry {
        &self.parsed().geometry
    }

    fn parsed(&self) -> &Outline {
        self.parsed.0.get_or_init(|| Outline::parse(&self.outline, &self.name))
    }

    /// θJA on this board where the vendor gives it, and otherwise the highest that it gives.
    pub fn theta(&self, board: Board) -> &BoardTheta {
        let highest = |a: &'_ &BoardTheta, b: &'_ &BoardTheta| a.theta.value.0.total_cmp(&b.theta.value.0);
        let exact = self.theta_ja.iter().find(|entry| entry.board == board && board != Board::Unspecified);
        exact.or_else(|| self.theta_ja.iter().max_by(highest)).expect("validation demands a θJA")
    }
}

impl Board {
    pub fn name(self) -> &'static str {
        match self {
            Board::Unspecified => "vendor's test board",
            Board::SingleLayer => "1-layer board",
            Board::FourLayer => "4-layer board",
            Board::ThermalVias => "board with thermal vias",
        }
    }
}
