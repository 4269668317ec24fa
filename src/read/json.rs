//! JSON text to a tree with lower-case keys, refusing repeated keys and deep nesting.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use crate::units::show::quote;

const MAX_DEPTH: usize = 32;

pub fn parse_json(text: &str) -> Result<Value, String> {
    if text.trim().is_empty() {
        return Err("the file is empty".into());
    }
    let mut json = serde_json::Deserializer::from_str(text);
    match (Tree { depth: 0 }).deserialize(&mut json).and_then(|value| json.end().map(|()| value)) {
        Ok(value) if value.is_object() => Ok(value),
        Ok(_) => Err("the file must hold one JSON object, in { }".into()),
        Err(error) if error.is_data() => Err(error.to_string()),
        Err(error) => Err(format!("the file is not valid JSON: {error}")),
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
