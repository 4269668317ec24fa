//! Stands in for a protocol that has no firmware.

use super::Family;
use crate::protocol::chain::Chain;
use crate::protocol::sequence::Sequence;
use crate::protocol::source::Language;

const NONE: &str = "ledsink has no firmware for this part's protocol.";

pub struct Pending;

impl Family for Pending {
    fn init(&self, _: &Chain) -> Sequence {
        Sequence { wires: &[], order: NONE, times: Vec::new(), steps: Vec::new() }
    }

    fn source(&self, _: &Chain, language: Language) -> String {
        match language {
            Language::Micropython => format!("raise NotImplementedError({NONE:?})"),
            Language::Rust => format!("compile_error!({NONE:?});"),
            Language::C | Language::CSpi | Language::Arduino => format!("#error {NONE:?}"),
        }
    }

    fn cautions(&self, _: &Chain) -> Vec<String> {
        vec![NONE.into()]
    }
}
