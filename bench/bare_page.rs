//! The floor for keystroke latency: a Leptos page with one field and one plotters chart.

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    eprintln!("This is a page; scripts/bench builds it for the browser.");
}

#[cfg(target_arch = "wasm32")]
fn main() {
    use leptos::prelude::*;
    use plotters::prelude::*;

    fn draw(milliamps: f64) -> Option<()> {
        let area = plotters_canvas::CanvasBackend::new("chart")?.into_drawing_area();
        area.fill(&WHITE).ok()?;
        let mut builder = ChartBuilder::on(&area);
        let mut chart =
            builder.set_left_and_bottom_label_area_size(40).build_cartesian_2d(150.0..1800.0, 0.0..100.0).ok()?;
        chart.configure_mesh().x_desc("R_ext").y_desc("mA").draw().ok()?;
        let curve: Vec<(f64, f64)> =
            (4..44).map(|step| f64::from(step) * 40.0).map(|ohms| (ohms, 14030.0 / ohms)).collect();
        chart.draw_series([PathElement::new(curve, BLUE)]).ok()?;
        chart.draw_series([Circle::new((14030.0 / milliamps, milliamps), 5, BLACK)]).ok().map(drop)
    }

    mount_to_body(|| {
        let text = RwSignal::new(String::from("20"));
        let milliamps = move || text.get().parse().unwrap_or(20.0);
        Effect::new(move || draw(milliamps()).unwrap_or_default());
        view! {
            <input id="drivers[0].current" on:input=move |event| text.set(event_target_value(&event)) />
            <p>{move || format!("{:.1} Ω", 14030.0 / milliamps())}</p>
            <canvas id="chart" width="480" height="240"></canvas>
        }
    });
}
