//! Boards as short lists of components, written out in each format, and a way to review them.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

pub const SOIC16: &str = "Package_SO:SOIC-16_3.9x9.9mm_P1.27mm";
pub const RESISTOR: &str = "Resistor_SMD:R_0603_1608Metric";
pub const LED: &str = "LED_SMD:LED_0603_1608Metric";
pub const HEADER: &str = "Connector_PinHeader_2.54mm:PinHeader_1x06_P2.54mm_Vertical";

#[derive(Clone)]
struct Component {
    reference: String,
    value: String,
    footprint: String,
    /// From pad 1 on; `-` is no net.
    nets: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Board(Vec<Component>);

impl Board {
    /// `nets` are those of pad 1, pad 2 and so on, between spaces. It replaces a component of the same reference.
    pub fn with(self, reference: &str, value: &str, footprint: &str, nets: &str) -> Board {
        let mut board = self.without(reference);
        let nets = nets.split_whitespace().map(String::from).collect();
        board.0.push(Component { reference: reference.into(), value: value.into(), footprint: footprint.into(), nets });
        board
    }

    pub fn without(mut self, reference: &str) -> Board {
        self.0.retain(|component| component.reference != reference);
        self
    }

    pub fn resistor(self, reference: &str, value: &str, nets: &str) -> Board {
        self.with(reference, value, RESISTOR, nets)
    }

    pub fn led(self, reference: &str, nets: &str) -> Board {
        self.with(reference, "LED", LED, nets)
    }

    fn component(&mut self, reference: &str) -> &mut Component {
        self.0.iter_mut().find(|component| component.reference == reference).unwrap()
    }

    pub fn wire(mut self, reference: &str, pad: usize, net: &str) -> Board {
        self.component(reference).nets[pad - 1] = net.into();
        self
    }

    pub fn valued(mut self, reference: &str, value: &str) -> Board {
        self.component(reference).value = value.into();
        self
    }

    pub fn on_footprint(mut self, reference: &str, footprint: &str) -> Board {
        self.component(reference).footprint = footprint.into();
        self
    }

    pub fn renamed(mut self, net: &str, name: &str) -> Board {
        self.0
            .iter_mut()
            .flat_map(|component| &mut component.nets)
            .filter(|one| *one == net)
            .for_each(|one| *one = name.into());
        self
    }

    /// A header that brings power and signals, and a capacitor.
    pub fn powered() -> Board {
        let board = Board::default().with("J1", "IN", HEADER, "+5V GND DATA CLK LE OE");
        board.with("C1", "100n", "Capacitor_SMD:C_0603_1608Metric", "+5V GND")
    }

    /// Adds the TLC5916 `U<n>`, whose outputs are `O<n>_0` and on, with `R<n>` of 1 kΩ.
    pub fn tlc5916(self, n: u32, input: &str) -> Board {
        let outputs: String = (0..8).map(|output| format!("O{n}_{output} ")).collect();
        let nets = format!("GND {input} CLK LE {outputs} OE SDO{n} REXT{n} +5V");
        self.with(&format!("U{n}"), "TLC5916", SOIC16, &nets).resistor(&format!("R{n}"), "1k", &format!("REXT{n} GND"))
    }

    /// One chip, with nothing on its outputs.
    pub fn bare() -> Board {
        Board::powered().tlc5916(1, "DATA")
    }

    /// One chip, with `D1` to `D8` on +5V.
    pub fn sound() -> Board {
        (0..8).fold(Board::bare(), |board, output| board.led(&format!("D{}", output + 1), &format!("O1_{output} +5V")))
    }

    fn nets(&self) -> BTreeMap<&str, Vec<(&str, usize)>> {
        let mut nets: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for component in &self.0 {
            for (index, net) in component.nets.iter().enumerate().filter(|(_, net)| *net != "-") {
                nets.entry(net).or_default().push((&*component.reference, index + 1));
            }
        }
        nets
    }

    fn each(&self, write: impl Fn(usize, &Component) -> String) -> String {
        self.0.iter().enumerate().map(|(index, component)| write(index, component)).collect()
    }

    fn each_net(&self, node: impl Fn(&str, usize) -> String, net: impl Fn(&str, String) -> String) -> String {
        let nodes = |pads: Vec<(&str, usize)>| pads.into_iter().map(|(reference, pad)| node(reference, pad)).collect();
        self.nets().into_iter().map(|(name, pads)| net(name, nodes(pads))).collect()
    }

    /// As KiCad 10 writes it.
    pub fn layout(&self) -> String {
        let footprints = self.each(|_, Component { reference, value, footprint, nets }| {
            let net = |net: &str| if net == "-" { String::new() } else { format!("(net {net:?})") };
            let pads: String = nets.iter().zip(1..).map(|(name, pad)| format!("(pad \"{pad}\" smd rect {})", net(name))).collect();
            format!("(footprint {footprint:?} (property \"Reference\" {reference:?}) (property \"Value\" {value:?}) {pads})\n")
        });
        format!("(kicad_pcb (version 20260206)\n{footprints})\n")
    }

    /// A label on every pin stands for the wires.
    pub fn schematic(&self) -> String {
        let library = self.each(|index, component| {
            let pin = |pad| format!("(pin passive line (at 0 -{pad} 0) (name \"~\") (number \"{pad}\"))");
            format!(
                "(symbol \"own:S{index}\" (symbol \"S{index}_1_1\" {}))",
                (1..=component.nets.len()).map(pin).collect::<String>()
            )
        });
        let symbols = self.each(|x, Component { reference, value, footprint, nets }| {
            let labels = nets
                .iter()
                .zip(1..)
                .filter(|(net, _)| *net != "-")
                .map(|(net, y)| format!("(label {net:?} (at {x} {y} 0))"));
            format!(
                "(symbol (lib_id \"own:S{x}\") (at {x} 0 0) (unit 1) (property \"Reference\" {reference:?}) \
                 (property \"Value\" {value:?}) (property \"Footprint\" {footprint:?}))\n{}\n",
                labels.collect::<String>()
            )
        });
        format!("(kicad_sch (version 20250114) (lib_symbols {library})\n{symbols})\n")
    }

    pub fn netlist(&self) -> String {
        let components = self.each(|_, one| {
            format!("(comp (ref {:?}) (value {:?}) (footprint {:?}))\n", one.reference, one.value, one.footprint)
        });
        let nets = self.each_net(
            |part, pad| format!("(node (ref {part:?}) (pin {pad}))"),
            |name, nodes| format!("(net (name {name:?}) {nodes})\n"),
        );
        format!("(export (version \"E\") (components {components}) (nets {nets}))\n")
    }

    pub fn xml_netlist(&self) -> String {
        let components = self.each(|_, one| {
            format!(
                "<comp ref={:?}><value>{}</value><footprint>{}</footprint></comp>\n",
                one.reference, one.value, one.footprint
            )
        });
        let nets = self.each_net(
            |part, pad| format!("<node ref={part:?} pin=\"{pad}\"/>"),
            |name, nodes| format!("<net name={name:?}>{nodes}</net>\n"),
        );
        format!(
            "<?xml version=\"1.0\"?>\n<export version=\"E\"><components>{components}</components><nets>{nets}</nets></export>\n"
        )
    }

    pub fn protel(&self) -> String {
        let components = self.each(|_, one| {
            format!("[\r\n{}\r\n{}\r\n{}\r\n\r\n\r\n\r\n]\r\n", one.reference, one.footprint, one.value)
        });
        components
            + &self
                .each_net(|part, pad| format!("{part}-{pad}\r\n"), |name, nodes| format!("(\r\n{name}\r\n{nodes})\r\n"))
    }

    pub fn protel_2(&self) -> String {
        let components = self.each(|_, one| {
            format!("[\nDESIGNATOR\n{}\nFOOTPRINT\n{}\nPARTTYPE\n{}\n\n*\n]\n", one.reference, one.footprint, one.value)
        });
        let nets = self.each_net(
            |part, pad| format!("{part}-{pad} some-part-{pad} Passive\n"),
            |name, nodes| format!("(\n{name}\n{nodes})\n"),
        );
        format!("PROTEL NETLIST 2.0\n{components}{nets}")
    }

    /// With pads named `P$1`.
    pub fn eagle_layout(&self) -> String {
        let name = |one: &Component| one.footprint.rsplit(':').next().unwrap().to_owned();
        let libraries = self.each(|index, one| {
            let pads: String = (1..=one.nets.len()).map(|pad| format!("<smd name=\"P${pad}\"/>")).collect();
            format!(
                "<library name=\"l{index}\"><packages><package name={:?}>{pads}</package></packages></library>",
                name(one)
            )
        });
        let elements = self.each(|index, one| {
            format!(
                "<element name={:?} library=\"l{index}\" package={:?} value={:?}/>",
                one.reference,
                name(one),
                one.value
            )
        });
        let signals = self.each_net(
            |part, pad| format!("<contactref element={part:?} pad=\"P${pad}\"/>"),
            |name, pads| format!("<signal name={name:?}>{pads}</signal>"),
        );
        format!(
            "<?xml version=\"1.0\"?>\n<!DOCTYPE eagle SYSTEM \"eagle.dtd\">\n<eagle><drawing><board><libraries>{libraries}</libraries>\
             <elements>{elements}</elements><signals>{signals}</signals></board></drawing></eagle>"
        )
    }

    /// The review of its layout. Flags are split at spaces.
    pub fn review(&self, flags: &str) -> Review {
        review_text("board.kicad_pcb", self.layout(), flags)
    }
}

pub struct Output {
    pub status: i32,
    pub text: String,
    pub errors: String,
}

pub fn run(board: &Path, flags: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ledsink"));
    let output = command.arg("review").arg(board).args(flags.split_whitespace()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output { status: output.status.code().unwrap(), text: text(output.stdout), errors: text(output.stderr) }
}

pub fn run_text(name: &str, content: impl AsRef<[u8]>, flags: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), content).unwrap();
    run(&folder.path().join(name), flags)
}

pub fn file(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/review/files").join(name)
}

pub struct Review {
    pub status: i32,
    pub json: Value,
}

#[track_caller]
fn parse(output: Output) -> Review {
    assert!(output.status < 2, "{}", output.errors);
    Review { status: output.status, json: serde_json::from_str(&output.text).unwrap() }
}

#[track_caller]
pub fn review_text(name: &str, content: impl AsRef<[u8]>, flags: &str) -> Review {
    parse(run_text(name, content, &format!("--json {flags}")))
}

#[track_caller]
pub fn review_file(name: &str, flags: &str) -> Review {
    parse(run(&file(name), &format!("--json {flags}")))
}

impl Review {
    fn list(&self, key: &str) -> &[Value] {
        self.json[key].as_array().unwrap()
    }

    /// Each as "fail rext-return U1 R1".
    pub fn findings(&self) -> Vec<String> {
        let line = |finding: &Value| {
            let words = [&finding["status"], &finding["id"]].into_iter().chain(finding["refs"].as_array().unwrap());
            words.map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
        };
        self.list("findings").iter().map(line).collect()
    }

    pub fn message(&self) -> &str {
        self.json["findings"][0]["message"].as_str().unwrap()
    }

    /// Each as "rail VCC", or with its guess as "rail +5V ~ 5 V".
    pub fn questions(&self) -> Vec<String> {
        let line = |question: &Value| {
            let guess = question["guess"]["value"].as_str().map_or(String::new(), |guess| format!(" ~ {guess}"));
            format!("{} {}{guess}", question["id"].as_str().unwrap(), question["subject"].as_str().unwrap())
        };
        self.list("questions").iter().map(line).collect()
    }

    pub fn chip(&self) -> &Value {
        &self.json["chips"][0]
    }

    pub fn driver(&self) -> &Value {
        &self.json["design"]["drivers"][0]
    }

    /// The first driver's loads, without their names and references.
    pub fn loads(&self) -> Value {
        let mut loads = self.driver()["loads"].clone();
        for load in loads.as_array_mut().unwrap_or_else(|| panic!("no loads in {:#}", self.json["findings"])) {
            load.as_object_mut().unwrap().retain(|key, _| !matches!(&**key, "name" | "references" | "channels"));
        }
        loads
    }
}

#[track_caller]
pub fn says(text: &str, words: &str) {
    assert!(text.contains(words), "no {words:?} in {text}");
}

#[track_caller]
pub fn near(value: &Value, expected: f64, tolerance: f64) {
    assert!(
        value.as_f64().is_some_and(|value| (value - expected).abs() <= tolerance),
        "{value} is not {expected} ± {tolerance}"
    );
}

pub const NONE: [&str; 0] = [];
