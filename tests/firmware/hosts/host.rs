// Runs exported Rust drivers for the bench. The test adds a `main` that picks one and calls it.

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
