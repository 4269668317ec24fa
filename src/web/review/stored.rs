//! A board's answers in the browser's storage, under the board's name. The board itself is never stored.

use serde_json::{Value, json};

use crate::review::answers::{Answers, Topic};
use crate::web::state::store;

const PREFIX: &str = "ledsink.answers.";
const VERSION: u64 = 1;

pub fn load(board: &str) -> Answers {
    let record: Value = store::get(&format!("{PREFIX}{board}")).and_then(|text| text.parse().ok()).unwrap_or_default();
    let mut answers = Answers::default();
    for entry in record["answers"].as_array().into_iter().flatten() {
        let topic = Topic::ALL.into_iter().find(|topic| entry["topic"] == topic.name());
        if let (Some(topic), Some(subject), Some(text)) = (topic, entry["subject"].as_str(), entry["text"].as_str()) {
            answers.set(topic, subject, text);
        }
    }
    answers
}

/// False if storage is full or blocked.
pub fn save(board: &str, answers: &Answers) -> bool {
    let entries = answers
        .iter()
        .map(|answer| json!({"topic": answer.topic.name(), "subject": answer.subject, "text": answer.text}));
    let record = json!({"storage": VERSION, "answers": entries.collect::<Value>()});
    store::set(&format!("{PREFIX}{board}"), &record.to_string())
}
