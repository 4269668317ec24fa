//! Seeded fuzzing of the readers and the review. `LEDSINK_ROUNDS=100` runs each a hundred times as long.

use std::cell::RefCell;
use std::collections::HashMap;

use fastrand::Rng;

use super::answers::{Answers, Topic};
use super::board::{Builder, Component, Pad};
use super::findings::FindingKind;
use super::readers::{self, Folder};
use super::{Board, Parts, Review, summary};
use crate::parts::Catalogue;

const XML_NETLIST: &str = "<export><components><comp ref=\"U1\"><value>TLC5916</value><footprint>DIP-16</footprint></comp>\
    <comp ref=\"R1\"><value>1k</value></comp></components><nets><net code=\"1\" name=\"GND\"><node ref=\"U1\" pin=\"1\"/>\
    <node ref=\"U1\" pin=\"13\"/><node ref=\"R1\" pin=\"2\"/></net><net code=\"2\" name=\"\"><node ref=\"U1\" pin=\"15\"/>\
    <node ref=\"R1\" pin=\"1\"/></net><net code=\"3\" name=\"+5V\"><node ref=\"U1\" pin=\"16\"/></net></nets></export>";
const NETLIST: &str = "(export (components (comp (ref U1) (value MAX7219) (libsource (part M))) (comp (ref R1) (value 10k)))\
    (libparts (libpart (part M) (pins (pin (num 4) (name GND))))) (nets (net (code 1) (name GND) (node (ref U1) (pin 4)))))";
const PROTEL: &str =
    "[\nU1\nSOIC-16\nTLC5916\n]\n[\nR1\n0603\n1k\n]\n(\nGND\nU1-1\nU1-13\nR1-2\n)\n(\nNetR1_1\nU1-15\nR1-1\n)\n";

const SEEDS: [(&str, &str); 9] = [
    ("a.kicad_pcb", include_str!("../../examples/bar-graph/bar-graph.kicad_pcb")),
    ("b.kicad_pcb", include_str!("../../tests/review/files/kicad4.kicad_pcb")),
    ("panel.kicad_sch", include_str!("../../tests/review/files/panel/panel.kicad_sch")),
    ("digit.kicad_sch", include_str!("../../tests/review/files/panel/digit.kicad_sch")),
    ("eagle.sch", include_str!("../../tests/review/files/eagle.sch")),
    ("old.net", include_str!("../../tests/review/files/old.net")),
    ("a.xml", XML_NETLIST),
    ("a.net", NETLIST),
    ("protel.net", PROTEL),
];

fn rounds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LEDSINK_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

#[derive(Default)]
struct Memory {
    files: HashMap<&'static str, Vec<u8>>,
    shares: RefCell<Vec<f64>>,
}

impl Folder for Memory {
    async fn open(&self, path: &str) -> Result<Vec<u8>, String> {
        self.files.get(path).cloned().ok_or_else(|| "is missing".into())
    }

    async fn show_progress(&self, _: &str, share: f64) {
        self.shares.borrow_mut().push(share);
    }
}

fn mutate(random: &mut Rng, text: &str) -> Vec<u8> {
    let tokens: Vec<&str> =
        "(|)|\"|\\|<|>|/>|[|]|{|}|..|-|0|1|-1|16|1e308|nan|inf|99999999999999999999|0R|é|🙂|\0|\n|GND|+5V|DNP|\
        TLC5940|MAX7219|IS31FL3731|TLC5925|QFN50P|S[0..4294967295]|[1-4000000000]|panel.kicad_sch|(mirror y)|P$"
            .split('|')
            .collect();
    let mut pieces: Vec<&str> = text
        .split_inclusive([' ', '"', '(', ')', '\n'])
        .flat_map(|piece| [&piece[..piece.len() - 1], &piece[piece.len() - 1..]])
        .collect();
    for _ in 0..random.usize(1..6) {
        let (at, other) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
        // The words are at even places, and changing only them keeps a file readable.
        match random.u8(..10) {
            0 => pieces[at] = "",
            1 => pieces[at] = tokens[random.usize(..tokens.len())],
            2..6 => pieces[at & !1] = tokens[random.usize(9..tokens.len())],
            _ => pieces[at & !1] = pieces[other & !1],
        }
    }
    let mut bytes = pieces.concat().into_bytes();
    match random.u8(..20) {
        0 => bytes.truncate(random.usize(..bytes.len())),
        1 => bytes.insert(random.usize(..bytes.len()), random.u8(..)),
        _ => {}
    }
    bytes
}

fn review(board: &Board, answers: &Answers, catalogue: &Catalogue) -> Review {
    let review = Review::of("board", board, answers, &Parts { catalogue, own: &[] });
    let words = format!("{} {:?} {:?}", summary::verdict(&review), summary::remarks(&review), summary::chips(&review));
    assert!(!words.contains("NaN"), "{words}");
    review
}

#[test]
fn mutated_files_are_read_or_refused() {
    let (random, catalogue) = (&mut Rng::with_seed(14), Catalogue::with(Vec::new()));
    let (mut refused, mut reviewed) = (0, 0);
    for _ in rounds(1500) {
        let mut memory = Memory { files: SEEDS.map(|(name, text)| (name, text.into())).into(), ..Memory::default() };
        let (name, text) = SEEDS[random.usize(..SEEDS.len())];
        memory.files.insert(name, mutate(random, text));
        match pollster::block_on(readers::read(
            if name == "digit.kicad_sch" { "panel.kicad_sch" } else { name },
            &memory,
        )) {
            Ok(board) => reviewed += review(&board, &Answers::default(), &catalogue).chips.len().min(1),
            Err(error) => {
                assert!(error.message.len() > 7, "{error:?}");
                refused += 1;
            }
        }
    }
    assert!(refused > 100 && reviewed > 500, "{refused} refused, {reviewed} reviewed");
}

/// Drivers of any part, with their supplies and R_ext right, among components that are wired at random.
fn tangle(random: &mut Rng, catalogue: &Catalogue) -> Vec<(Component, Vec<String>)> {
    const KINDS: [(&str, &str, usize); 12] = [
        ("R", "220", 2),
        ("R", "R", 2),
        ("R", "0", 2),
        ("RN", "1k", 8),
        ("RV", "5k", 3),
        ("D", "LED", 2),
        ("D", "Red", 2),
        ("D", "1N4148", 2),
        ("LED", "RGB", 6),
        ("DS", "", 10),
        ("Q", "", 3),
        ("J", "", 4),
    ];
    let net = |random: &mut Rng| match random.u8(..8) {
        0 => "+5V".to_owned(),
        1 => ["GND", "+12V", ""][random.usize(..3)].to_owned(),
        _ => format!("n{}", random.u8(..30)),
    };
    let named = |reference: String, value: &str| Component { reference, value: value.into(), ..Component::default() };
    let mut components = Vec::new();
    let parts: Vec<_> = catalogue.parts().filter(|part| !part.pinouts.is_empty()).collect();
    for chip in 0..random.u8(1..4) {
        let part = parts[random.usize(..parts.len())];
        let pin = |name: &String| match &**name {
            "GND" => "GND".into(),
            "VDD" => "+5V".into(),
            "REXT" => format!("rext{chip}"),
            _ => net(random),
        };
        components.push((named(format!("U{chip}"), &part.name), part.pinouts[0].pins.value.iter().map(pin).collect()));
        components.push((named(format!("RSET{chip}"), "10k"), vec![format!("rext{chip}"), "GND".into()]));
    }
    for index in 0..random.u8(..40) {
        let (letters, value, pads) = KINDS[random.usize(..KINDS.len())];
        components.push((named(format!("{letters}{index}"), value), (0..pads).map(|_| net(random)).collect()));
    }
    components
}

fn build(components: &[(Component, Vec<String>)]) -> Board {
    let mut builder = Builder::default();
    for (component, nets) in components {
        let pads = nets.iter().zip(1..).map(|(net, pad): (_, u32)| Pad {
            number: pad.to_string(),
            net: builder.net(net),
            ..Pad::default()
        });
        let component = Component { pads: pads.collect(), ..component.clone() };
        builder.board.components.push(component);
    }
    builder.finish("test")
}

/// This is what lets a schematic and its layout agree.
#[test]
fn any_wiring_makes_a_design_that_does_not_depend_on_the_order_of_the_file() {
    let (random, catalogue) = (&mut Rng::with_seed(41), Catalogue::with(Vec::new()));
    let mut answers = Answers::default();
    answers.set(Topic::Vf, "all", "2..2.4");
    for round in rounds(150) {
        let mut components = tangle(random, &catalogue);
        let first = review(&build(&components), &answers, &catalogue);
        let refusal = first
            .findings
            .iter()
            .find(|finding| finding.kind == FindingKind::NotChecked && finding.text.contains("cannot hold"));
        assert_eq!(refusal, None, "round {round}");
        random.shuffle(&mut components);
        let second = review(&build(&components), &answers, &catalogue);
        assert_eq!(
            (first.findings, first.questions, first.chains),
            (second.findings, second.questions, second.chains),
            "round {round}"
        );
        assert_eq!(
            first.evaluation.map(|one| one.document),
            second.evaluation.map(|one| one.document),
            "round {round}"
        );
    }
}

#[test]
fn a_long_file_shows_its_progress() {
    let layout = format!("(kicad_pcb {})", "(segment (start 1 1) (end 2 2))\n".repeat(110_000));
    let memory = Memory { files: [("a.kicad_pcb", layout.into_bytes())].into(), ..Memory::default() };
    pollster::block_on(readers::read("a.kicad_pcb", &memory)).unwrap();
    let shares = memory.shares.into_inner();
    assert!(shares.len() == 3 && shares.is_sorted() && shares[2] < 1.0, "{shares:?}");
}
