//! A SPICE netlist: one channel of each load at four corners, which the simulator solves for V_DS and dissipation.

use crate::calc::pin::Circuit;
use crate::design::operating::OperatingPoint;
use crate::units::show::{self, one_line};

/// kT/q at SPICE's default 27 °C.
const THERMAL_VOLTS: f64 = 0.025865;
/// The LED's diode law puts V_F this many thermal slopes above its saturation current, about as real LEDs do.
const E_FOLDS: f64 = 20.0;

/// The inputs at one corner. No result of the calculator goes into the netlist.
struct Corner {
    name: &'static str,
    vled: f64,
    vswitch: f64,
    vf: f64,
    fixed_drop: f64,
    ohms: f64,
    amps: f64,
    /// What the other lit channels add to a shared resistor.
    other_amps: f64,
}

fn corners(point: &OperatingPoint, index: usize) -> [Corner; 4] {
    let (load, setting) = (&point.loads[index], &point.setting);
    let (circuit, band, hottest) = (load.circuit, setting.swing, load.circuit.hottest(load.band));
    let Circuit { vled, vswitch, vf, .. } = circuit;
    let (fixed, ohms) = (circuit.fixed_drop(), circuit.ohms());
    let others = |total: f64, own: f64| if circuit.is_shared() { total - own } else { 0.0 };
    let high = |name, amps, other_amps| Corner {
        name,
        vled: vled.max,
        vswitch: vswitch.min,
        vf: vf.min,
        fixed_drop: fixed.min,
        ohms: ohms.min,
        amps,
        other_amps,
    };
    [
        Corner {
            name: "nom",
            vled: vled.typ,
            vswitch: vswitch.typ,
            vf: vf.typ,
            fixed_drop: fixed.typ,
            ohms: ohms.typ,
            amps: setting.amps,
            other_amps: others(f64::from(circuit.channels) * setting.amps, setting.amps),
        },
        Corner {
            name: "low",
            vled: vled.min,
            vswitch: vswitch.max,
            vf: vf.max,
            fixed_drop: fixed.max,
            ohms: ohms.max,
            amps: band.max,
            other_amps: others(circuit.dropper_amps(band), band.max),
        },
        high("high", band.min, 0.0),
        high("hot", hottest.amps, others(f64::from(hottest.lit) * hottest.amps, hottest.amps)),
    ]
}

fn channel(id: &str, corner: &Corner, leds: u32, headroom: f64) -> String {
    let number = |value: f64| show::significant(value, 7);
    let dropper = if corner.ohms > 0.0 {
        format!("Rdrop_{id} row_{id} anode_{id} {}", number(corner.ohms))
    } else {
        format!("Vdrop_{id} row_{id} anode_{id} {}", number(corner.fixed_drop))
    };
    let others = (corner.other_amps > 0.0).then(|| format!("Iothers_{id} anode_{id} 0 {}", number(corner.other_amps)));
    let lines = [
        format!("Vled_{id} rail_{id} 0 {}", number(corner.vled)),
        format!("Vswitch_{id} rail_{id} row_{id} {}", number(corner.vswitch)),
        dropper,
        format!("Dled_{id} anode_{id} vds_{id} led_{id}"),
        format!(
            ".model led_{id} D(IS={}n N={})",
            number(corner.amps * (-E_FOLDS).exp() * 1e9),
            number(f64::from(leds) * corner.vf / (E_FOLDS * THERMAL_VOLTS))
        ),
        format!("Vsense_{id} vds_{id} sink_{id} 0"),
        format!("Bsink_{id} sink_{id} 0 I={}*tanh(4*V(sink_{id})/{})", number(corner.amps), number(headroom.max(0.01))),
    ];
    lines.into_iter().chain(others).map(|line| line + "\n").collect()
}

pub fn netlist(design_name: &str, point: &OperatingPoint) -> String {
    let driver = &point.driver;
    // ngspice joins a line that ends in two backslashes to the next one.
    let name = |text: &str| format!("\"{}\"", one_line(text).replace('\\', "/"));
    let mut text = format!(
        "* ledsink: {} in {}, one channel of {}\n\
         * Corners: nom, low (least V_DS), high (most V_DS), hot (most heat in the chip).\n\
         * The LED string is one diode fitted to V_F at each corner's current. A zener or diode dropper is a\n\
         * fixed voltage, and the sink a current source that collapses under its headroom. Run: ngspice -b FILE\n",
        name(&driver.name),
        name(design_name),
        driver.part.name
    );
    let (mut probes, mut watts) = (String::new(), Vec::new());
    for (index, (load, at)) in point.each_load().enumerate() {
        for corner in corners(point, index) {
            let id = format!("{}{}", corner.name, index + 1);
            text += &format!(
                "\n* {}, {}\n{}",
                name(&load.name),
                corner.name,
                channel(&id, &corner, load.leds, point.headroom)
            );
            probes += &format!("print v(vds_{id})\n");
        }
        watts.push(format!("{1}*v(vds_hot{0})*i(vsense_hot{0})", index + 1, at.circuit.hottest(at.band).lit));
    }
    let [vdd, idd, duty] =
        [driver.vdd.max, driver.idd(point.setting.bias_amps), driver.duty].map(|value| show::significant(value, 7));
    text + &format!(
        "\n.op\n.control\nrun\n{probes}let chip_watts = {vdd}*{idd} + {duty}*({})\nprint chip_watts\n.endc\n.end\n",
        watts.join(" + ")
    )
}
