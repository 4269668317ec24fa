//! Lists of references as a message gives them.

use crate::units::show::and_list;

/// The longest list that is given whole. A longer one gives one name fewer, and counts the rest.
const MAX_NAMED: usize = 4;

/// "U1", "U1 and U2", "U1, U2, U3 and 13 more".
pub fn list(names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    if names.len() <= MAX_NAMED {
        return and_list(&names);
    }
    let named = MAX_NAMED - 1;
    format!("{} and {} more", names[..named].join(", "), names.len() - named)
}
