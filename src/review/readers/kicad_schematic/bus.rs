//! The names of buses: `D[0..7]`, `{SDA SCL}` and `LED{CLK DATA[0..1]}`.

use std::collections::HashMap;

const MAX_MEMBERS: usize = 1024;

#[derive(Clone)]
pub struct Member {
    /// The name of its net.
    pub name: String,
    /// What it is matched by in another bus: its position in a vector, or its own name in a group.
    pub key: String,
}

pub fn is_bus(name: &str) -> bool {
    vector(name).is_some() || group(name).is_some()
}

pub fn members(name: &str, aliases: &HashMap<&str, &[String]>) -> Vec<Member> {
    let Some((prefix, list)) = group(name) else {
        let names = vector(name).into_iter().flatten().enumerate();
        return names.map(|(position, name)| Member { name, key: position.to_string() }).collect();
    };
    let mut members = Vec::new();
    for entry in list.split([' ', ',']).filter(|entry| !entry.is_empty()) {
        let own = [entry.to_owned()];
        for entry in aliases.get(entry).copied().unwrap_or(&own) {
            for key in vector(entry).map_or_else(|| vec![entry.clone()], Iterator::collect) {
                if members.len() == MAX_MEMBERS {
                    return members;
                }
                members.push(Member {
                    name: if prefix.is_empty() { key.clone() } else { format!("{prefix}.{key}") },
                    key,
                });
            }
        }
    }
    members
}

fn vector(name: &str) -> Option<impl Iterator<Item = String>> {
    let (prefix, rest) = name.split_once('[')?;
    let (range, suffix) = rest.split_once(']')?;
    let (first, last) = range.split_once("..")?;
    let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
    Some((first.min(last)..=first.max(last)).take(MAX_MEMBERS).map(move |index| format!("{prefix}{index}{suffix}")))
}

/// The prefix and the list. After `~`, `_` or `^`, braces only format a name, and `{slash}` stands for a character.
fn group(name: &str) -> Option<(&str, &str)> {
    let inside = name.strip_suffix('}')?;
    let opens_list =
        |&(at, _): &(usize, &str)| !inside[..at].ends_with(['~', '_', '^', '$']) && !name[at..].starts_with("{slash}");
    let (at, _) = inside.match_indices('{').find(opens_list)?;
    Some((&inside[..at], &inside[at + 1..]))
}
