//! Wires a running driver to a chip model.
//!
//! A host program from `hosts/` takes one call a line on its input, such as `write 1 2 3`, and prints what the driver
//! does, one event a line. Pins take no time, so only the driver's own waits can meet the timing.
//!
//! | Event | Meaning |
//! |---|---|
//! | `c` `d` `l` `o` `v` `g` `e`, then `0` or `1` | CLK, SDI, LE, /OE, VPRG, GSCLK or EN is driven |
//! | `i0`, `i1` | interrupts are held off, or allowed |
//! | `w` and a number | nanoseconds pass |
//! | `?` | SDO is read; the bench answers with a line that holds its level |
//! | `=` and numbers | the call has returned these |

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use crate::board::Board;
use crate::chips::{Chain, Pin};

/// Long enough to end a BL8582 burst.
const INTERRUPT_NS: u64 = 50_000;

/// The letter of a pin's events.
pub fn letter(pin: &str) -> char {
    if pin == "sdi" { 'd' } else { pin.chars().next().unwrap() }
}

pub struct Host {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Host {
    pub fn start(command: &mut Command) -> Host {
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.unwrap_or_else(|error| crate::tools::missing(command, &error));
        Host { input: child.stdin.take().unwrap(), output: BufReader::new(child.stdout.take().unwrap()), child }
    }

    pub fn say(&mut self, line: &str) {
        self.input.write_all(format!("{line}\n").as_bytes()).unwrap();
    }

    /// An empty line means that the host has gone.
    pub fn hear(&mut self) -> String {
        let mut line = String::new();
        self.output.read_line(&mut line).unwrap();
        line
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub struct Bench<'a> {
    pub board: &'a Board,
    pub chain: Chain,
    pub now: u64,
    /// The shortest time between two rising clocks.
    pub shortest_period: u64,
    /// While this is set, an interrupt follows every pin write of a driver that should hold them off.
    pub interrupts: bool,
    /// The time that each pin write takes.
    pub pin_ns: u64,
    last_clock: Option<u64>,
    host: &'a mut Host,
}

impl<'a> Bench<'a> {
    pub fn new(board: &'a Board, host: &'a mut Host) -> Bench<'a> {
        let chain = Chain::new(board.part, board.model_chips(), board.vdd);
        Bench { board, chain, now: 0, shortest_period: u64::MAX, interrupts: true, pin_ns: 0, last_clock: None, host }
    }

    pub fn call(&mut self, function: &str, arguments: &[u32]) -> Vec<u32> {
        let line = arguments.iter().fold(function.to_owned(), |line, value| line + " " + &value.to_string());
        self.send(&line)
    }

    /// Sends a line, and applies events until the call returns.
    pub fn send(&mut self, call: &str) -> Vec<u32> {
        self.host.input.write_all(format!("{call}\n").as_bytes()).unwrap();
        // A run has millions of events, so they are matched as bytes.
        let mut line = Vec::new();
        loop {
            line.clear();
            self.host.output.read_until(b'\n', &mut line).unwrap();
            match line.as_slice() {
                [] => panic!("the host died in {call:.20}"),
                [b'w', nanos @ .., b'\n'] => self.now += str::from_utf8(nanos).unwrap().parse::<u64>().unwrap(),
                [b'i', level, b'\n'] => self.interrupts = *level == b'1',
                b"?\n" => self.host.input.write_all(if self.chain.sdo(self.now) { b"1\n" } else { b"0\n" }).unwrap(),
                [b'=', values @ ..] => {
                    self.chain.advance(self.now);
                    let values = str::from_utf8(values).unwrap().split_whitespace();
                    return values.map(|value| value.parse().unwrap()).collect();
                }
                [letter, level, b'\n'] => self.drive(char::from(*letter), *level == b'1'),
                _ => panic!("unknown event {}", line.escape_ascii()),
            }
        }
    }

    fn drive(&mut self, letter: char, high: bool) {
        let pin = match letter {
            'c' => Pin::Clk,
            'd' => Pin::Sdi,
            'l' => Pin::Le,
            'o' => Pin::Oe,
            'v' => Pin::Vprg,
            'g' => Pin::Gsclk,
            'e' => Pin::En,
            _ => panic!("unknown event {letter}"),
        };
        self.chain.set(self.now, pin, high);
        if (pin, high) == (Pin::Clk, true) {
            let period = self.last_clock.replace(self.now).map_or(u64::MAX, |last| self.now - last);
            self.shortest_period = self.shortest_period.min(period);
        }
        self.now += self.pin_ns;
        if self.interrupts && self.board.family.locks() {
            self.now += INTERRUPT_NS;
        }
    }
}
