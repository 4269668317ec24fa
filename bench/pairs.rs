//! Times the search for the best E96 pair, for the targets in ohms on standard input.
//!
//! Prints seconds a query, then for each target the best pair's ohms and the nearest value of each series. The
//! library has no public interface, so its module is compiled in here.

macro_rules! file_types {
    ($item:item) => {
        #[derive(Clone, PartialEq, Deserialize)]
        $item
    };
}

const EPSILON: f64 = 1e-9;

mod units {
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Wiring {
        Series,
        Parallel,
    }
}

#[allow(dead_code)]
#[path = "../src/calc/e_series.rs"]
mod e_series;

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use e_series::{Series, Wiring};

const REPEATS: u32 = 20;

fn nearest(target: f64, values: impl Iterator<Item = f64>) -> f64 {
    values.min_by(|a, b| (a - target).abs().total_cmp(&(b - target).abs())).unwrap_or(f64::NAN)
}

fn best_pair(target: f64) -> f64 {
    let pairs =
        [Wiring::Series, Wiring::Parallel].into_iter().flat_map(|wiring| Series::E96.pairs_around(target, wiring));
    nearest(target, pairs.flatten().map(|pair| pair.ohms))
}

fn main() -> Result<(), Box<dyn Error>> {
    let targets: Vec<f64> =
        std::io::read_to_string(std::io::stdin())?.lines().map(str::parse).collect::<Result<_, _>>()?;
    let start = Instant::now();
    for _ in 0..REPEATS {
        black_box(targets.iter().map(|&target| best_pair(black_box(target))).sum::<f64>());
    }
    println!("{}", start.elapsed().as_secs_f64() / f64::from(REPEATS) / targets.len() as f64);
    for target in targets {
        let all = [Series::E12, Series::E24, Series::E48, Series::E96, Series::E192];
        let singles = all.map(|series| nearest(target, series.neighbours(target).iter().copied()).to_string());
        println!("{} {}", best_pair(target), singles.join(" "));
    }
    Ok(())
}
