//! What every language's driver must do.
//!
//! A call returns 0 for success. For a missing acknowledge it returns 1, and then the address if the language tells it.

use super::bench::{self, Bus, Picture};
use super::board::Board;
use crate::bench::Host;

struct Scenario<'a> {
    board: &'a Board,
    bus: Bus,
    host: &'a mut Host,
}

pub fn run(board: &Board, host: &mut Host) {
    println!("{board:?}");
    let mut scenario = Scenario { board, bus: Bus::of(board), host };
    scenario.init_from_power_on();
    scenario.pictures();
    scenario.blanking();
    scenario.gains();
    scenario.unplugged_chip();
    scenario.assert_joined_switched_together();
    assert_eq!(scenario.bus.broken, []);
    if board.chips() <= 3 {
        scenario.lost_bytes();
    }
}

/// The chips run with these gain codes, have shown nothing, and have had no wrong traffic.
pub fn assert_initialised(board: &Board, bus: &Bus, gains: &[u8]) {
    assert_eq!(bus.broken, [], "{board:?}");
    assert!(bus.shown.iter().all(is_dark), "an LED was lit during init of {board:?}");
    assert_gains(board, bus, gains);
    for chip in &bus.chips {
        for led in 0..bus.picture(0).len() {
            let is_fitted = !board.joined(led).is_empty();
            assert_eq!(chip.is_switched_on(led), board.part.rows.map(|_| is_fitted), "LED {led} of {board:?}");
        }
    }
}

fn assert_gains(board: &Board, bus: &Bus, gains: &[u8]) {
    for (index, chip) in bus.chips.iter().enumerate() {
        assert!(
            (0..board.leds()).all(|led| chip.gain_code(led) == gains.get(index).copied()),
            "chip {index} of {board:?}"
        );
    }
}

fn is_dark(picture: &Picture) -> bool {
    picture.iter().all(|&duty| duty == Some(0))
}

/// A level for each LED of each chip. Neighbours differ, and both 0 and 255 are among them.
pub fn levels(board: &Board, seed: usize) -> Vec<u8> {
    let level = |index: usize| match (index + seed) % 7 {
        0 => 0,
        3 => 255,
        _ => ((index * 37 + seed * 101) % 251 + 1) as u8,
    };
    (0..board.chips() * board.leds()).map(level).collect()
}

impl Scenario<'_> {
    fn attempt(&mut self, function: &str, arguments: &[u8]) -> Vec<u32> {
        self.bus.run(self.host, &bench::line(function, arguments))
    }

    fn call(&mut self, function: &str, arguments: &[u8]) {
        assert_eq!(self.attempt(function, arguments), [0], "{function}");
    }

    fn assert_fails(&mut self, address: u8, function: &str, arguments: &[u8]) {
        let result = self.attempt(function, arguments);
        assert!(result == [1] || result == [1, address.into()], "{function} gave {result:?}");
    }

    fn assert_shows(&self, levels: &[u8]) {
        let expected: Vec<Picture> =
            levels.chunks(self.board.leds()).map(|levels| self.board.picture(levels)).collect();
        assert_eq!(self.bus.pictures(), expected);
    }

    fn write(&mut self, seed: usize) -> Vec<u8> {
        let levels = levels(self.board, seed);
        self.call("write", &levels);
        levels
    }

    fn init_from_power_on(&mut self) {
        self.call("init", &[]);
        assert_initialised(self.board, &self.bus, &self.board.gains());
    }

    fn pictures(&mut self) {
        let (board, last) = (self.board, self.board.chips() - 1);
        self.call("fill", &[200]);
        self.assert_shows(&vec![200; board.chips() * board.leds()]);
        let mut shown = self.write(1);
        self.assert_shows(&shown);

        let own = &levels(board, 2)[..board.leds()];
        self.call("write_chip", &[&[last as u8], own].concat());
        shown[last * board.leds()..].copy_from_slice(own);
        self.assert_shows(&shown);

        if board.part.rows.is_some() {
            // This leaves another page selected.
            self.call("blank", &[0]);
            for (row, column, level) in [(0, 1, 11), (board.rows - 1, 14, 12), (board.rows / 2, 15, 13)] {
                self.call("set_led", &[last as u8, row as u8, column as u8, level]);
                shown[last * board.leds() + row * board.part.channels + column] = level;
                self.assert_shows(&shown);
            }
        }
    }

    /// Neither a write nor init may show anything while the LEDs are blanked.
    fn blanking(&mut self) {
        self.call("blank", &[1]);
        let since = self.bus.shown.len();
        let hidden = self.write(3);
        assert!(self.bus.shown[since..].iter().all(is_dark));
        self.call("blank", &[0]);
        self.assert_shows(&hidden);

        self.call("blank", &[1]);
        let since = self.bus.shown.len();
        self.call("init", &[]);
        assert!(self.bus.shown[since..].iter().all(is_dark));
        let levels = self.write(4);
        self.assert_shows(&levels);
    }

    fn gains(&mut self) {
        let (board, Some(codes)) = (self.board, self.board.part.gain_codes) else { return };
        let shown = self.write(5);
        let middle = (codes / 2 + 1) as u8;
        self.call("set_gain", &[middle]);
        assert_gains(board, &self.bus, &vec![middle; board.chips()]);
        let own: Vec<u8> = board.gains().iter().map(|code| !code & (codes - 1) as u8).collect();
        self.call("set_chip_gains", &own);
        assert_gains(board, &self.bus, &own);
        self.assert_shows(&shown);

        // Init keeps them, though the chips have lost power.
        let lit = std::mem::replace(&mut self.bus, Bus::of(board));
        self.call("init", &[]);
        assert_initialised(board, &self.bus, &own);
        self.bus = lit;
        self.call("set_chip_gains", &board.gains());
    }

    /// Each call tries the first chip once, says so, and serves the others.
    fn unplugged_chip(&mut self) {
        let (board, address) = (self.board, self.board.addresses[0]);
        let mut calls = vec![("init", Vec::new()), ("blank", vec![0]), ("fill", vec![9])];
        if board.part.gain_codes.is_some() {
            calls.extend([("set_gain", vec![1]), ("set_chip_gains", board.gains())]);
        }
        calls.push(("write_chip", vec![0; 1 + board.leds()]));
        calls.extend(board.part.rows.map(|_| ("set_led", vec![0, 0, 0, 1])));
        calls.push(("write", levels(board, 7)));

        let before = self.write(6);
        self.bus.unplugged = Some(address);
        for (function, arguments) in &calls {
            self.bus.transfers.clear();
            self.assert_fails(address, function, arguments);
            assert_eq!(
                self.bus.transfers.iter().filter(|transfer| transfer.address == address).count(),
                1,
                "{function}"
            );
        }
        self.assert_shows(&[&before[..board.leds()], &levels(board, 7)[board.leds()..]].concat());
        self.bus.unplugged = None;
    }

    fn assert_joined_switched_together(&self) {
        for led in 0..self.bus.picture(0).len() {
            let joined = self.board.joined(led);
            for picture in &self.bus.shown {
                assert_eq!(picture[led], joined.first().map_or(Some(0), |&first| picture[first]), "LED {led}");
            }
        }
    }

    /// Whichever write of init loses its last byte, that chip is sent nothing more, and init then mends it.
    fn lost_bytes(&mut self) {
        let (board, address) = (self.board, self.board.addresses[0]);
        self.bus = Bus::of(board);
        self.call("init", &[]);
        let writes = self.bus.transfers.len() / board.chips();
        for spoiled in 0..writes {
            self.bus = Bus::of(board);
            self.bus.spoiled = Some(spoiled);
            self.assert_fails(address, "init", &[]);
            assert_eq!(self.bus.transfers.len(), spoiled + 1 + writes * (board.chips() - 1));
            self.call("init", &[]);
            assert_initialised(board, &self.bus, &board.gains());
        }
    }
}

/// C and Rust take a gain code that is too large as the largest.
pub fn saturates(board: &Board, host: &mut Host) {
    let Some(codes @ ..256) = board.part.gain_codes else { return };
    let mut scenario = Scenario { board, bus: Bus::of(board), host };
    scenario.call("init", &[]);
    scenario.call("set_gain", &[codes as u8]);
    assert_initialised(board, &scenario.bus, &vec![codes as u8 - 1; board.chips()]);
}

/// Calls that name a chip, row or column which the board does not have.
pub fn calls_out_of_range(board: &Board) -> Vec<String> {
    let (chips, rows, columns) = (board.chips() as u8, board.rows as u8, board.part.channels as u8);
    let mut calls = vec![bench::line("write_chip", &[vec![chips], vec![1; board.leds()]].concat())];
    if board.part.rows.is_some() {
        calls.extend(
            [[chips, 0, 0, 1], [0, rows, 0, 1], [0, 0, columns, 1]].map(|place| bench::line("set_led", &place)),
        );
    }
    calls
}

/// Each of these calls gives this result, and sends nothing.
pub fn refuses(board: &Board, host: &mut Host, calls: &[String], result: u32) {
    let mut bus = Bus::of(board);
    for call in calls {
        assert_eq!(bus.run(host, call), [result], "{call}");
    }
    assert_eq!(bus.transfers, []);
}
