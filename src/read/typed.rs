//! A serde deserializer over a JSON tree that reads typed values and does not stop at a fault.
//!
//! Where a value is missing or bad it records a fault and hands serde a stand-in (NaN, 0, ""), so one pass finds
//! every fault. It supports what the file types use: structs, externally tagged enums, lists and options.

use std::cell::{Cell, LazyCell, RefCell};
use std::str::FromStr;

use serde::de::value::{Error, SeqDeserializer};
use serde::de::{
    DeserializeOwned, DeserializeSeed, Deserializer, EnumAccess, Error as _, IntoDeserializer, VariantAccess, Visitor,
};
use serde_json::Value;

use super::shape::{self, FileShape, Takes};
use super::{Fault, Faults, fold_name, join};
use crate::units::show::quote;
use crate::units::{Bare, Range, Resistance, Size, Unit, parse, parse_plain, parse_range, parse_word};

const MAX_FAULTS: usize = 200;
const MAX_ITEMS: usize = 1024;
const MAX_TEXT: usize = 2000;

/// The data, which is whole only when no fault comes with it. An error means that `T` is not a type that this reads.
pub fn with_faults<T: DeserializeOwned>(value: &Value) -> Result<(T, Faults), Faults> {
    let faults = RefCell::default();
    let shape = LazyCell::new(survey::<T> as fn() -> FileShape);
    let pass = Pass::Read { faults: &faults, shape: &shape };
    let data = T::deserialize(Reader { value, path: String::new(), pass: &pass, quiet: false });
    data.map(|data| (data, faults.into_inner())).map_err(|error| vec![Fault::new("", error.to_string())])
}

/// The data, if it has no fault.
pub fn whole<T: DeserializeOwned>(value: &Value) -> Result<T, Faults> {
    let (data, faults) = with_faults(value)?;
    if faults.is_empty() { Ok(data) } else { Err(faults) }
}

/// Walks the type itself, once for each variant of its widest enum.
fn survey<T: DeserializeOwned>() -> FileShape {
    let shape = RefCell::default();
    let turns = Cell::new(1);
    let mut turn = 0;
    while turn < turns.get() {
        let pass = Pass::Survey { shape: &shape, turn, turns: &turns };
        // Only the paths are wanted.
        let _ = T::deserialize(Reader { value: &Value::Null, path: String::new(), pass: &pass, quiet: true });
        turn += 1;
    }
    shape.into_inner()
}

enum Pass<'a> {
    /// The shape is worked out only if a message needs it.
    Read { faults: &'a RefCell<Faults>, shape: &'a LazyCell<FileShape> },
    /// With no input: every option is present, every list has one entry, and `turn` picks each enum's variant.
    Survey { shape: &'a RefCell<FileShape>, turn: usize, turns: &'a Cell<usize> },
}

struct Reader<'a> {
    value: &'a Value,
    path: String,
    pass: &'a Pass<'a>,
    /// Inside a value that has been reported already.
    quiet: bool,
}

impl<'a> Reader<'a> {
    /// Records a fault. Only a message that looks into the shape pays for the survey.
    fn fault(&self, message: impl FnOnce(&LazyCell<FileShape>) -> String) {
        if let Pass::Read { faults, shape } = self.pass
            && !self.quiet
            && faults.borrow().len() < MAX_FAULTS
        {
            faults.borrow_mut().push(Fault::new(&self.path, message(shape)));
        }
    }

    fn or<T>(&self, result: Result<T, String>, stand_in: T) -> T {
        result.unwrap_or_else(|message| {
            self.fault(|_| message);
            stand_in
        })
    }

    fn takes(&self, takes: Takes) {
        if let Pass::Survey { shape, .. } = self.pass {
            shape.borrow_mut().record(&self.path, takes);
        }
    }

    fn is_survey(&self) -> bool {
        matches!(self.pass, Pass::Survey { .. })
    }

    fn is_absent(&self) -> bool {
        self.value.is_null() || self.value.as_str().is_some_and(|text| text.trim().is_empty())
    }

    fn expected(&self, what: &str) -> String {
        if self.is_absent() { format!("is missing; give {what}") } else { format!("must be {what}") }
    }

    fn child(&self, key: &str) -> Reader<'a> {
        let quiet = self.quiet || !self.value.is_object();
        let child = Reader { value: &self.value[key], path: join(&self.path, key), pass: self.pass, quiet };
        child.takes(Takes::Other);
        child
    }

    fn check_keys(&self, names: &[&str]) {
        let Some(object) = self.value.as_object() else {
            if self.is_absent() {
                return self.fault(|_| self.expected(&format!("an object with {}", names.join(", "))));
            }
            return self.fault(|shape| shape.not_an_object(&self.path, self.value, names));
        };
        let known = |key: &str| names.contains(&key) || key == "$schema";
        for key in object.keys().filter(|key| !known(key)).take(MAX_FAULTS) {
            let stray = Reader { path: join(&self.path, quote(key).trim_matches('"')), ..self.child(key) };
            stray.fault(|shape| shape.stray_key(&self.path, key, names));
        }
    }

    /// Hands over every field, given or not, so that a missing one is reported like any other fault. They go in the
    /// order of their declaration, as a sequence, so that serde need not match their names again.
    fn fields<'de, V: Visitor<'de>>(&self, names: &[&'static str], visitor: V) -> Result<V::Value, Error> {
        self.check_keys(names);
        visitor.visit_seq(SeqDeserializer::new(names.iter().map(|&name| self.child(name))))
    }

    fn items<'de, V: Visitor<'de>>(&self, visitor: V) -> Result<V::Value, Error> {
        let items = match self.value {
            _ if self.is_survey() => Ok(std::slice::from_ref(self.value)),
            Value::Array(items) if items.len() > MAX_ITEMS => Err(format!("has more than {MAX_ITEMS} entries")),
            Value::Array(items) => Ok(&items[..]),
            Value::Null => Ok(&[][..]),
            Value::Object(_) => Err("must be a list, even of one entry; write [{…}]".into()),
            _ => Err(self.expected("a list, in [ ]")),
        };
        let item = |(index, value)| Reader { value, path: format!("{}[{index}]", self.path), ..*self };
        visitor.visit_seq(SeqDeserializer::new(self.or(items, &[]).iter().enumerate().map(item)))
    }

    fn quantity(&self, unit: Option<Unit>) -> f64 {
        self.takes(unit.map_or(Takes::Other, Takes::Quantity));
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
        self.takes(Takes::Whole);
        let result = match (self.value.as_f64(), self.value.as_str()) {
            (Some(number), _) if f64::from(number as u32) == number => Ok(number as u32),
            (_, Some(text)) => parse_word(text.trim().strip_prefix(prefix).unwrap_or(text)),
            _ => Err(self.expected("a whole number from 0 up")),
        };
        self.or(result, 0)
    }

    fn flag(&self) -> bool {
        let result = match (self.value.as_bool(), self.value.as_str().map(fold_name).as_deref()) {
            (Some(flag), _) => Ok(flag),
            (_, Some("true" | "yes")) => Ok(true),
            (_, Some("false" | "no")) => Ok(false),
            _ if self.is_absent() => Ok(false),
            _ => Err(self.expected("true or false")),
        };
        self.or(result, false)
    }

    fn range(&self) -> Range {
        let result = match self.value {
            Value::String(text) => parse_range(text),
            Value::Array(items) => Err(shape::list_for_range(items)),
            Value::Object(_) => {
                self.check_keys(&["min", "typ", "max"]);
                let volts = |key: &str| self.child(key).quantity(Some(Unit::Volts));
                Range::new(volts("min"), (!self.child("typ").is_absent()).then(|| volts("typ")), volts("max"))
            }
            _ => Ok(Range::exactly(self.quantity(Some(Unit::Volts)))),
        };
        self.takes(Takes::Range);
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
    fn variant(self, names: &[&'static str]) -> Variant<'a> {
        if let Pass::Survey { turn, turns, .. } = self.pass {
            turns.set(turns.get().max(names.len()));
            let name = names[turn % names.len()];
            return Variant { name, content: self.child(name) };
        }
        let (typed, value) = match self.value {
            Value::String(name) if !self.is_absent() => (Some(name.as_str()), &Value::Null),
            Value::Object(object) if object.len() == 1 => {
                object.iter().next().map_or((None, &Value::Null), |(name, value)| (Some(name.as_str()), value))
            }
            _ => (None, &Value::Null),
        };
        let exact = names.iter().find(|&&known| Some(known) == typed);
        let alike = || typed.map(fold_name).and_then(|typed| names.iter().find(|known| fold_name(known) == typed));
        match exact.or_else(alike) {
            Some(name) => Variant { name, content: Reader { value, path: join(&self.path, name), ..self } },
            None => {
                self.fault(|shape| shape.not_a_choice(&self.path, self.value, typed, names));
                Variant { name: names[0], content: Reader { value: &Value::Null, quiet: true, ..self } }
            }
        }
    }
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::custom(format!("{} has a type that the file reader does not support", self.path)))
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.flag())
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
        if self.is_absent() && !self.is_survey() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Result<V::Value, Error> {
        match name {
            "Scan" => visitor.visit_newtype_struct(self.whole("1/").into_deserializer()),
            "Resistance" => {
                visitor.visit_newtype_struct(self.parsed::<Resistance>("a resistance", "4.7 kΩ").into_deserializer())
            }
            "Size" => {
                self.takes(Takes::Size);
                visitor.visit_newtype_struct(self.parsed::<Size>("a size", "160 x 80 mm").into_deserializer())
            }
            _ => visitor.visit_newtype_struct(self.quantity(Unit::of_type(name)).into_deserializer()),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.items(visitor)
    }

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
        self.fields(fields, visitor)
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

impl IntoDeserializer<'_, Error> for Reader<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

struct Variant<'a> {
    name: &'static str,
    content: Reader<'a>,
}

impl<'de, 'a> EnumAccess<'de> for Variant<'a> {
    type Error = Error;
    type Variant = Reader<'a>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Reader<'a>), Error> {
        Ok((seed.deserialize(IntoDeserializer::<Error>::into_deserializer(self.name))?, self.content))
    }
}

impl<'de> VariantAccess<'de> for Reader<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.takes(Takes::Nothing);
        if !self.is_absent() {
            self.fault(|_| "takes no value".into());
        }
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.items(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Error> {
        self.fields(fields, visitor)
    }
}
