use super::*;
use crate::design::file::edit::{Edit, apply};
use crate::design::file::link;

fn after(mut document: Value, path: &str, value: Value) -> Value {
    apply(&mut document, &[Edit::new(path, value)]);
    document
}

#[test]
fn an_edit_creates_what_is_missing_and_removes_what_is_left_empty() {
    assert_eq!(after(json!({}), "a[0].b.c", json!(1)), json!({"a": [{"b": {"c": 1}}]}));
    assert_eq!(after(json!({"a": "text"}), "a.b", json!(1)), json!({"a": {"b": 1}}));
    assert_eq!(after(json!({"a": [1, 2]}), "a[2]", json!(3)), json!({"a": [1, 2, 3]}));
    assert_eq!(after(json!({"a": [1, 2]}), "a[0]", Value::Null), json!({"a": [2]}));
    assert_eq!(after(json!({"a": [{"b": {"c": 1}}]}), "a[0].b.c", Value::Null), json!({"a": [{}]}));
    assert_eq!(after(json!({"a": [1]}), "a[5].b", Value::Null), json!({"a": [1]}));
    assert_eq!(after(json!({"a": 1}), "b.c", Value::Null), json!({"a": 1}));
}

#[test]
fn a_link_carries_a_design_whole() {
    let document = json!({"name": "Grün <b> 🙂", "drivers": [{"current": "2.", "vled": {"min": 4.7, "max": 5.3}}]});
    let fragment = link::encode(&document).unwrap();
    assert_eq!(link::decode(&format!("https://example.org/tools/#{fragment}")), Ok(document));
    assert!(link::decode(&fragment[..fragment.len() - 4]).unwrap_err().contains("cut short"));
    assert!(link::decode("#d2=abc").unwrap_err().contains("newer"));
    assert!(link::decode(&format!("#d1={}", "A".repeat(link::MAX_LINK))).unwrap_err().contains("limit"));
    let bomb = link::encode(&json!({"name": " ".repeat(3 << 20)})).unwrap();
    assert!(link::decode(&bomb).unwrap_err().contains("1 MiB"));
}
