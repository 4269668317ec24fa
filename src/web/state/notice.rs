//! The line that says what has just happened.

#[derive(Debug, Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    /// A share link, shown for copying by hand.
    pub link: Option<String>,
    /// Any other notice goes at the next change to the design.
    pub is_lasting: bool,
}

impl Notice {
    pub fn new(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), link: None, is_lasting: false }
    }

    pub fn not_saved() -> Notice {
        let text = "This browser's storage is full or blocked, so changes last only while this tab is open. \
                    Use Save to keep a file.";
        Notice { is_lasting: true, ..Notice::new(text) }
    }

    pub fn forked() -> Notice {
        let text = "Another tab changed this design, so this tab now works on its own copy. Both are under Open.";
        Notice { is_lasting: true, ..Notice::new(text) }
    }
}
