use super::*;

fn chart(spacing: Spacing, series: Vec<Series>) -> Chart {
    Chart {
        id: "test",
        title: "Test".into(),
        x: Axis { name: "x", unit: "V", spacing },
        y: Axis::linear("y", "mA"),
        series,
    }
}

#[test]
fn the_pointer_reads_between_points() {
    let line = Series::curve("line", Shape::Line, Ink::Nth(0), &[0.0, 4.0], &|x| 10.0 * x);
    let band = Series::spans("band", Shape::Band, Ink::Good, vec![[0.0, 1.0, 3.0], [4.0, 5.0, 7.0]]);
    let chart = chart(Spacing::Linear, vec![line, band]);
    assert_eq!(chart.readout(1.0), ["x 1 V", "line: 10 mA", "band: 2 to 4 mA"]);
    // The data spans 56..384 of 400 pixels, so a quarter of the way is at 138.
    assert_eq!(Frame::new(&chart, 400.0, 200.0).x_at(138.0), Some(1.0));
}

#[test]
fn any_numbers_give_a_finite_drawing() {
    let odd = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -0.0, -5.0, 1.0, 1.0 + 1e-15, 1e-300, 1e14, 1e300];
    let shapes = [Shape::Line, Shape::Dashed, Shape::Dots, Shape::Band, Shape::Bars, Shape::Marker, Shape::Window];
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..1500 {
        let points = (0..random.usize(..4)).map(|_| [(); 3].map(|()| random.choice(odd).unwrap())).collect();
        let series = Series::spans("odd", shapes[round % 7], Ink::Text, points);
        let chart = chart([Spacing::Linear, Spacing::Log, Spacing::Whole][round % 3], vec![series]);
        let drawing = svg(&chart, 400, 240);
        assert!(drawing.ends_with("</svg>\n") && drawing.len() < 40_000, "{chart:?}");
        assert!(!drawing.contains("NaN") && !drawing.contains("inf"), "{chart:?}");
    }
}
