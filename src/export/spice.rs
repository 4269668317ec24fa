//! A SPICE netlist: one group of each load at its corners, which the simulator solves for V_DS, current and heat.

use crate::calc::corner::{Corner, SAG_PER_FOLD};
use crate::calc::pin::{Circuit, CornerKind};
use crate::design::model::Missing;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::show::{self, one_line};

/// kT/q at SPICE's default 27 °C.
const THERMAL_VOLTS: f64 = 0.025865;
/// Stands in for a sink with no knee, which a simulator cannot solve.
const SHARPEST_KNEE: f64 = 1e-3;

/// The inputs at one corner. No solved voltage or current goes into the netlist.
struct NamedCorner {
    name: &'static str,
    corner: Corner,
    /// Of one resistor.
    ohms: f64,
}

fn corners(load: &LoadPoint) -> [NamedCorner; 6] {
    let ohms = load.circuit.ohms();
    [
        NamedCorner { name: "nom", corner: load.corner(CornerKind::Nominal), ohms: ohms.typ },
        NamedCorner { name: "low", corner: load.corner(CornerKind::Low), ohms: ohms.max },
        NamedCorner { name: "high", corner: load.corner(CornerKind::High), ohms: ohms.min },
        NamedCorner { name: "dim", corner: load.dimmest(), ohms: ohms.max },
        NamedCorner { name: "bright", corner: load.brightest(), ohms: ohms.min },
        NamedCorner { name: "hot", corner: load.hottest().corner, ohms: ohms.min },
    ]
}

fn number(value: f64) -> String {
    show::significant(value, 7)
}

/// `joined` outputs, and the `parallel` strings on them.
fn group(id: &str, circuit: &Circuit, named: &NamedCorner) -> Vec<String> {
    let (corner, joined, strings) = (named.corner, f64::from(circuit.joined), circuit.parallel);
    let mut lines = vec![
        format!("Vled_{id} rail_{id} 0 {}", number(corner.vled)),
        format!("Vswitch_{id} rail_{id} row_{id} {}", number(corner.vswitch)),
    ];
    if named.ohms == 0.0 {
        lines.push(format!("Vdrop_{id} row_{id} anode_{id} {}", number(corner.fixed_drop)));
    } else if circuit.is_shared() {
        lines.push(format!("Rdrop_{id} row_{id} anode_{id} {}", number(named.ohms)));
        // The other lit groups draw in step with this one.
        lines
            .push(format!("Fothers_{id} anode_{id} 0 Vsense_{id} {}", number(corner.ohms / named.ohms / joined - 1.0)));
    } else {
        lines.push(format!("Rdrop_{id} row_{id} anode_{id} {} m={strings}", number(named.ohms)));
    }
    if corner.holds_vf {
        lines.push(format!("Vstring_{id} anode_{id} vds_{id} {}", number(corner.string_volts)));
    } else {
        let saturation = corner.set_amps * circuit.string_share() * (-1.0 / SAG_PER_FOLD).exp();
        let ideality = corner.string_volts * SAG_PER_FOLD / THERMAL_VOLTS;
        lines.push(format!("Dled_{id} anode_{id} vds_{id} led_{id} m={strings}"));
        lines.push(format!(".model led_{id} D(IS={}n N={})", number(saturation * 1e9), number(ideality)));
    }
    let (amps, knee) = (number(corner.set_amps * joined), number(corner.knee.max(SHARPEST_KNEE)));
    lines.push(format!("Vsense_{id} vds_{id} sink_{id} 0"));
    lines.push(format!("Bsink_{id} sink_{id} 0 I={amps}*min(1,max(0,V(sink_{id})/{knee}))"));
    lines
}

pub fn netlist(design_name: &str, point: &OperatingPoint) -> String {
    let driver = &point.driver;
    // ngspice joins a line that ends in two backslashes to the next one.
    let name = |text: &str| format!("\"{}\"", one_line(text).replace('\\', "/"));
    let mut lines = vec![
        format!("* ledsink: {} in {}, one load of each kind on {}", name(&driver.name), name(design_name), driver.part.name),
        "* Corners: nom; low and high (V_DS); dim and bright (current); hot (heat in the chip). Run: ngspice -b FILE".into(),
        "* A string is one diode fitted to V_F at the corner's set current, or a fixed V_F where a resistor sets the current.".into(),
        "* A zener or diodes are a fixed voltage. The sink is a current source, and under its knee a resistor.".into(),
        String::new(),
        format!("Vdd vdd 0 {}", number(driver.vdd.max)),
        format!("Idd vdd 0 {}", number(driver.idd(point.setting.bias_amps))),
    ];
    let (mut probes, mut watts) = (Vec::new(), vec!["0".to_owned()]);
    for (index, load) in driver.loads.iter().enumerate() {
        let Some(solved) = point.load(index) else {
            let missing: Vec<&str> = load.missing().map(Missing::name).collect();
            lines.push(format!("\n* {} is left out: it lacks {}", name(&load.name), missing.join(", ")));
            continue;
        };
        for named in corners(solved) {
            let id = format!("{}{}", named.name, index + 1);
            lines.push(format!("\n* {}, {}", name(&load.name), named.name));
            lines.extend(group(&id, &solved.circuit, &named));
            probes
                .push(format!("let amps_{id} = i(vsense_{id})/{}\nprint v(vds_{id})\nprint amps_{id}", load.parallel));
        }
        watts.push(format!("{1}*v(vds_hot{0})*i(vsense_hot{0})", index + 1, solved.hottest().lit / load.joined));
    }
    lines.push("\n.op\n.control\nrun".into());
    lines.extend(probes);
    if driver.is_complete() {
        lines.push(format!(
            "let chip_watts = -v(vdd)*i(vdd) + {}*({})",
            number(point.heat.on_share()),
            watts.join(" + ")
        ));
        lines.push("print chip_watts".into());
    }
    lines.join("\n") + "\n.endc\n.end\n"
}
