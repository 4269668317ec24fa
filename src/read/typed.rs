//! A serde deserializer over a JSON tree that reads typed values and does not stop at a fault.
//!
//! Where a value is missing or bad it records a fault and hands serde a stand-in (NaN, 0, ""), so one pass finds
//! every fault. It supports what the file types use: structs, externally tagged enums, lists and options.

use std::cell::RefCell;
use std::fmt;
use std::str::FromStr;

use serde::de::value::SeqDeserializer;
use serde::de::{
    DeserializeOwned, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, SeqAccess, VariantAccess, Visitor,
};
use serde_json::Value;

use super::{Fault, Faults, fold_name, join, suggestion};
use crate::units::show::quote;
use crate::units::{Bare, Range, Resistance, Size, Unit, parse, parse_plain, parse_range, parse_word};

const MAX_FAULTS: usize = 200;
const MAX_ITEMS: usize = 1024;
const MAX_TEXT: usize = 2000;

/// The data is whole only when no fault comes with it.
pub fn from_value<T: DeserializeOwned>(value: &Value) -> (T, Faults) {
    let faults = RefCell::new(Vec::new());
    let Ok(data) = T::deserialize(Reader { value, path: String::new(), faults: &faults, quiet: false });
    (data, faults.into_inner())
}

/// No input gives serde an error, and saying so in the type removes the error paths from the page's download.
#[derive(Debug)]
enum Error {}

impl fmt::Display for Error {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl std::error::Error for Error {}

impl serde::de::Error for Error {
    fn custom<T: fmt::Display>(_: T) -> Error {
        unsupported()
    }

    fn invalid_length(_: usize, _: &dyn serde::de::Expected) -> Error {
        unsupported()
    }

    fn invalid_value(_: serde::de::Unexpected, _: &dyn serde::de::Expected) -> Error {
        unsupported()
    }
}

fn unsupported() -> ! {
    unreachable!("a file type uses something that the reader does not support")
}

struct Reader<'a> {
    value: &'a Value,
    path: String,
    faults: &'a RefCell<Faults>,
    /// Inside a value that has been reported already.
    quiet: bool,
}

impl<'a> Reader<'a> {
    fn fault(&self, message: String) {
        let mut faults = self.faults.borrow_mut();
        if !self.quiet && faults.len() < MAX_FAULTS {
            faults.push(Fault::new(&self.path, message));
        }
    }

    fn is_absent(&self) -> bool {
        self.value.is_null() || self.value.as_str().is_some_and(|text| text.trim().is_empty())
    }

    fn expected(&self, what: &str) -> String {
        if self.is_absent() { format!("is missing; give {what}") } else { format!("must be {what}") }
    }

    fn or<T>(&self, result: Result<T, String>, stand_in: T) -> T {
        result.unwrap_or_else(|message| {
            self.fault(message);
            stand_in
        })
    }

    fn child(&self, key: &str) -> Reader<'a> {
        let quiet = self.quiet || !self.value.is_object();
        Reader { value: &self.value[key], path: join(&self.path, key), faults: self.faults, quiet }
    }

    fn fields(&self, names: &[&str]) -> Items<'a> {
        match self.value.as_object() {
            None => self.fault(self.expected(&format!("an object with {}", names.join(", ")))),
            Some(object) => {
                let known = |key: &str| names.contains(&key) || key == "$schema";
                for key in object.keys().filter(|key| !known(key)).take(MAX_FAULTS) {
                    let message = format!("unknown key {}{}", quote(key), suggestion(key, names.iter().copied()));
                    Reader { path: join(&self.path, quote(key).trim_matches('"')), ..self.child(key) }.fault(message);
                }
            }
        }
        Items(names.iter().map(|name| self.child(name)).collect::<Vec<_>>().into_iter())
    }

    fn items(&self) -> Items<'a> {
        let items = match self.value {
            Value::Array(items) if items.len() > MAX_ITEMS => Err(format!("has more than {MAX_ITEMS} entries")),
            Value::Array(items) => Ok(&items[..]),
            Value::Null => Ok(&[][..]),
            _ => Err(self.expected("a list, in [ ]")),
        };
        let item = |(index, value)| Reader { value, path: format!("{}[{index}]", self.path), ..*self };
        Items(self.or(items, &[]).iter().enumerate().map(item).collect::<Vec<_>>().into_iter())
    }

    fn quantity(&self, unit: Option<Unit>) -> f64 {
        let result = match (self.value.as_f64(), self.value.as_str(), unit) {
            (Some(number), ..) => Ok(number),
            (_, Some(text), Some(unit)) => parse(text, unit, Bare::Strict),
            (_, Some(text), None) => parse_plain(text),
            (.., Some(unit)) => Err(self.expected(&format!("{} such as {}", unit.noun(), unit.example()))),
            _ => Err(self.expected("a number")),
        };
        self.or(result, f64::NAN)
    }

    fn whole(&self, prefix: &str) -> u32 {
        let result = match (self.value.as_f64(), self.value.as_str()) {
            (Some(number), _) if f64::from(number as u32) == number => Ok(number as u32),
            (_, Some(text)) => parse_word(text.trim().strip_prefix(prefix).unwrap_or(text)),
            _ => Err(self.expected("a whole number from 0 up")),
        };
        self.or(result, 0)
    }

    fn range(&self) -> Range {
        let result = match self.value {
            Value::String(text) => parse_range(text),
            Value::Object(_) => {
                self.fields(&["min", "typ", "max"]);
                let volts = |key: &str| self.child(key).quantity(Some(Unit::Volts));
                Range::new(volts("min"), (!self.child("typ").is_absent()).then(|| volts("typ")), volts("max"))
            }
            _ => Ok(Range::exactly(self.quantity(Some(Unit::Volts)))),
        };
        self.or(result, Range::exactly(f64::NAN))
    }

    fn text(&self) -> String {
        let result = match self.value {
            Value::String(text) if text.len() > MAX_TEXT => Err(format!("is longer than {MAX_TEXT} bytes")),
            Value::String(text) => Ok(text.trim().to_owned()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(self.expected("text")),
        };
        self.or(result, String::new())
    }

    /// Text that parses as a `T`: the value's own, or else the example.
    fn parsed<T: FromStr<Err = String>>(&self, noun: &str, example: &str) -> String {
        let text = match self.value {
            Value::String(text) if !self.is_absent() => Ok(text.clone()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(self.expected(&format!("{noun} such as {example}"))),
        };
        self.or(text.and_then(|text| text.parse::<T>().map(|_| text)), example.to_owned())
    }

    /// A variant is its name, or an object with its name as the only key.
    fn variant(self, names: &[&str]) -> Variant<'a> {
        let (name, value) = match self.value {
            Value::String(name) => (Some(name), &Value::Null),
            Value::Object(object) if object.len() == 1 => {
                object.iter().next().map_or((None, &Value::Null), |(name, value)| (Some(name), value))
            }
            _ => (None, &Value::Null),
        };
        match name.and_then(|name| names.iter().position(|known| fold_name(known) == fold_name(name))) {
            Some(index) => Variant(index, Reader { value, path: join(&self.path, names[index]), ..self }),
            None => {
                let choices = format!("one of {}", names.join(", "));
                self.fault(
                    name.map_or_else(|| self.expected(&choices), |name| format!("{} is not {choices}", quote(name))),
                );
                Variant(0, Reader { value: &Value::Null, quiet: true, ..self })
            }
        }
    }
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        unsupported()
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let flag = self.value.as_bool().or(self.is_absent().then_some(false));
        visitor.visit_bool(self.or(flag.ok_or_else(|| self.expected("true or false")), false))
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_u32(self.whole(""))
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_f64(self.quantity(None))
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_string(self.text())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.is_absent() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Result<V::Value, Error> {
        match name {
            "Scan" => visitor.visit_newtype_struct(self.whole("1/").into_deserializer()),
            "Resistance" => {
                visitor.visit_newtype_struct(self.parsed::<Resistance>("a resistance", "4.7 kΩ").into_deserializer())
            }
            "Size" => visitor.visit_newtype_struct(self.parsed::<Size>("a size", "160 x 80 mm").into_deserializer()),
            _ => visitor.visit_newtype_struct(self.quantity(Unit::of_type(name)).into_deserializer()),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(self.items())
    }

    // Fields are handed over as a sequence, which leaves serde's key matching out of the page's download.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name == "Range" {
            let Range { min, typ, max } = self.range();
            return visitor.visit_seq(SeqDeserializer::new([min, typ, max].into_iter()));
        }
        visitor.visit_seq(self.fields(fields))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_enum(self.variant(variants))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u64 f32 char str bytes byte_buf unit unit_struct tuple tuple_struct map identifier
        ignored_any
    }
}

struct Items<'a>(std::vec::IntoIter<Reader<'a>>);

impl<'de> SeqAccess<'de> for Items<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        self.0.next().map(|item| seed.deserialize(item)).transpose()
    }
}

struct Variant<'a>(usize, Reader<'a>);

impl<'de, 'a> EnumAccess<'de> for Variant<'a> {
    type Error = Error;
    type Variant = Reader<'a>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Reader<'a>), Error> {
        Ok((seed.deserialize(IntoDeserializer::<Error>::into_deserializer(self.0 as u64))?, self.1))
    }
}

impl<'de> VariantAccess<'de> for Reader<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        if !self.is_absent() {
            self.fault("takes no value".into());
        }
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(self.items())
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(self.fields(fields))
    }
}
