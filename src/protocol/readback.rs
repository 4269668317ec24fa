//! Error and thermal read-backs: which chip and channel, and what all ones or all zeros can mean.

pub use super::detection::{ChipReport, Test};
use super::families;
use crate::parts::Part;
use crate::units::show;

/// The part's tests whose answer is one bit a channel, or one word a chip.
pub fn tests_of(part: &Part) -> &'static [Test] {
    match families::of(part).read_backs() {
        Some(read_backs) => read_backs.tests(),
        None => &[],
    }
}

/// Words leave SDO farthest chip first. The exported drivers return them nearest first.
pub fn decode(part: &Part, test: Test, words: &[u32], nearest_first: bool) -> Result<Vec<ChipReport>, String> {
    let refusal = || format!("ledsink decodes no {} read-back for {}", test.name(), part.name);
    let read_backs = families::of(part).read_backs().ok_or_else(refusal)?;
    if !read_backs.tests().contains(&test) {
        let names: Vec<&str> = read_backs.tests().iter().map(|test| test.name()).collect();
        return Err(format!("{}; it has {}", refusal(), names.join(", ")));
    }
    let channels = part.channels.value;
    if let Some(word) = words.iter().find(|&&word| word >> channels != 0) {
        return Err(format!("{} has more than {channels} bits; give one word for each chip", show::hex(*word, 0)));
    }
    let mut words = words.to_vec();
    if !nearest_first {
        words.reverse();
    }
    Ok((1..).zip(words).map(|(chip, word)| read_backs.report(part, test, chip, word)).collect())
}
