//! The solver, its fixes and the comparison, each held against a plain evaluation or a plain search.

use std::sync::Arc;

use super::*;
use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::e_series::Series;
use crate::calc::{current, gain};
use crate::design::Evaluation;
use crate::design::advice::compare;
use crate::design::advice::fixes;
use crate::design::checks::{self, Status};
use crate::design::file::edit::{self, Edit};
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;

fn passes(point: &OperatingPoint) -> bool {
    checks::verdict(&checks::statuses(point)) != Status::Fail
}

fn resistors(point: &OperatingPoint) -> u32 {
    point.loads.iter().filter(|load| load.circuit.dropper.is_some()).map(|load| load.circuit.channels).sum()
}

fn after(document: &Value, edits: &[Edit]) -> Evaluation {
    let mut document = document.clone();
    edit::apply(&mut document, edits);
    Evaluation::of(document.clone()).unwrap_or_else(|faults| panic!("{faults:?} in {document}"))
}

#[test]
fn a_solved_design_passes_with_its_choices_written_in() {
    let mut passed = 0;
    for seed in rounds(500) {
        let document = any_design(&mut Rng::with_seed(seed));
        let solved = Evaluation::of(document.clone()).unwrap();
        let point = &solved.drivers[0].point;
        if solved.verdict() == Status::Fail {
            continue;
        }
        let mut edits = vec![
            Edit::driver(0, "rext", point.setting.rext),
            Edit::driver(0, "current", Value::Null),
            Edit::driver(0, "gain_code", point.setting.code),
            Edit::driver(0, "package", point.driver.part.packages[point.package].name.clone()),
            Edit::driver(0, "threshold_code", point.threshold_code()),
        ];
        for (index, load) in point.loads.iter().enumerate() {
            let drop = load.circuit.dropper.map_or("none".into(), |dropper| json!({dropper.kind.key(): dropper.value}));
            edits.push(Edit::driver(0, &format!("loads[{index}].drop"), drop));
        }
        let given = after(&document, &edits);
        assert!(given.verdict() != Status::Fail && given.drivers[0].point.junction() == point.junction(), "{document}");
        passed += 1;
    }
    assert!(passed > rounds(500).end / 4, "{passed}");
}

/// The fewest drop resistors of any passing design, trying every R_ext, gain code, dropper and package.
fn brute_force(driver: &Driver) -> Option<u32> {
    let (part, wanted) = (&driver.part, driver.current.unwrap());
    let error = |rext, code| (current::amps(part, Some(rext), gain::headline(part, code)) / wanted - 1.0).abs();
    let values = driver.board.series.between(10.0, 1e5);
    let accepted = values.iter().map(|&rext| error(rext, None)).fold(1.0, f64::min).max(0.01) + 1e-9;
    let codes = [None].into_iter().chain((0..part.gain().map_or(0, |law| law.code_count())).map(Some));
    let settings = codes
        .flat_map(|code| values.iter().map(move |&rext| (rext, code)))
        .filter(|&(rext, code)| error(rext, code) <= accepted);
    // Beyond this value a resistor alone would take all the voltage that the LEDs leave.
    let most = driver.loads.iter().map(|load| driver.vled.max - f64::from(load.leds) * load.vf.min).fold(0.0, f64::max)
        / wanted;
    let singles: Vec<Option<Dropper>> = [None]
        .into_iter()
        .chain(Series::E24.between(1.0, most).iter().map(|&ohms| Some(DropKind::Resistor.of(ohms))))
        .collect();
    let sets = driver.loads.iter().fold(vec![Vec::new()], |sets: Vec<Vec<_>>, _| {
        sets.iter().flat_map(|set| singles.iter().map(|&one| [&set[..], &[one]].concat())).collect()
    });
    let mut fewest = None;
    for (rext, code) in settings {
        let setting = CurrentSetting::new(driver, Some(rext), code);
        for package in (0..part.packages.len()).filter(|&index| driver.package.is_none_or(|given| given == index)) {
            let points = sets
                .iter()
                .map(|set| OperatingPoint::new(Driver { package: Some(package), ..driver.clone() }, setting, set));
            fewest = points.filter(passes).map(|point| resistors(&point)).chain(fewest).min();
        }
    }
    fewest
}

#[test]
fn the_solver_agrees_with_a_brute_force_search() {
    let catalogue = Catalogue::with(Vec::new());
    // Nothing works, no dropper is needed, droppers are needed.
    let mut seen = [0; 3];
    for seed in rounds(90) {
        let random = &mut Rng::with_seed(seed);
        let (name, loads) =
            [("MBI5039", 1), ("BL8589", 2), ("MBI5039", 1), ("TLC5927", 1), ("LP135", 1), ("CS8819", 2)]
                [seed as usize % 6];
        let mut document = design(random, &catalogue.find(name).unwrap().0.part, loads, &["auto".into()]);
        // Left undecided, detection is a preference that outranks the count of parts.
        let detection = document["drivers"][0]["detection"].as_str().unwrap_or("off").to_owned();
        edit::apply(&mut document, &[Edit::driver(0, "detection", detection), Edit::new("series", "E48")]);
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let point = &evaluation.drivers[0].point;
        let solved = passes(point).then(|| resistors(point));
        assert_eq!(solved, brute_force(&point.driver), "{document}");
        seen[solved.map_or(0, |count| 1 + usize::from(count > 0))] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 8), "{seen:?}");
}

#[test]
fn every_fix_does_what_it_says() {
    let (mut failing, mut mended) = (0, 0);
    for seed in rounds(250) {
        let document = any_design(&mut Rng::with_seed(seed));
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let offered = fixes::fixes(&evaluation, 0);
        failing += u32::from(evaluation.verdict() == Status::Fail);
        mended += u32::from(!offered.is_empty());
        for fix in offered {
            let result = after(&document, &fix.action.edits);
            let still: Vec<&str> = checks::failing(&result.drivers[0].checks).map(|check| check.subject.id).collect();
            assert_eq!(
                still,
                fix.remaining.iter().map(|subject| subject.id).collect::<Vec<_>>(),
                "{}: {document}",
                fix.action.label
            );
            assert!(still.len() < checks::failing(&evaluation.drivers[0].checks).count());
        }
    }
    assert!(failing > 50 && mended * 10 > failing * 8, "{mended} of {failing}");
}

#[test]
fn swapping_gives_the_design_that_the_comparison_showed() {
    for seed in rounds(12) {
        let document = any_design(&mut Rng::with_seed(seed));
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let present = &evaluation.drivers[0].point;
        let rows = compare::compare(present, &evaluation.design.catalogue);
        for (shown, checks) in rows.iter().filter_map(|row| row.result.as_ref().ok()) {
            let swapped = after(&document, &compare::swap_edits(present, shown, 0));
            let point = &swapped.drivers[0].point;
            assert_eq!(
                (swapped.verdict(), point.setting.rext),
                (checks::verdict(checks), shown.setting.rext),
                "{document}"
            );
            assert!((point.junction() - shown.junction()).abs() < 1e-3, "{document}");
            assert!(point.driver.chips * point.driver.channels() >= present.driver.chips * present.driver.channels());
        }
    }
}

#[test]
fn an_evaluation_that_reuses_an_earlier_one_equals_a_fresh_one() {
    let (mut random, mut reused) = (Rng::with_seed(31), 0);
    for _ in rounds(60) {
        let mut document = any_design(&mut random);
        let others = [any_design(&mut random), any_design(&mut random)];
        document["drivers"].as_array_mut().unwrap().extend(others.map(|other| other["drivers"][0].clone()));
        let earlier = Evaluation::of(document.clone()).unwrap();
        let own = earlier.design.catalogue.find(&earlier.drivers[0].point.driver.part.name).unwrap().0.file.unwrap();
        let index = random.usize(..3);
        let edits = [
            Edit::driver(index, "duty", 0.3),
            Edit::new(format!("drivers[{index}]"), Value::Null),
            Edit::new("drivers[3]", document["drivers"][index].clone()),
            Edit::new("ambient", Value::Null),
            Edit::new("series", "E24"),
            Edit::new("parts[0]", serde_json::from_str::<Value>(own).unwrap()),
        ];
        edit::apply(&mut document, &[random.choice(edits).unwrap()]);
        let mut both = [Some(&earlier), None].map(|from| Evaluation::after(from, document.clone().into()).unwrap());
        assert!(format!("{:?}", both[0].drivers) == format!("{:?}", both[1].drivers), "{document}");
        reused += both[0].drivers.iter().zip(&earlier.drivers).filter(|(new, old)| Arc::ptr_eq(new, old)).count();
        // A comparison finds the present part in the catalogue by its address, own parts too.
        both[0] = Evaluation::after(Some(&both[0]), document.into()).unwrap();
        let listed = |part| both[0].design.catalogue.entries.iter().any(|entry| Arc::ptr_eq(&entry.part, part));
        assert!(both[0].drivers.iter().all(|outcome| listed(&outcome.point.driver.part)));
    }
    assert!(reused > 30, "{reused}");
}
