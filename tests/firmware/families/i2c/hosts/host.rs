// Runs exported I2C drivers for the bench, in place of a board.

use std::panic::{self, AssertUnwindSafe};

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

fn receive() -> Option<String> {
    std::io::stdin().lines().next()?.ok()
}

struct Bus;

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = operations else { std::process::abort() };
        println!("t {address} {}", bytes.iter().map(u8::to_string).collect::<Vec<_>>().join(" "));
        let is_acknowledged = receive() == Some((1 + bytes.len()).to_string());
        is_acknowledged.then_some(()).ok_or(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown))
    }
}

struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        println!("w {ns}");
    }
}

/// A byte, or arrays of bytes to any depth.
trait Packed {
    fn take(values: &mut std::slice::Iter<u8>) -> Self;
}

impl Packed for u8 {
    fn take(values: &mut std::slice::Iter<u8>) -> u8 {
        *values.next().unwrap()
    }
}

impl<T: Packed, const N: usize> Packed for [T; N] {
    fn take(values: &mut std::slice::Iter<u8>) -> Self {
        std::array::from_fn(|_| T::take(values))
    }
}

fn unpack<T: Packed>(values: &[u8]) -> T {
    T::take(&mut values.iter())
}

/// Its error is the address that did not acknowledge.
type Driver<'a> = &'a mut dyn FnMut(&str, &[u8]) -> Result<(), u8>;

/// A call that panics returns 2.
fn answer_calls(driver: Driver) {
    panic::set_hook(Box::new(|_| {}));
    while let Some(line) = receive() {
        let mut words = line.split(' ');
        let name = words.next().unwrap();
        let values: Vec<u8> = words.map(|word| word.parse().unwrap()).collect();
        match panic::catch_unwind(AssertUnwindSafe(|| driver(name, &values))) {
            Ok(Ok(())) => println!("= 0"),
            Ok(Err(address)) => println!("= 1 {address}"),
            Err(_) => println!("= 2"),
        }
    }
}
