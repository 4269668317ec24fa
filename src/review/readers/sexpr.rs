//! KiCad's s-expressions, read one top-level item at a time and without copying.
//!
//! Lisp readers refuse KiCad's bare words (`5B6971A6`, `#PWR01`), and the KiCad crates build the whole file as a tree
//! of owned strings, most of it copper and drawing that the review passes over.

use std::borrow::Cow;

pub const MAX_DEPTH: usize = 64;
/// The most words and lists that are kept of one top-level item. It bounds the memory that a file can claim.
const MAX_KEPT: usize = 6_000_000;

/// `(head atom... list...)`
#[derive(Debug, Default, PartialEq)]
pub struct List<'a> {
    pub head: Cow<'a, str>,
    pub atoms: Vec<Cow<'a, str>>,
    pub lists: Vec<List<'a>>,
}

impl<'a> List<'a> {
    /// Empty where there is none.
    pub fn atom(&self, index: usize) -> &str {
        self.atoms.get(index).map_or("", |atom| atom)
    }

    pub fn number(&self, index: usize) -> Option<f64> {
        self.atom(index).parse().ok().filter(|number: &f64| number.is_finite())
    }

    pub fn child(&self, head: &str) -> Option<&List<'a>> {
        self.lists.iter().find(|list| list.head == head)
    }

    pub fn children(&self, head: &'static str) -> impl Iterator<Item = &List<'a>> {
        self.lists.iter().filter(move |list| list.head == head)
    }

    /// The `item`s of `(group (item ..) (item ..))`.
    pub fn grandchildren(&self, group: &'static str, item: &'static str) -> impl Iterator<Item = &List<'a>> {
        self.children(group).flat_map(move |group| group.children(item))
    }

    /// The text of `(head text)`; empty where there is none.
    pub fn text(&self, head: &str) -> &str {
        self.child(head).map_or("", |child| child.atom(0))
    }

    pub fn xy(&self) -> Option<[f64; 2]> {
        Some([self.number(0)?, self.number(1)?])
    }

    pub fn point(&self, head: &str) -> Option<[f64; 2]> {
        self.child(head)?.xy()
    }

    /// Whether a flag is set, as the bare word of older files or as `(flag yes)`.
    pub fn has(&self, flag: &str) -> bool {
        self.atoms.iter().any(|atom| atom == flag) || self.child(flag).is_some_and(|child| child.atom(0) != "no")
    }
}

enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Quoted(&'a str),
}

/// The items inside a file's outermost list.
pub struct Items<'a> {
    text: &'a str,
    position: usize,
    /// Picks the lists, by their head and at any depth, that are checked but not kept.
    passes_over: fn(&str) -> bool,
    kept: usize,
}

impl<'a> Items<'a> {
    pub fn new(text: &'a str, passes_over: fn(&str) -> bool) -> Items<'a> {
        Items { text, position: text.find('(').map_or(text.len(), |open| open + 1), passes_over, kept: 0 }
    }

    /// How much of the text has been read, from 0 to 1.
    pub fn share_read(&self) -> f64 {
        self.position as f64 / self.text.len() as f64
    }

    /// An item that is passed over comes with its head alone.
    pub fn next(&mut self) -> Result<Option<List<'a>>, String> {
        self.kept = 0;
        loop {
            match self.token()? {
                Token::Open => return self.list(2).map(Some),
                Token::Close => return Ok(None),
                Token::Word(_) | Token::Quoted(_) => {}
            }
        }
    }

    /// Refuses text after the outermost list, where a stray bracket would otherwise hide the rest of the board.
    pub fn finish(&self) -> Result<(), String> {
        let rest = self.text[self.position..].trim_matches(|c: char| c.is_whitespace() || c == '\0');
        if rest.is_empty() { Ok(()) } else { Err(self.fault("is damaged: a bracket closes it before its end")) }
    }

    fn list(&mut self, depth: usize) -> Result<List<'a>, String> {
        let mut list = List::default();
        let mut is_first = true;
        loop {
            self.kept += 1;
            if self.kept > MAX_KEPT {
                return Err(self.fault("has an item with too many elements"));
            }
            let atom = match self.token()? {
                Token::Close => return Ok(list),
                Token::Open if depth >= MAX_DEPTH => return Err(self.too_deep()),
                Token::Open => {
                    let inner = self.list(depth + 1)?;
                    if !(self.passes_over)(&inner.head) {
                        list.lists.push(inner);
                    }
                    continue;
                }
                Token::Word(word) => Cow::Borrowed(word),
                Token::Quoted(text) => unescape(text),
            };
            if !std::mem::take(&mut is_first) {
                list.atoms.push(atom);
            } else if (self.passes_over)(&atom) {
                self.skip(depth)?;
                return Ok(List { head: atom, ..list });
            } else {
                list.head = atom;
            }
        }
    }

    /// Moves past the end of the list that is open at `depth`.
    fn skip(&mut self, depth: usize) -> Result<(), String> {
        let mut level = depth;
        while level >= depth {
            match self.token()? {
                Token::Open if level >= MAX_DEPTH => return Err(self.too_deep()),
                Token::Open => level += 1,
                Token::Close => level -= 1,
                Token::Word(_) | Token::Quoted(_) => {}
            }
        }
        Ok(())
    }

    fn token(&mut self) -> Result<Token<'a>, String> {
        let bytes = self.text.as_bytes();
        let mut start = self.position;
        while start < bytes.len() && bytes[start] <= b' ' {
            start += 1;
        }
        let mut end = start + 1;
        let token = match bytes.get(start) {
            None => return Err("is cut short: it ends before its brackets close".into()),
            Some(b'(') => Token::Open,
            Some(b')') => Token::Close,
            Some(b'"') => {
                while end < bytes.len() && bytes[end] != b'"' {
                    end += if bytes[end] == b'\\' { 2 } else { 1 };
                }
                if end >= bytes.len() {
                    return Err(self.fault("is cut short or damaged: a quotation never ends"));
                }
                end += 1;
                Token::Quoted(&self.text[start + 1..end - 1])
            }
            Some(_) => {
                while end < bytes.len() && bytes[end] > b' ' && bytes[end] != b'(' && bytes[end] != b')' {
                    end += 1;
                }
                Token::Word(&self.text[start..end])
            }
        };
        self.position = end;
        Ok(token)
    }

    fn too_deep(&self) -> String {
        self.fault(&format!("is nested more than {MAX_DEPTH} levels deep"))
    }

    fn fault(&self, cause: &str) -> String {
        format!("{cause}, at line {}", self.text[..self.position].matches('\n').count() + 1)
    }
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::new();
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => plain.extend(chars.next().map(|escaped| if escaped == 'n' { '\n' } else { escaped })),
            c => plain.push(c),
        }
    }
    Cow::Owned(plain)
}
