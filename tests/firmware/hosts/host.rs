// Runs exported Rust drivers for the bench. The test adds a `main` that picks one with `serve!`.

use std::cell::RefCell;
use std::convert::Infallible;
use std::io::{stdin, stdout, Write};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

thread_local! {
    static EVENTS: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

fn emit(event: &[u8]) {
    EVENTS.with_borrow_mut(|events| events.extend_from_slice(event));
}

/// Sends the events so far, and waits for a line.
fn exchange() -> String {
    stdout().write_all(&EVENTS.take()).unwrap();
    stdin().lines().next().map_or_else(|| std::process::exit(0), Result::unwrap)
}

/// A pin, by the letter of its events.
struct Pin(u8);

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        emit(&[self.0, b'0', b'\n']);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        emit(&[self.0, b'1', b'\n']);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        emit(b"?\n");
        Ok(exchange() == "1")
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        emit(format!("w{ns}\n").as_bytes());
    }
}

fn without_interrupts(burst: &mut dyn FnMut()) {
    emit(b"i0\n");
    burst();
    emit(b"i1\n");
}

fn answer_calls(call: &mut dyn FnMut(&str, &[u32]) -> Vec<u32>) {
    loop {
        let line = exchange();
        let mut words = line.split(' ');
        let name = words.next().unwrap();
        let results = call(name, &words.map(|word| word.parse().unwrap()).collect::<Vec<_>>());
        emit(results.iter().fold(String::from("="), |line, value| format!("{line} {value}")).as_bytes());
        emit(b"\n");
    }
}

fn narrow<T: TryFrom<u32>>(value: u32) -> T {
    T::try_from(value).ok().unwrap()
}

fn array<T: TryFrom<u32>, const N: usize>(values: &[u32]) -> [T; N] {
    std::array::from_fn(|index| narrow(values[index]))
}

fn rows<T: TryFrom<u32>, const M: usize, const N: usize>(values: &[u32]) -> [[T; M]; N] {
    std::array::from_fn(|row| array(&values[row * M..]))
}

fn report<T: Into<u32>, const N: usize>(words: Result<[T; N], Infallible>) -> Vec<u32> {
    words.unwrap().map(Into::into).to_vec()
}

/// Expands to the calls of one group.
macro_rules! calls {
    (write $leds:ident $name:ident $values:ident) => {
        match $name {
            "write" => $leds.write(&array($values)).unwrap(),
            "fill" => $leds.fill(narrow($values[0])).unwrap(),
            _ => {}
        }
    };
    (grey $leds:ident $name:ident $values:ident) => {
        match $name {
            "write" => $leds.write(&rows($values)).unwrap(),
            "fill" => $leds.fill(narrow($values[0])).unwrap(),
            _ => {}
        }
    };
    (gain $leds:ident $name:ident $values:ident) => {
        match $name {
            "gain" => $leds.set_gain(narrow($values[0])).unwrap(),
            "gains" => $leds.set_chip_gains(&array($values)).unwrap(),
            _ => {}
        }
    };
    (dots $leds:ident $name:ident $values:ident) => {
        match $name {
            "dots" => $leds.write_dot_correction(&rows($values)).unwrap(),
            "cycle" => $leds.pwm_cycle().unwrap(),
            _ => {}
        }
    };
    (verify $leds:ident $name:ident $values:ident) => {
        match $name {
            "verify" => return vec![$leds.verify().unwrap().into()],
            "config" => return report($leds.read_config()),
            _ => {}
        }
    };
    (tests $leds:ident $name:ident $values:ident) => {
        match $name {
            "open" => return report($leds.test_open()),
            "short" => return report($leds.test_short()),
            "thermal" => return report($leds.test_thermal()),
            _ => {}
        }
    };
    (errors $leds:ident $name:ident $values:ident) => {
        if $name == "errors" {
            return report($leds.read_errors());
        }
    };
    (level $leds:ident $name:ident $values:ident) => {
        if $name == "level" {
            $leds.set_level(narrow($values[0])).unwrap();
        }
    };
}

macro_rules! serve {
    ($board:ident wire) => {
        serve!(@ drivers::$board::Leds::new(Pin(b'e'), Delay, without_interrupts), level)
    };
    ($board:ident [$($pin:ident)*] $($group:ident)*) => {{
        let (clk, sdi, le, oe) = (Pin(b'c'), Pin(b'd'), Pin(b'l'), Pin(b'o'));
        let pins = drivers::$board::Pins { clk, sdi, le, oe, $($pin: Pin(stringify!($pin).as_bytes()[0])),* };
        serve!(@ drivers::$board::Leds::new(pins, Delay), $($group)*)
    }};
    (@ $new:expr, $($group:ident)*) => {{
        let mut leds = $new;
        answer_calls(&mut |name, values| {
            match name {
                "init" => leds.init().unwrap(),
                "blank" => leds.blank(values[0] == 1).unwrap(),
                _ => {}
            }
            $(calls!($group leds name values);)*
            Vec::new()
        })
    }};
}
