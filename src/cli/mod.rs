//! The command line: arguments, files, tables and JSON. No formulas.

mod args;
mod chip;
mod decode;
mod decode_map;
mod design;
mod flag;
mod input;
mod keys;
mod review;
mod schema;
mod text;
mod thermal;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use serde_json::{Value, json};

use self::args::{Cli, Command};
use self::input::OwnParts;
use crate::design::checks::Status;
use crate::read::{Fault, Faults};
use crate::sheet::Section;
use crate::units::show::one_line;

/// What a command prints, and whether its checks passed.
struct Answer {
    body: Body,
    status: Status,
}

enum Body {
    Results {
        sections: Vec<Section>,
        json: Value,
    },
    /// Printed as it is, with or without `--json`.
    Bytes(Vec<u8>),
}

impl Answer {
    fn results(status: Status, sections: Vec<Section>, json: Value) -> Result<Answer, Faults> {
        Ok(Answer { body: Body::Results { sections, json }, status })
    }

    fn bytes(status: Status, bytes: impl Into<Vec<u8>>) -> Result<Answer, Faults> {
        Ok(Answer { body: Body::Bytes(bytes.into()), status })
    }
}

/// Names the argument that an error is about.
fn at<T>(argument: &str, result: Result<T, String>) -> Result<T, Faults> {
    result.map_err(|message| vec![Fault::new(argument, message)])
}

/// A message for standard error, which may be closed.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{}", one_line(message));
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let (bytes, code) = match run(&cli) {
        Ok(Answer { body, status }) => {
            let bytes = match body {
                Body::Results { json, .. } if cli.json => format!("{json:#}\n").into_bytes(),
                Body::Results { sections, .. } => text::render(&sections, cli.explain).into_bytes(),
                Body::Bytes(bytes) => bytes,
            };
            (bytes, u8::from(status == Status::Fail))
        }
        Err(faults) => {
            faults.iter().for_each(|fault| tell(&format!("error: {fault}")));
            let errors: Vec<Value> =
                faults.iter().map(|fault| json!({"path": fault.path, "message": fault.message})).collect();
            (if cli.json { format!("{:#}\n", json!({"errors": errors})).into_bytes() } else { Vec::new() }, 2)
        }
    };
    match io::stdout().write_all(&bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            tell(&format!("error: cannot write the output: {error}"));
            ExitCode::from(2)
        }
        _ => ExitCode::from(code),
    }
}

fn run(cli: &Cli) -> Result<Answer, Faults> {
    let own = OwnParts::read(&cli.parts)?;
    match &cli.command {
        Command::Parts { part } => chip::parts(&own, part.as_deref()),
        Command::Rext { chip, current, series, gain_code } => {
            chip::rext(chip::driver(&own, chip)?, *current, *series, *gain_code)
        }
        Command::Current { chip, rext, gain_code } => chip::current(chip::driver(&own, chip)?, *rext, *gain_code),
        Command::Gain { chip, rext, current } => chip::gain(chip::driver(&own, chip)?, *rext, *current),
        Command::Thermal(args) => thermal::thermal(chip::driver(&own, &args.chip)?, args),
        Command::Decode { part, words, test, nearest_first } => {
            decode::decode(at("PART", own.catalogue.find(part))?.0.part(), &words.join(" "), *test, *nearest_first)
        }
        Command::Design(source) => design::design(&input::design(&source.file, &own)?, cli.json),
        Command::Compare { source, driver } => design::compare(&input::design(&source.file, &own)?, driver.as_deref()),
        Command::Export { source, format, driver, lock } => {
            let evaluation = input::design(&source.file, &own)?;
            design::export(&if *lock { design::locked(evaluation)? } else { evaluation }, format, driver.as_deref())
        }
        Command::Review(flags) => review::review(flags, &own, cli.json),
        Command::Schema { file } => Answer::bytes(Status::Pass, format!("{:#}\n", schema::schema(*file))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "ledsink", &mut script);
            Answer::bytes(Status::Pass, script)
        }
    }
}
