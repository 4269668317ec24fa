//! The values for the schematic and the firmware. Each leads to where it is worked out.

use leptos::prelude::*;

use crate::sheet::Chapter;
use crate::sheet::key_values::{KeyValue, ValueKind};
use crate::sheet::markup::html;
use crate::web::state::navigation::{Tab, anchor_of};
use crate::web::widgets::Remark;

fn anchor(kind: ValueKind) -> &'static str {
    match kind {
        ValueKind::Rext | ValueKind::Current => anchor_of(Chapter::Current),
        ValueKind::GainCode => anchor_of(Chapter::Gain),
        ValueKind::Package => anchor_of(Chapter::Thermal),
        ValueKind::Dropper => anchor_of(Chapter::Voltage),
        ValueKind::Threshold => anchor_of(Chapter::Detection),
        ValueKind::Address => anchor_of(Chapter::Bus),
        ValueKind::LogicSupply => anchor_of(Chapter::Timing),
        ValueKind::ConfigWord => Tab::Firmware.anchor(),
    }
}

#[component]
pub fn KeyValues(values: Vec<KeyValue>) -> impl IntoView {
    let value = |KeyValue { kind, row }| {
        view! {
            <div>
                <dt><a href=format!("#{}", anchor(kind)) inner_html=html(&row.label) /></dt>
                <dd><b inner_html=html(&row.value) /> <Remark text=row.detail assumed=row.assumed /></dd>
            </div>
        }
    };
    view! { <dl class="values">{values.into_iter().map(value).collect_view()}</dl> }
}
