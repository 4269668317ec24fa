//! Finding a part by name, and the one rule for assumed figures: the worst that any vendor gives for the like.

use super::Catalogue;
use crate::calc::greatest;
use crate::calc::limits::Limits;
use crate::parts::{Board, Figure, Kind, Package, Part, Supply, Timing, TolerancePoint};
use crate::units::Range;

fn parts() -> Vec<Part> {
    Catalogue::with(Vec::new()).parts().map(|part| Part::clone(part)).collect()
}

fn found(name: &str) -> Result<String, String> {
    let catalogue = Catalogue::with(Vec::new());
    let (entry, package) = catalogue.find(name)?;
    Ok(format!("{} {}", entry.part().name, package.map_or("-", |index| &entry.part().packages[index].name)))
}

#[test]
fn every_built_in_file_is_valid() {
    for entry in Catalogue::with(Vec::new()).entries {
        let document = serde_json::from_str(entry.file().unwrap()).unwrap();
        assert_eq!(Part::read(&document).as_ref(), Ok(&**entry.part()), "{}", entry.name());
        assert_eq!(entry.name(), entry.part().name);
    }
}

#[test]
fn ordering_codes_work_with_and_without_their_packing() {
    let cases = [
        ("CAT4016W", "CAT4016 SOIC-24"),
        ("cat4016hv6", "CAT4016 TQFN-24"),
        ("MBI5026GF", "MBI5026 CF"),
        ("MBI5039GP-A", "MBI5039 GP"),
        ("TLC5926IPWP", "TLC5926 PWP"),
        ("TLC5940RHB", "TLC5940 RHB"),
        ("TLC5940NT", "TLC5940 NT"),
        ("TLC5916IDT", "TLC5916 D"),
        ("BL8589CQO", "BL8589 TSSOP-24"),
        (" tlc-5940 ", "TLC5940 -"),
    ];
    for (typed, wanted) in cases {
        assert_eq!(found(typed), Ok(wanted.into()), "{typed}");
    }
    for part in parts() {
        for package in &part.packages {
            for code in &package.ordering {
                assert_eq!(found(code), Ok(format!("{} {}", part.name, package.name)));
            }
        }
    }
}

#[test]
fn only_a_slip_gets_a_suggestion() {
    for other_chip in ["TLC5955", "SCT2024", "LED1642GW", "TLC5922", "TLC5928", "MBI5030", "DM13C", "STP16CPS05", ""] {
        let message = found(other_chip).unwrap_err();
        assert!(message.contains("not a known part. ") && message.contains("--parts"), "{message}");
    }
    for slip in ["TLC594O", "TCL5940", "TLC5490", "TL5940", "5940", "TLC940"] {
        assert!(found(slip).unwrap_err().contains("did you mean \"TLC5940\"?"), "{slip}");
    }
    assert!(found("MBI5039XY").unwrap_err().contains("its packages are GF, GP, GFN"));
}

/// Whether the other package has the same pins and pad on a body at least as large, and so runs no hotter.
fn is_no_hotter(other: &Package, package: &Package) -> bool {
    let (other_body, body) = (other.body(), package.body());
    let kind = |package: &Package| (package.body().pins, package.body().has_pad, package.body().is_quad);
    kind(other) == kind(package)
        && other.outline.contains('×')
        && other_body.size.width >= body.size.width * 0.98
        && other_body.size.height >= body.size.height * 0.98
}

#[test]
fn an_assumed_theta_is_the_highest_that_any_vendor_gives_for_the_outline() {
    let parts = parts();
    let packages = || parts.iter().flat_map(|part| part.packages.iter().map(move |package| (part, package)));
    let mut checked = 0;
    for (part, package) in packages().filter(|(_, package)| package.theta(Board::Unspecified).theta.is_assumed()) {
        let peers = packages().filter(|(_, other)| is_no_hotter(other, package));
        let stated: Vec<_> = peers.flat_map(|(_, other)| &other.theta_ja).filter(|on| !on.theta.is_assumed()).collect();
        if stated.is_empty() {
            continue;
        }
        let highest = greatest(stated.iter().map(|on| on.theta.value.0));
        assert_eq!(package.theta(Board::Unspecified).theta.value.0, highest, "{} {}", part.name, package.name);
        let with_planes =
            greatest(stated.iter().filter(|on| on.board != Board::SingleLayer).map(|on| on.theta.value.0));
        assert!(package.theta_ja.iter().all(|on| on.theta.value.0 >= with_planes), "{} {}", part.name, package.name);
        checked += 1;
    }
    assert!(checked >= 7, "{checked}");
}

#[test]
fn an_assumed_tolerance_is_the_widest_that_any_vendor_gives() {
    type Pick = fn(&Part) -> &Figure<Vec<TolerancePoint>>;
    let parts = parts();
    let picks: [Pick; 2] = [|part| &part.chip_tolerance, |part| &part.channel_tolerance];
    for pick in picks {
        let widest = |part: &Part| greatest(pick(part).value.iter().map(|point| point.tolerance.0));
        let stated = greatest(parts.iter().filter(|part| pick(part).kind == Kind::Stated).map(widest));
        for part in parts.iter().filter(|part| pick(part).is_assumed()) {
            assert!(widest(part) >= stated, "{} is under {stated}", part.name);
        }
    }
}

fn headroom(part: &Part, supply: &Supply, amps: f64) -> f64 {
    Limits { part, vdd: Range::exactly(supply.vdd.value.typ.0), supplies: std::slice::from_ref(supply) }.headroom(amps)
}

#[test]
fn an_assumed_headroom_is_above_every_vendors_knee_where_it_is_not_tested() {
    let parts = parts();
    let supplies = || parts.iter().flat_map(|part| part.supplies.iter().map(move |supply| (part, supply)));
    let margins = || supplies().filter_map(|(part, supply)| Some((part, supply.headroom_margin.as_ref()?)));
    let advised = greatest(margins().filter(|(_, margin)| !margin.is_assumed()).map(|(_, margin)| margin.value.0));
    for (part, margin) in margins().filter(|(_, margin)| margin.is_assumed()) {
        assert!(margin.value.0 >= advised, "{}", part.name);
    }
    for (part, supply) in supplies().filter(|(_, supply)| supply.headroom.is_assumed()) {
        let points = supply.test_conditions.iter().flat_map(|conditions| &conditions.value.points);
        let tested = greatest(points.map(|point| point.current.0));
        for (other, curve) in supplies().filter(|(_, curve)| curve.headroom_margin.is_some()) {
            for amps in curve.headroom.value.iter().map(|point| point.current.0) {
                let applies = amps > tested && amps <= supply.current_max.value.0;
                let is_safe = headroom(part, supply, amps) >= headroom(other, curve, amps) - 1e-9;
                assert!(is_safe || !applies, "{} is under {} at {amps} A", part.name, other.name);
            }
        }
    }
}

#[test]
fn a_time_assumed_for_a_lower_supply_is_slowed_by_the_most_that_any_vendor_shows() {
    let parts = parts();
    // One time of the table, at the lowest supply and at the highest.
    let ends = |part: &Part, index: usize| {
        let time = |timing: &Option<Timing>| timing.as_ref()?.times()[index].2.cloned();
        Some((time(&part.supplies.first()?.timing)?, time(&part.supplies.last()?.timing)?))
    };
    for index in 0..parts.iter().find_map(|part| part.supplies[0].timing.as_ref()).unwrap().times().len() {
        let pairs = || parts.iter().filter_map(|part| Some((part, ends(part, index)?)));
        let stated = pairs().filter(|(_, (low, high))| !low.is_assumed() && high.value.0 > 0.0);
        let slowing = greatest(stated.map(|(_, (low, high))| low.value.0 / high.value.0));
        for (part, (low, high)) in pairs().filter(|(_, (low, high))| low.is_assumed() && !high.is_assumed()) {
            assert!(low.value.0 >= high.value.0 * slowing * 0.999, "{}: {low:?} against {slowing}", part.name);
        }
    }
}

#[test]
fn an_assumed_junction_limit_is_the_lowest_that_any_vendor_gives() {
    let parts = parts();
    let limits = || parts.iter().map(|part| (part, &part.ratings.junction_max));
    for (part, assumed) in limits().filter(|(_, limit)| limit.is_assumed()) {
        let mut stated = limits().filter(|(_, other)| other.kind == Kind::Stated);
        assert!(stated.all(|(_, other)| assumed.value.0 <= other.value.0), "{}", part.name);
    }
}

#[test]
fn outlines_say_how_a_package_mounts() {
    let through_hole: Vec<String> = parts()
        .iter()
        .flat_map(|part| &part.packages)
        .filter(|package| package.is_through_hole())
        .map(|package| package.outline.clone())
        .collect();
    assert!(through_hole.len() >= 7 && through_hole.iter().all(|outline| outline.contains("DIP-")), "{through_hole:?}");
    for package in parts().iter().flat_map(|part| &part.packages) {
        assert_eq!(package.is_through_hole(), package.outline.contains("DIP"), "{}", package.outline);
    }
}
