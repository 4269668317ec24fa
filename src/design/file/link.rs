//! Share links: the design file, deflated, in the URL fragment, which a browser never sends to a server.
//! The zlib checksum catches a link that was altered on the way.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

use crate::read;

/// The number is the link format's version.
const PREFIX: &str = "d1=";
pub const MAX_LINK: usize = 100_000;

/// The fragment, without its `#`.
pub fn encode(document: &Value) -> Result<String, String> {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(document.to_string().as_bytes(), 9);
    let fragment = format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(packed));
    if fragment.len() > MAX_LINK {
        return Err(format!("the link would be longer than the limit of {MAX_LINK} characters; share the file"));
    }
    Ok(fragment)
}

fn fragment(link: &str) -> &str {
    link.split_once('#').map_or(link, |(_, fragment)| fragment).trim()
}

/// The version and the payload of a fragment such as `d1=…`.
fn split(link: &str) -> Option<(&str, &str)> {
    let rest = fragment(link).strip_prefix('d')?;
    let (version, payload) = rest.split_once('=').or_else(|| rest.split_once("%3D"))?;
    (!version.is_empty() && version.bytes().all(|byte| byte.is_ascii_digit())).then_some((version, payload))
}

pub fn is_link(text: &str) -> bool {
    split(text).is_some()
}

/// Takes a whole URL or its fragment.
pub fn decode(link: &str) -> Result<Value, String> {
    let payload = match split(link) {
        _ if fragment(link).len() > MAX_LINK => {
            return Err(format!("the link is longer than the limit of {MAX_LINK} characters"));
        }
        Some(("1", payload)) => payload,
        Some(_) => return Err("the link is from a newer ledsink".into()),
        None => return Err("this is not a ledsink link".into()),
    };
    let damaged = || "the link is damaged or cut short".to_owned();
    let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| damaged())?;
    let bytes = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, read::MAX_BYTES).map_err(|error| {
        let too_large = error.status == miniz_oxide::inflate::TINFLStatus::HasMoreOutput;
        if too_large { "the link holds a design over the limit of 1 MiB".to_owned() } else { damaged() }
    })?;
    read::document(&bytes).map_err(|_| damaged())
}
