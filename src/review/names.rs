//! Lists of references as a message gives them.

/// The longest list that is given whole. A longer one gives one name fewer, and counts the rest.
const MAX_NAMED: usize = 4;

/// "U1", "U1 and U2", "U1, U2, U3 and 13 more".
pub fn list(names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let named = named_count(names.len());
    match &names[..] {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [first @ .., last] if named == names.len() => format!("{} and {last}", first.join(", ")),
        _ => format!("{} and {} more", names[..named].join(", "), names.len() - named),
    }
}

/// Whether two lists of things have one length, and the same entries as far as `list` names them.
pub fn are_listed_alike(one: &[usize], other: &[usize]) -> bool {
    let named = named_count(one.len());
    one.len() == other.len() && one[..named] == other[..named]
}

fn named_count(length: usize) -> usize {
    if length <= MAX_NAMED { length } else { MAX_NAMED - 1 }
}
