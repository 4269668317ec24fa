//! Edits that go with typing in certain fields.

use serde_json::{Value, json};

use crate::calc::dropper::DropKind;
use crate::design::file::DropFile;
use crate::design::file::edit::Edit;
use crate::design::file::keys::{Key, design_key, load_key};
use crate::web::state::examples;

/// A field's new value, and the document before it.
pub struct Typed<'a> {
    pub document: &'a Value,
    pub scope: &'a str,
    pub key: Key,
    pub value: &'a Value,
}

/// LEDs whose V_F has been typed are no longer an example's.
pub fn adopt_leds(typed: &Typed) -> Option<Edit> {
    examples::adopt(typed.document, typed.scope)
}

/// Without its value, the kind of voltage drop stays, to be sized by the solver.
pub fn keep_drop_kind(typed: &Typed) -> Option<Edit> {
    let kind = DropKind::ALL.into_iter().find(|&kind| load_key::drop_value(kind).name == typed.key.name)?;
    typed.value.is_null().then(|| load_key::DROP.set_in(typed.scope, DropFile::to_be_sized(kind)))
}

/// A board needs its layers too. The commonest number comes with its size, and goes with it.
pub fn two_layers(typed: &Typed) -> Option<Edit> {
    let pcb = &typed.document["pcb"];
    if typed.value.is_null() {
        (*pcb == json!({"size": pcb["size"], "layers": 2})).then(|| Edit::new("pcb", Value::Null))
    } else {
        pcb["layers"].is_null().then(|| design_key::PCB_LAYERS.set(2u32))
    }
}
