//! Which of a chip's outputs and rows carry LEDs, and which outputs are joined.

use crate::design::model::Driver;

pub struct Wiring {
    /// A number for each output. Joined outputs share one, and 0 stands for an output with nothing on it.
    pub groups: Vec<u8>,
    /// The rows in use; 1 unless the part scans a matrix.
    pub rows: usize,
    pub is_matrix: bool,
}

impl Wiring {
    pub fn of(driver: &Driver) -> Wiring {
        let mut groups = vec![0; driver.part.channels.value as usize];
        let joined = driver.loads.iter().flat_map(|load| load.outputs.chunks(load.joined as usize));
        for (group, outputs) in (1..).zip(joined) {
            for &output in outputs {
                groups[output as usize] = group;
            }
        }
        let is_matrix = driver.stage.chip_scan().is_some();
        Wiring { groups, rows: if is_matrix { driver.scan as usize } else { 1 }, is_matrix }
    }

    pub fn leds(&self) -> usize {
        self.rows * self.groups.len()
    }

    pub fn has_unused(&self) -> bool {
        self.groups.contains(&0)
    }

    pub fn has_joined(&self) -> bool {
        self.groups.iter().enumerate().any(|(output, group)| *group != 0 && self.groups[..output].contains(group))
    }

    /// A one for each LED that is fitted, of the eight that byte `index` of a bitmap stands for.
    pub fn led_bits(&self, index: usize) -> u8 {
        let is_fitted = |led: usize| led < self.leds() && self.groups[led % self.groups.len()] != 0;
        (0..8).filter(|bit| is_fitted(index * 8 + bit)).map(|bit| 1 << bit).sum()
    }

    pub fn caution(&self) -> Option<String> {
        let unused = (0..self.groups.len()).filter(|&output| self.groups[output] == 0).collect::<Vec<_>>();
        let span = |run: &[usize]| match run {
            [first, .., last] => format!("{first} to {last}"),
            _ => run[0].to_string(),
        };
        let spans: Vec<String> = unused.chunk_by(|a, b| a + 1 == *b).map(span).collect();
        let lines = if self.is_matrix { "columns" } else { "outputs" };
        let text = format!("These {lines}, counted from 0, have no load and stay dark: {}.", spans.join(", "));
        self.has_unused().then_some(text)
    }
}
