//! JSON Schemas, generated from the file types.

use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde_json::{Value, json};

use super::args::FileKind;
use crate::design::file::DesignFile;
use crate::parts::Part;

/// The reader takes typed text wherever it takes a number.
fn allow_text(schema: &mut Schema) {
    let Some(kind) = schema.get("type") else { return };
    let mut kinds = kind.as_array().cloned().unwrap_or_else(|| vec![kind.clone()]);
    if kinds.iter().any(|kind| kind == "number" || kind == "integer") && !kinds.iter().any(|kind| kind == "string") {
        kinds.push("string".into());
        schema.insert("type".into(), kinds.into());
        schema.remove("format");
    }
}

pub fn schema(kind: FileKind) -> Value {
    let generator = SchemaSettings::draft2020_12().with_transform(RecursiveTransform(allow_text)).into_generator();
    let mut schema = match kind {
        FileKind::Design => generator.into_root_schema_for::<DesignFile>(),
        FileKind::Part => generator.into_root_schema_for::<Part>(),
    }
    .to_value();
    schema["properties"]["$schema"] = json!({"type": "string"});
    schema
}
