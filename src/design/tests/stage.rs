//! Output stages that no built-in design reaches yet.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::design::model::Design;
use crate::design::model::stage::Regulation;
use crate::design::{CheckedDriver, Evaluation};
use crate::parts::{Catalogue, Feed, Side};
use crate::sheet;
use crate::units::Range;

/// The MAX7219's Table 11 gives 20 mA at 28.0 kΩ for 2 V LEDs. For 3.5 V ones it gives 20 mA at 22.6 kΩ and 10 mA at
/// 51.2 kΩ, between which 28.0 kΩ is 16.68 mA on log-log axes.
#[test]
fn loads_with_laws_of_their_own_get_currents_of_their_own() {
    let loads = json!([{"vf": 2.0, "channels": 4}, {"vf": 3.5, "channels": 4}]);
    let document = json!({"drivers": [{"part": "MAX7219", "rext": "28k", "vdd": 5.5, "loads": loads}]});
    let mut design = Design::read(&document).unwrap();
    let mut driver = design.drivers.remove(0);
    let part = design.catalogue.find("MAX7219").unwrap().0.part();
    driver.stage.regulation = Regulation::ByVf([2.0, 3.5].map(|vf| Arc::new(part.at_vf(Range::exactly(vf)))).into());

    let point = CheckedDriver::of(&driver).point;
    for (load, milliamps) in point.loads.iter().zip([20.0, 16.68]) {
        assert!((load.amps().typ * 1e3 - milliamps).abs() < 0.01, "{:?}", load.amps());
    }
    assert!(point.loads[0].set.headroom > point.loads[1].set.headroom);
    let by_hand = 4.0 * 20e-3 * (5.5 - 2.0) + 4.0 * 16.68e-3 * (5.5 - 3.5);
    assert!((point.nominal_heat().sinks - by_hand).abs() < 1e-3);
}

/// The voltage that a column and a row switch need together is the same whichever of them is on top.
#[test]
fn every_matrix_part_can_have_columns_that_sink() {
    let mut matrices = 0;
    for entry in Catalogue::with(Vec::new()).entries.iter().filter(|entry| entry.part().scans_itself()) {
        let mut file: Value = serde_json::from_str(entry.file().unwrap()).unwrap();
        let design = |file: &Value| {
            let driver = json!({"part": entry.name(), "current": "20 mA", "loads": [{"vf": "2..2.2 V"}]});
            Evaluation::of(json!({"parts": [file], "drivers": [driver]})).unwrap()
        };
        let sourcing = design(&file);
        file["matrix"]["columns"] = json!({"value": "sink", "source": "for this test", "kind": "assumed"});
        let sinking = design(&file);

        let stage = &sinking.design.drivers[0].stage;
        assert_eq!((stage.side, stage.feed), (Side::Sink, Feed::Vdd));
        assert_eq!(sinking.drivers[0].point.junction(), sourcing.drivers[0].point.junction());
        let words = |evaluation: &Evaluation| {
            format!("{:?} {:?}", sheet::summary::checks(&evaluation.drivers[0]), sheet::driver(evaluation, 0))
        };
        for phrase in ["the {} and the row switch have", "across the {} and the row's switch", "The {} at "] {
            let [source, sink] = ["source", "sink"].map(|noun| phrase.replace("{}", noun));
            assert!(words(&sourcing).contains(&source) && !words(&sourcing).contains(&sink), "{source}");
            assert!(words(&sinking).contains(&sink) && !words(&sinking).contains(&source), "{sink}");
        }
        matrices += 1;
    }
    assert!(matrices >= 4);
}
