use leptos::prelude::*;

#[component]
pub fn Help() -> impl IntoView {
    view! {
        <div class="prose" tabindex="0">
            <h3>"Size the resistor"</h3>
            <p>
                "Pick a part and type the target current. R"<sub>"ext"</sub>" is the nearest standard value; "
                "the Current section lists its neighbours and the best pairs. For a board that exists, type its R"
                <sub>"ext"</sub>": with a target current the gain code is chosen, and without one you get the "
                "current at the default gain."
            </p>
            <h3>"Choose the package"</h3>
            <p>
                "Give V"<sub>"LED"</sub>" and V"<sub>"F"</sub>" with their limits, the duty and the ambient "
                "temperature. The Thermal section then shows T"<sub>"J"</sub>" and the highest duty for every package. "
                "A single value claims that there is no spread."
            </p>
            <h3>"Get the bytes"</h3>
            <p>"Firmware has the init bytes, their timing, and a driver in C, Arduino, Rust or MicroPython."</p>
            <h3>"Before you order"</h3>
            <p>
                "Give your board's size under Your circuit board: a crowded two-layer board runs far hotter than the "
                "vendor's. Lock then writes every choice into the design, and Report has the bill of materials."
            </p>
            <h3>"Reading the results"</h3>
            <ul>
                <li>"Click a result to see its formula, its corner and its datasheet page."</li>
                <li>"An amber " <mark>"assumed"</mark> " mark names a figure that no datasheet states."</li>
                <li>"When a check fails, each of the fixes under it is one click, and has been verified."</li>
                <li>"Nothing here has been tried on hardware."</li>
            </ul>
            <h3>"Typing"</h3>
            <dl>
                <dt><code>"4.7..5.3"</code> ", " <code>"5 V ±5 %"</code></dt>
                <dd>"A range. The min/max link gives it three boxes instead."</dd>
                <dt><code>"4k7"</code> ", " <code>"0.02 A"</code></dt>
                <dd>"Prefixes and units are understood."</dd>
                <dt><code>"619 + 82.5"</code> ", " <code>"715 || 37k4"</code> ", " <code>"1k2 + 0..5k"</code></dt>
                <dd>"R"<sub>"ext"</sub>" as a pair in series or in parallel, or with a trimmer"</dd>
                <dt><kbd>"↑"</kbd> " " <kbd>"↓"</kbd></dt>
                <dd>"The next standard resistor, the next gain step, or a round step"</dd>
                <dt><kbd>"Ctrl+Z"</kbd> " " <kbd>"Ctrl+Y"</kbd> " " <kbd>"Ctrl+S"</kbd></dt>
                <dd>"Undo, redo, and save a file"</dd>
            </dl>
            <h3>"Your work"</h3>
            <p>
                "Every change is saved in this browser, and nothing is sent anywhere. "
                "Share copies a link that holds the whole design, and opens at the section that you last jumped to."
            </p>
        </div>
    }
}
