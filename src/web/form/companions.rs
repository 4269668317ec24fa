//! Edits that go with typing in certain fields.

use serde_json::{Value, json};

use crate::design::file::edit::Edit;
use crate::web::state::examples;

/// A field's new value, and the document before it.
pub struct Typed<'a> {
    pub document: &'a Value,
    pub scope: &'a str,
    pub key: &'a str,
    pub value: &'a Value,
}

/// LEDs whose V_F has been typed are no longer an example's.
pub fn adopt_leds(typed: &Typed) -> Option<Edit> {
    examples::adopt(typed.document, typed.scope)
}

/// Without its value, the kind of voltage drop stays, to be sized by the solver.
pub fn keep_drop_kind(typed: &Typed) -> Option<Edit> {
    let kind = typed.key.strip_prefix("drop.").filter(|_| typed.value.is_null())?;
    Some(Edit::new(format!("{}.drop", typed.scope), kind))
}

/// A board needs its layers too. The commonest number comes with its size, and goes with it.
pub fn two_layers(typed: &Typed) -> Option<Edit> {
    let pcb = &typed.document["pcb"];
    if typed.value.is_null() {
        (*pcb == json!({"size": pcb["size"], "layers": 2})).then(|| Edit::new("pcb", Value::Null))
    } else {
        pcb["layers"].is_null().then(|| Edit::new("pcb.layers", 2))
    }
}
