//! Undo and redo, as snapshots of the design's text.

use std::collections::VecDeque;

use serde_json::Value;

const MAX_STEPS: usize = 200;

#[derive(Default)]
pub struct History {
    past: VecDeque<String>,
    future: Vec<String>,
    /// The field being typed in. Its keystrokes make one step.
    typing: Option<String>,
}

impl History {
    pub fn record(&mut self, before: &Value, field: Option<&str>) {
        if field.is_none() || field != self.typing.as_deref() {
            if self.past.len() == MAX_STEPS {
                self.past.pop_front();
            }
            self.past.push_back(before.to_string());
        }
        self.typing = field.map(str::to_owned);
        self.future.clear();
    }

    pub fn stop_typing(&mut self) {
        self.typing = None;
    }

    pub fn undo(&mut self, present: String) -> Option<String> {
        let earlier = self.past.pop_back()?;
        self.future.push(present);
        self.typing = None;
        Some(earlier)
    }

    pub fn redo(&mut self, present: String) -> Option<String> {
        let later = self.future.pop()?;
        self.past.push_back(present);
        Some(later)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
