//! The estimate against published θJA figures, and against what any board must obey.

use fastrand::Rng;

use super::*;
use crate::parts::{Catalogue, Figure, Kind};
use crate::units::Theta;

const CM2: f64 = 1e-4;

fn package(outline: &str, board: Board, theta: f64) -> Package {
    let theta = Figure { value: Theta(theta), source: "test".into(), kind: Kind::Stated };
    let mut package = Catalogue::with(Vec::new()).entries[0].part().packages[0].clone();
    (package.name, package.outline, package.theta_ja) = ("X".into(), outline.into(), vec![BoardTheta { board, theta }]);
    package
}

/// The estimate's error for a package with this four-layer θJA.
fn error(outline: &str, four_layer: f64, stack: Stack, published: f64) -> f64 {
    let package = package(outline, Board::FourLayer, four_layer);
    let body = package.body();
    (in_package(&body, anchor(&package)) + stack.resistance(&body)) / published - 1.0
}

fn poured(square_cm: f64) -> Pour {
    Pour { cover: TOP_COVER, area: square_cm * CM2 }
}

/// Two layers of JEDEC's size, with this much copper below.
fn two_layers(ounces: f64, square_cm: f64) -> Stack {
    Stack { top_ounces: ounces, lower_ounces: ounces, lower_area: square_cm * CM2, has_vias: true, ..Stack::JEDEC_1S }
}

/// TI's curves against copper area, for 1 oz and 2 oz.
fn curves(outline: &str, four_layer: f64, stack: fn(f64, f64) -> Stack, published: [[f64; 5]; 2]) -> Vec<f64> {
    let mut errors = Vec::new();
    for (ounces, curve) in [1.0, 2.0].into_iter().zip(published) {
        for (square_cm, theta) in [0.0, 2.0, 4.0, 8.0, 16.0].into_iter().zip(curve) {
            errors.push(error(outline, four_layer, stack(ounces, square_cm), theta));
        }
    }
    errors
}

const HTSSOP_16: &str = "HTSSOP-16, 5 × 4.4 mm, thermal pad";

/// DRV8874 (SLVSF66A) and DRV8876 (SLVSDS7B).
fn htssop_on_two_layers() -> Vec<f64> {
    let stack = |ounces, area| Stack { top_pour: poured(area), ..two_layers(ounces, area) };
    let drv8874 = [[150.2, 76.0, 62.8, 51.7, 43.5], [129.5, 66.2, 53.7, 43.1, 34.7]];
    let drv8876 = [[152.5, 80.8, 67.8, 57.3, 49.3], [134.0, 70.5, 57.8, 47.6, 39.3]];
    [curves(HTSSOP_16, 36.0, stack, drv8874), curves(HTSSOP_16, 44.3, stack, drv8876)].concat()
}

fn htssop_on_four_layers() -> Vec<f64> {
    let stack = |ounces, area| Stack { top_ounces: ounces, top_pour: poured(area), ..Stack::JEDEC_2S2P };
    let drv8874 = [[38.8, 32.3, 31.5, 30.8, 30.4], [37.0, 29.0, 27.7, 26.7, 25.9]];
    let drv8876 = [[48.3, 37.8, 37.1, 36.5, 36.1], [46.2, 33.9, 32.7, 31.8, 31.0]];
    [curves(HTSSOP_16, 36.0, stack, drv8874), curves(HTSSOP_16, 44.3, stack, drv8876)].concat()
}

fn qfn_on_two_layers() -> Vec<f64> {
    let drv8876 = [[172.5, 111.2, 96.3, 85.2, 76.9], [140.1, 94.7, 82.3, 71.8, 63.5]];
    curves("VQFN-16, 3 × 3 mm, thermal pad", 45.9, two_layers, drv8876)
}

/// Four layers of 2, 1, 1 and 2 oz, each with this much copper.
fn heavy_four_layers(square_cm: f64) -> Stack {
    Stack { top_pour: poured(square_cm), lower_ounces: 4.0, lower_area: square_cm * CM2, ..Stack::JEDEC_2S2P }
}

/// LMR33630 (SNVSAN3F).
fn hsoic_on_four_layers() -> Vec<f64> {
    let points = [(6.45, 41.7), (14.5, 29.7), (25.8, 27.1), (40.3, 26.1), (58.1, 24.5)];
    points.map(|(area, theta)| error("HSOIC-8, 4.9 × 3.9 mm, thermal pad", 42.9, heavy_four_layers(area), theta)).into()
}

/// TI's AN-1520. It does not give the size of its two-layer board, so that of its four-layer one is taken.
fn measured() -> Vec<f64> {
    let (outline, area) = ("HTSSOP-28, 9.7 × 4.4 mm, thermal pad", 58.0 * CM2);
    vec![
        error(outline, 32.4, Stack { area, ..heavy_four_layers(58.0) }, 26.7),
        error(outline, 32.4, Stack { area, ..two_layers(1.0, 25.8) }, 44.7),
    ]
}

/// TLC5926 (SLVS677C), and Infineon's TLE42694 with 0, 3 and 6 cm² of copper.
fn one_layer() -> Vec<f64> {
    let mut errors = vec![
        error("SSOP-24, 8.65 × 3.9 mm", 61.0, Stack::JEDEC_1S, 99.8),
        error("SOIC-24, 15.4 × 7.5 mm", 45.5, Stack::JEDEC_1S, 80.5),
        error("HTSSOP-24, 7.8 × 4.4 mm, thermal pad", 42.7, Stack::JEDEC_1S, 63.9),
    ];
    let packages = [
        ("SO-8, 4.9 × 3.9 mm", 113.0, [170.0, 142.0, 136.0]),
        ("SO-14, 8.65 × 3.9 mm", 63.0, [104.0, 73.0, 65.0]),
        ("SSOP-14, 4.9 × 3.9 mm, thermal pad", 47.0, [145.0, 63.0, 53.0]),
    ];
    for (outline, four_layer, published) in packages {
        for (area, theta) in [0.0, 3.0, 6.0].into_iter().zip(published) {
            errors.push(error(outline, four_layer, Stack { top_pour: poured(area), ..Stack::JEDEC_1S }, theta));
        }
    }
    errors
}

/// Toshiba's TB6612FNG: 91.9 °C/W on JEDEC's size with 30 % copper, and 140.4 °C/W on 25 cm² with 40 %.
fn small_board() -> Vec<f64> {
    let body = package("SSOP-24, 7.8 × 5.6 mm", Board::Unspecified, 91.9).body();
    let board = |area, pour| Pcb { pour, ..Pcb::new(area, 2) }.stack(&body).resistance(&body);
    vec![(91.9 - board(JEDEC_AREA, 0.3) + board(25.0 * CM2, 0.4)) / 140.4 - 1.0]
}

#[test]
fn the_documented_errors_are_those_on_the_published_points() {
    let groups = [
        ("HTSSOP, two layers", htssop_on_two_layers()),
        ("HTSSOP, four layers", htssop_on_four_layers()),
        ("QFN, two layers", qfn_on_two_layers()),
        ("HSOIC, four layers", hsoic_on_four_layers()),
        ("HTSSOP, measured", measured()),
        ("Six packages, one layer", one_layer()),
        ("SSOP, 50 × 50 mm", small_board()),
    ];
    let all = ("All", groups.iter().flat_map(|(_, errors)| errors.clone()).collect::<Vec<f64>>());
    let span = |errors: &[f64]| (crate::calc::least(errors.to_vec()), crate::calc::greatest(errors.to_vec()));
    let mut missing = Vec::new();
    for (name, errors) in groups.iter().chain([&all]) {
        let within = errors.iter().filter(|error| error.abs() <= 0.2).count();
        let (low, high) = span(errors);
        let row = format!("| {name} | {} | {within} | {:+.0} % | {:+.0} % |", errors.len(), low * 100.0, high * 100.0);
        if !include_str!("../../../docs/board-heat.md").contains(&row) {
            missing.push(row);
        }
    }
    assert!(missing.is_empty(), "docs/board-heat.md lacks\n{}", missing.join("\n"));
    let (low, high) = span(&all.1);
    assert!((low - ERROR.0).abs() < 0.005 && (high - ERROR.1).abs() < 0.005, "{low} to {high}");
}

#[test]
fn well_described_boards_are_met_within_the_models_spread() {
    for error in [htssop_on_two_layers(), htssop_on_four_layers(), qfn_on_two_layers(), measured()].concat() {
        assert!((-0.23..=0.30).contains(&error), "{error}");
    }
}

#[test]
fn the_vendors_own_board_gives_the_vendors_figure() {
    let outline = "SSOP-24, 8.65 × 3.9 mm, 0.635 mm pitch";
    for (board, layers, theta) in [(Board::FourLayer, 4, 61.0), (Board::SingleLayer, 1, 99.8)] {
        let pcb = Pcb { copper: 2.0, pour: 0.0, ..Pcb::new(JEDEC_AREA, layers) };
        // The planes of a user's board reach its edge, and JEDEC's do not.
        let estimate = pcb.theta(&package(outline, board, theta), 1);
        assert!((estimate / theta - 1.0).abs() < 0.04, "{estimate}");
    }
}

#[test]
fn a_panel_runs_far_hotter_than_one_chip_alone() {
    // From the same network solved as a full matrix with NumPy: 70.9 °C/W on four layers, moved to two.
    let package = package("SSOP-24, 8.65 × 3.9 mm, 0.635 mm pitch", Board::Unspecified, 70.9);
    for (square_cm, chips, wanted) in [(87.0, 1, 96.4), (100.0, 4, 102.8), (10.0, 1, 125.2), (127.2, 24, 163.6)] {
        let estimate = Pcb::new(square_cm * CM2, 2).theta(&package, chips);
        assert!((estimate - wanted).abs() < 1.0, "{estimate} on {square_cm} cm²");
    }
    // 500 °C/W for each cm² with both faces in air.
    assert!((Pcb::new(100.0 * CM2, 2).rise(2.0) - 10.0).abs() < 1e-9);
}

#[test]
fn more_copper_never_heats_and_no_board_beats_the_air() {
    let catalogue = Catalogue::with(Vec::new());
    let packages: Vec<&Package> = catalogue.parts().flat_map(|part| &part.packages).collect();
    for seed in 0..2000 {
        let random = &mut Rng::with_seed(seed);
        let (package, chips) = (packages[random.usize(..packages.len())], random.u32(1..40));
        let pcb = Pcb {
            area: CM2 * 10f64.powf(random.f64() * 4.0),
            layers: random.u32(1..=6),
            copper: 0.5 + random.f64() * 2.0,
            pour: random.f64() * 0.8,
            open_faces: random.u32(1..=2),
        };
        let theta = pcb.theta(package, chips);
        assert!(theta.is_finite() && theta >= pcb.rise(chips.into()), "{pcb:?}");
        let better = [
            Pcb { copper: pcb.copper * 1.5, ..pcb },
            Pcb { pour: pcb.pour + 0.2, ..pcb },
            Pcb { layers: pcb.layers + 1, ..pcb },
            Pcb { open_faces: 2, ..pcb },
            Pcb { area: pcb.area * 1.1, ..pcb },
        ];
        for better in better {
            assert!(better.theta(package, chips) <= theta * 1.003, "{better:?} against {pcb:?}, {}", package.outline);
        }
    }
}
