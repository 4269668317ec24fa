//! `ledsink review`: its flags, the project's folder, and the review as text or JSON.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Component, Path, PathBuf};

use clap::{Args, ValueHint};
use serde_json::{Value, json};

use super::input::OwnParts;
use super::{Answer, at, keys, tell};
use crate::read::{Fault, Faults};
use crate::review::answers::{ALL, Answers, Question, QuestionState, Topic};
use crate::review::readers::{self, Folder, MAX_BYTES};
use crate::review::{Board, Parts, Review, summary};
use crate::sheet::{Block, Section};
use crate::units::show::{one_line, quote};

const ANSWERS: &str = "Answers (each may be repeated; REF may be \"all\")";
const CONDITIONS: &str = "Conditions";

#[derive(Args)]
pub struct Flags {
    /// A KiCad or Eagle schematic or layout, a KiCad or Protel netlist, or a project's folder
    #[arg(value_hint = ValueHint::AnyPath)]
    board: PathBuf,
    /// Print the design file that was made, for the other commands and the page
    #[arg(long)]
    design: bool,
    /// Read sub-sheets that lie outside the schematic's folder
    #[arg(long)]
    allow_outside: bool,
    /// A rail's voltage or range, such as +5V=4.75..5.25; V_LED is a supply that is not on the board
    #[arg(long, value_name = "NET=VOLTS", help_heading = ANSWERS)]
    rail: Vec<String>,
    /// V_F of an LED and those like it, or of all the LEDs of a chip
    #[arg(long, value_name = "REF=VOLTS", help_heading = ANSWERS)]
    vf: Vec<String>,
    /// LEDs in series on each output of a chip or connector, where they are not on the board
    #[arg(long, value_name = "REF=N", help_heading = ANSWERS)]
    leds: Vec<String>,
    /// A chip's R_ext as it is fitted
    #[arg(long, value_name = "REF=OHMS", help_heading = ANSWERS)]
    rext: Vec<String>,
    /// The package of a chip, or of every chip of a part
    #[arg(long, value_name = "REF=NAME", help_heading = ANSWERS)]
    package: Vec<String>,
    /// Resistors on the outputs that have no value in the file
    #[arg(long, value_name = "REF=OHMS", help_heading = ANSWERS)]
    resistor: Vec<String>,
    /// A chip's 7-bit I²C address, where jumpers set it
    #[arg(long, value_name = "REF=ADDRESS", help_heading = ANSWERS)]
    address: Vec<String>,
    /// The drop across the switches in the LEDs' supply
    #[arg(long, value_name = "REF=VOLTS", help_heading = ANSWERS)]
    vswitch: Vec<String>,
    /// A value in place of the file's: a part number, a resistance, DNP, or 0 for a closed jumper
    #[arg(long, value_name = "REF=VALUE", help_heading = ANSWERS)]
    value: Vec<String>,
    /// The current that is meant, for which a gain code is chosen [default: what R_ext sets]
    #[arg(long, value_name = "[REF=]AMPS", help_heading = CONDITIONS)]
    current: Vec<String>,
    /// Share of the time that the LEDs are lit [default: 100%]
    #[arg(long, value_name = "[REF=]PERCENT", help_heading = CONDITIONS)]
    duty: Vec<String>,
    /// Air temperature at the chips [default: 25]
    #[arg(long, value_name = "CELSIUS", allow_hyphen_values = true, help_heading = CONDITIONS)]
    ambient: Option<String>,
    /// The controller's high level [default: not checked]
    #[arg(long, value_name = "VOLTS", help_heading = CONDITIONS)]
    logic: Option<String>,
}

impl Flags {
    fn answers(&self) -> Result<Answers, Faults> {
        let given: [(Topic, &[String]); 13] = [
            (Topic::Rail, &self.rail),
            (Topic::Vf, &self.vf),
            (Topic::Leds, &self.leds),
            (Topic::Rext, &self.rext),
            (Topic::Package, &self.package),
            (Topic::Resistor, &self.resistor),
            (Topic::Address, &self.address),
            (Topic::Vswitch, &self.vswitch),
            (Topic::Value, &self.value),
            (Topic::Current, &self.current),
            (Topic::Duty, &self.duty),
            (Topic::Ambient, self.ambient.as_slice()),
            (Topic::Logic, self.logic.as_slice()),
        ];
        let mut answers = Answers::default();
        let mut faults = Vec::new();
        for (topic, texts) in given {
            for text in texts {
                if let Err(message) = add_answer(&mut answers, topic, text) {
                    faults.push(Fault::new(format!("--{}", topic.name()), message));
                }
            }
        }
        if faults.is_empty() { Ok(answers) } else { Err(faults) }
    }
}

/// `text` is what follows the topic's flag, such as `+5V=4.75..5.25`.
fn add_answer(answers: &mut Answers, topic: Topic, text: &str) -> Result<(), String> {
    // A value may hold an equals sign, and so may a net's name.
    let mut pair = if topic == Topic::Value { text.split_once('=') } else { text.rsplit_once('=') };
    if pair.is_none() && topic.is_condition() {
        pair = Some((ALL, text));
    }
    match pair {
        Some((subject, value)) if !value.trim().is_empty() => {
            answers.set(topic, subject.trim(), value);
            Ok(())
        }
        _ => {
            let subject = if topic == Topic::Rail { "NET" } else { "REF" };
            Err(format!("{} is not of the form {subject}={}", quote(text), topic.placeholder()))
        }
    }
}

/// The folder that a board lies in.
struct Project {
    root: PathBuf,
    /// The file that the user named, which is read wherever it leads.
    named: Option<String>,
    allows_outside: bool,
}

impl Folder for Project {
    async fn open(&self, path: &str) -> Result<Vec<u8>, String> {
        let cannot = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => "is missing".to_owned(),
            _ => format!("cannot be read: {error}"),
        };
        let full = self.root.join(path);
        if self.named.as_deref() != Some(path) {
            let is_written_inside = Path::new(path).components().all(|name| matches!(name, Component::Normal(_)));
            // A symbolic link can lead out as well.
            let is_inside = || Ok::<_, io::Error>(full.canonicalize()?.starts_with(self.root.canonicalize()?));
            let is_allowed = self.allows_outside || is_written_inside && is_inside().map_err(cannot)?;
            if !is_allowed {
                return Err("lies outside the project's folder; give --allow-outside to read it".into());
            }
            if !fs::metadata(&full).map_err(cannot)?.is_file() {
                return Err("is not a file".into());
            }
        }
        let file = File::open(full).map_err(cannot)?;
        let size = file.metadata().map_err(cannot)?.len();
        if size > MAX_BYTES as u64 {
            return Err(readers::too_large());
        }
        let mut bytes = Vec::with_capacity(size as usize);
        file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(cannot)?;
        Ok(bytes)
    }

    async fn show_progress(&self, path: &str, share: f64) {
        show_status(&format!("Reading {}: {:.0} %", one_line(path), share * 100.0));
    }
}

/// Replaces the last line of a terminal. Logs get none of it.
fn show_status(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}

/// The name of the file that was read, and its board.
async fn read(flags: &Flags) -> Result<(String, Board), Faults> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut project = Project { root: flags.board.clone(), named: None, allows_outside: flags.allow_outside };
    let path = if flags.board.is_dir() {
        let entries = at("BOARD", fs::read_dir(&flags.board).map_err(|error| format!("cannot be read: {error}")))?;
        let names: Vec<String> = entries.flatten().map(|entry| name(&entry.path())).collect();
        let found = readers::candidates(&names, &project).await;
        let first =
            at("BOARD", found.first().cloned().ok_or_else(|| "has no schematic, layout or netlist in it".into()))?;
        tell(&format!(
            "note: reviewing {first}{}",
            if found.len() > 1 { "; name a file to review another" } else { "" }
        ));
        first
    } else {
        project.root =
            flags.board.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new(".")).to_owned();
        project.named.insert(name(&flags.board)).clone()
    };
    let board = readers::read(&path, &project).await;
    show_status("");
    let board = board.map_err(|error| vec![Fault::new(&path, error.message)])?;
    Ok((path, board))
}

pub fn review(flags: &Flags, own: &OwnParts, as_json: bool) -> Result<Answer, Faults> {
    let answers = flags.answers()?;
    let (path, board) = pollster::block_on(read(flags))?;
    let review =
        Review::of(readers::stem(&path), &board, &answers, &Parts { catalogue: &own.catalogue, own: &own.files });
    if !review.refused.is_empty() {
        let flag = |topic: Topic, subject: &str| format!("--{} {subject}", topic.name());
        return Err(review
            .refused
            .iter()
            .map(|refusal| Fault::new(flag(refusal.topic, &refusal.subject), &refusal.cause))
            .collect());
    }
    if flags.design {
        let none = || "no design could be made; the review says why".to_owned();
        let evaluation = at("--design", review.evaluation.as_ref().ok_or_else(none))?;
        tell(&format!("note: {}", summary::verdict(&review)));
        return Answer::bytes(review.verdict(), format!("{:#}\n", evaluation.document));
    }
    if as_json {
        Answer::results(review.verdict(), Vec::new(), to_json(&review))
    } else {
        Answer::results(review.verdict(), sections(&path, &board, &review), Value::Null)
    }
}

fn sections(path: &str, board: &Board, review: &Review) -> Vec<Section> {
    let mut sections =
        vec![Section::new(&format!("{path}: {}", summary::source(board)), vec![Block::Note(summary::verdict(review))])];
    if !review.chips.is_empty() {
        let chains = summary::chains(review).into_iter().map(|chain| Block::Note(format!("Chain: {chain}")));
        sections
            .push(Section::new("Drivers", [Block::Table(summary::chips(review))].into_iter().chain(chains).collect()));
    }
    let line = |remark: summary::Remark| {
        Block::Note(format!("{}  {}  {}", remark.severity.name().to_uppercase(), remark.id, remark.message))
    };
    let ask = |question: &Question| {
        let guess = question.guess.as_ref().map(|guess| format!(" Taken as {}, {}.", guess.value, guess.reason));
        Block::Code { label: question.text.clone() + &guess.unwrap_or_default(), text: for_shell(question) }
    };
    let in_state = |state| review.questions.iter().filter(move |question| question.state() == state);
    let lists: [(&str, Vec<Block>); 3] = [
        ("Findings", summary::remarks(review).into_iter().map(line).collect()),
        ("Questions", in_state(QuestionState::Open).map(ask).collect()),
        ("Guesses", in_state(QuestionState::Guessed).map(ask).collect()),
    ];
    sections.extend(
        lists.into_iter().filter(|(_, blocks)| !blocks.is_empty()).map(|(title, blocks)| Section::new(title, blocks)),
    );
    if let Some(evaluation) = &review.evaluation {
        let basis = Block::Rows(crate::sheet::summary::basis(evaluation));
        let more = "--ambient, --duty, --current and --logic give the conditions. --design prints the design file, for the full results.";
        sections.push(Section::new("What this rests on", vec![basis, Block::Note(more.into())]));
    }
    sections
}

/// The flag, quoted where a name from the board would mean something to a shell.
fn for_shell(question: &Question) -> String {
    let subject = &question.subject;
    let is_plain = subject.chars().all(|c| c.is_ascii_alphanumeric() || "+_./".contains(c));
    if is_plain {
        question.flag()
    } else {
        format!("--{}='{}'={}", question.topic.name(), subject.replace('\'', r"'\''"), question.topic.placeholder())
    }
}

fn to_json(review: &Review) -> Value {
    let evaluation = review.evaluation.as_ref();
    let chips = review.chips.iter().map(|chip| {
        json!({
            "ref": chip.reference,
            "part": chip.part,
            "package": chip.package,
            "rext_ohms": chip.rext.map(|rext| rext.ohms()),
            "rext": chip.rext.map(|rext| rext.to_string()),
            "rext_refs": chip.rext_references,
            "amps": evaluation.zip(chip.driver).map(|(evaluation, driver)| evaluation.drivers[driver].point.setting.amps),
            "address": chip.address,
            "driver": chip.driver,
        })
    });
    let findings = review.findings.iter().map(|finding| {
        let refs = finding.references();
        json!({"id": finding.kind.id(), "status": finding.severity.name(), "refs": refs, "message": finding.message()})
    });
    let questions = review.questions.iter().filter(|question| !question.is_answered).map(|question| {
        json!({
            "id": question.topic.name(),
            "subject": question.subject,
            "refs": question.refs,
            "message": question.text,
            "flag": question.flag(),
            "guess": question.guess.as_ref().map(|guess| json!({"value": guess.value, "reason": guess.reason})),
        })
    });
    json!({
        "verdict": review.verdict().name(),
        "chips": chips.collect::<Value>(),
        "chains": review.chains,
        "findings": findings.collect::<Value>(),
        "questions": questions.collect::<Value>(),
        "design": evaluation.map(|evaluation| &*evaluation.document),
        "result": evaluation.map(keys::design),
    })
}
