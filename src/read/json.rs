//! JSON text, which may have comments and trailing commas, to a tree with lower-case keys, refusing repeated keys and deep nesting.

use std::fmt;

use jsonc_parser::ParseOptions;
use jsonc_parser::errors::ParseErrorKind;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use crate::units::show::quote;

const MAX_DEPTH: usize = 32;

pub fn parse_json(text: &str) -> Result<Value, String> {
    if text.trim().is_empty() {
        return Err("the file is empty".into());
    }
    // A missing comma may be a line that was lost, and a number that is not finite has no meaning here.
    let options = ParseOptions { allow_missing_commas: false, allow_non_finite_numbers: false, ..Default::default() };
    match jsonc_parser::parse_to_serde_value(text, &options) {
        Ok(Root(value)) if value.is_object() => Ok(value),
        Ok(_) => Err("the file must hold one JSON object, in { }".into()),
        Err(error) => {
            let place = format!("at line {} column {}", error.line_display(), error.column_display());
            Err(match error.kind() {
                ParseErrorKind::Custom(message) => format!("{message}, {place}"),
                cause => {
                    let rest = text.get(error.range().start..).and_then(|rest| rest.lines().next());
                    let near = rest.map(|rest| format!(", at {}", quote(rest))).unwrap_or_default();
                    format!("the file is not valid JSON {place}: {}{near}", cause.to_string().to_lowercase())
                }
            })
        }
    }
}

struct Root(Value);

impl<'de> Deserialize<'de> for Root {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Root, D::Error> {
        Tree { depth: 0 }.deserialize(json).map(Root)
    }
}

#[derive(Clone, Copy)]
struct Tree {
    depth: usize,
}

impl Tree {
    fn deeper<E: Error>(self) -> Result<Tree, E> {
        if self.depth == MAX_DEPTH {
            return Err(E::custom(format!("the file nests deeper than the limit of {MAX_DEPTH} levels")));
        }
        Ok(Tree { depth: self.depth + 1 })
    }
}

impl<'de> DeserializeSeed<'de> for Tree {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Value, D::Error> {
        json.deserialize_any(self)
    }
}

macro_rules! leaves {
    ($($method:ident: $kind:ty),*) => {$(
        fn $method<E>(self, value: $kind) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Tree {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    leaves!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let inner = self.deeper()?;
        let mut items = Vec::new();
        while let Some(item) = seq.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let inner = self.deeper()?;
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if object.insert(key.trim().to_ascii_lowercase(), entries.next_value_seed(inner)?).is_some() {
                return Err(A::Error::custom(format!("the key {} is given twice", quote(&key))));
            }
        }
        Ok(Value::Object(object))
    }
}
