//! The solver, its fixes and the comparison, each held against a plain evaluation or a plain search.

use std::sync::Arc;

use super::*;
use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::e_series::Series;
use crate::calc::{current, gain};
use crate::design::Evaluation;
use crate::design::advice::compare;
use crate::design::advice::fixes;
use crate::design::advice::lock;
use crate::design::checks::{self, CheckId, Status};
use crate::design::file::edit::{self, Edit};
use crate::design::model::Driver;
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::protocol::register;
use crate::sheet::{self, Block, board};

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
fn a_locked_design_reads_the_same_and_has_nothing_left_to_choose() {
    let mut passed = 0;
    for seed in rounds(400) {
        let random = &mut Rng::with_seed(seed);
        let document = if random.bool() { any_design(random) } else { any_circuit(random) };
        let solved = Evaluation::of(document.clone()).unwrap();
        let locked = after(&document, &lock::edits(&solved));
        let [before, now] = [&solved, &locked].map(|evaluation| &evaluation.drivers[0].point);
        assert_eq!((before.setting.amps, before.junction()), (now.setting.amps, now.junction()), "{document}");
        assert_eq!(register::words(before), register::words(now), "{document}");
        assert!(locked.verdict() <= solved.verdict(), "{document}");
        assert!(now.sized_parts().is_empty() && lock::edits(&locked).is_empty(), "{document}");
        passed += u64::from(solved.verdict() != Status::Fail);
    }
    assert!(passed > rounds(400).end / 5, "{passed}");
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
    let most = driver
        .loads
        .iter()
        .map(|load| load.vled.unwrap().max - f64::from(load.leds) * load.vf.unwrap().min)
        .fold(0.0, f64::max)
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
        for package in driver.package.map_or(driver.packages_on_offer(), |given| vec![given]) {
            for set in &sets {
                let loads = (0..).zip(set).map(|(index, &one)| LoadPoint::of(driver, &setting, index, one).unwrap());
                let point =
                    OperatingPoint::new(Driver { package: Some(package), ..driver.clone() }, setting, loads.collect());
                if passes(&point) && checks::setting_passes(driver, &setting) {
                    fewest = fewest.into_iter().chain([resistors(&point)]).min();
                }
            }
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
        let mut document = design(random, catalogue.find(name).unwrap().0.part(), loads, &["auto".into()]);
        edit::apply(&mut document, &[Edit::new("series", "E48")]);
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let point = &evaluation.drivers[0].point;
        let solved = (passes(point) && checks::setting_passes(&point.driver, &point.setting)).then(|| resistors(point));
        assert_eq!(solved, brute_force(&point.driver), "{document}");
        seen[solved.map_or(0, |count| 1 + usize::from(count > 0))] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 8), "{seen:?}");
}

#[test]
fn every_fix_does_what_it_says_for_the_whole_board() {
    let failures = |evaluation: &Evaluation, index: usize| -> Vec<CheckId> {
        checks::failing(&evaluation.drivers[index].checks).map(|check| check.id).collect()
    };
    let (mut failing, mut corrected) = (0, 0);
    for seed in rounds(200) {
        let random = &mut Rng::with_seed(seed);
        let mut document = if seed % 4 == 0 { any_circuit(random) } else { any_design(random) };
        // A second driver on the same rail, with LEDs that need most of it.
        if let Some(rail) = document["drivers"][0]["vled"]["min"].as_f64() {
            let loads = json!([{"vf": (rail - between(random, 0.7, 1.5)).max(1.0), "channels": 4}]);
            let other =
                json!({"part": "STP16CP05", "current": 0.01, "vled": document["drivers"][0]["vled"], "loads": loads});
            document["drivers"].as_array_mut().unwrap().push(other);
        }
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let offered: Vec<_> = fixes::fixes(&evaluation, 0).into_iter().filter(|fix| !fix.corrects_input).collect();
        failing += u32::from(evaluation.drivers[0].verdict() == Status::Fail);
        corrected += u32::from(!offered.is_empty());
        let says_none_works = evaluation.drivers[0].checks.iter().any(|check| {
            sheet::checks::words(check, &evaluation.drivers[0].point.driver).remedy.contains("No V_LED works")
        });
        for fix in offered {
            let (result, label) = (after(&document, &fix.edits), sheet::fixes::label(&fix, &evaluation, 0));
            let still = failures(&result, 0);
            assert_eq!(still, fix.remaining, "{label}: {document}");
            assert!(still.len() < failures(&evaluation, 0).len(), "{label}: {document}");
            let (old, new) = (&evaluation.design.drivers, &result.design.drivers);
            if old.len() > 1 {
                assert!(
                    failures(&result, 1).iter().all(|id| failures(&evaluation, 1).contains(id)),
                    "{label}: {document}"
                );
                assert!(new[0].vled == new[1].vled || label.contains("on its own"), "{label}: {document}");
            }
            if let Some((old, new)) = old[0]
                .vled
                .zip(new[0].vled)
                .filter(|_| !label.to_lowercase().contains("tighte") && !label.contains("cut-off"))
            {
                assert!(new.max / new.min >= old.max / old.min - 1e-6, "{label}: {document}");
            }
            let is_alone = evaluation.drivers[0].point.rails().len() == 1;
            assert!(
                !(says_none_works && is_alone && label.contains("V_LED") && !label.contains("fewer")),
                "{label}: {document}"
            );
        }
    }
    assert!(failing > 50 && corrected * 10 > failing * 8, "{corrected} of {failing}");
}

#[test]
fn a_white_balance_is_final() {
    let mut changed = 0;
    for seed in rounds(300) {
        let random = &mut Rng::with_seed(seed);
        let part = random.choice(["MBI5039", "TLC5917", "TLC5940", "BL8589"]).unwrap();
        let colour = |share| {
            let brightness =
                json!({"value": between(random, 200.0, 300.0) * f64::from(share), "at": 0.02, "share": share});
            json!({"part": part, "current": between(random, 0.018, 0.03), "vled": 5, "brightness": brightness, "loads": [{"vf": 3}]})
        };
        let drivers = [3, 6, 1].map(colour);
        let document = json!({"series": random.choice(["E24", "E96"]), "drivers": drivers});
        let apply = |evaluation: &Evaluation| {
            board::white_balance(evaluation).unwrap().blocks.into_iter().find_map(|block| match block {
                Block::Apply(action) => Some(action),
                _ => None,
            })
        };
        if let Some(action) = apply(&Evaluation::of(document.clone()).unwrap()) {
            assert_eq!(apply(&after(&document, &action.edits)), None, "{document}");
            changed += 1;
        }
    }
    assert!(changed > rounds(300).end * 9 / 10, "{changed}");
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
            assert!((point.junction().unwrap() - shown.junction().unwrap()).abs() < 1e-3, "{document}");
            let leds = |driver: &Driver| driver.chips * driver.channels() * driver.scan;
            assert!(leds(&point.driver) >= leds(&present.driver), "{document}");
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
        let own = earlier.design.catalogue.find(&earlier.drivers[0].point.driver.part.name).unwrap().0.file().unwrap();
        let index = random.usize(..3);
        let edits = [
            Edit::new(format!("drivers[{index}].duty"), 0.3),
            Edit::new(format!("drivers[{index}]"), Value::Null),
            Edit::new("drivers[3]", document["drivers"][index].clone()),
            Edit::new("ambient", Value::Null),
            Edit::new("series", "E24"),
            Edit::new("parts[0]", serde_json::from_str::<Value>(own).unwrap()),
        ];
        edit::apply(&mut document, &[random.choice(edits).unwrap()]);
        let both = [Some(&earlier), None].map(|from| Evaluation::after(from, document.clone().into()).unwrap());
        assert!(format!("{:?}", both[0].drivers) == format!("{:?}", both[1].drivers), "{document}");
        reused += both[0].drivers.iter().zip(&earlier.drivers).filter(|(new, old)| Arc::ptr_eq(new, old)).count();
    }
    assert!(reused > 30, "{reused}");
}
