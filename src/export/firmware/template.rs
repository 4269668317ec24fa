//! Fills a template.
//!
//! `${key}` is replaced by a value. A line `//% if a|!b`, `//% else` or `//% end` (`#%` in Python) keeps or drops the
//! lines that it encloses; conditions nest, and `|` means "or".

#[derive(Default)]
pub struct Context {
    pub flags: Vec<&'static str>,
    pub values: Vec<(&'static str, String)>,
}

impl Context {
    /// Values are not searched for keys or conditions, so no text in one can act as either.
    pub fn fill(&self, template: &str) -> String {
        let mut text = String::new();
        let mut conditions: Vec<bool> = Vec::new();
        for line in template.lines() {
            match line.strip_prefix("//% ").or_else(|| line.strip_prefix("#% ")) {
                Some("end") => drop(conditions.pop()),
                Some("else") => conditions.last_mut().into_iter().for_each(|holds| *holds = !*holds),
                Some(test) => conditions.push(self.holds(test.strip_prefix("if ").unwrap_or(test))),
                None if conditions.contains(&false) => {}
                None => self.substitute(line, &mut text),
            }
        }
        text
    }

    fn holds(&self, test: &str) -> bool {
        test.split('|').any(|flag| match flag.strip_prefix('!') {
            Some(flag) => !self.flags.contains(&flag),
            None => self.flags.contains(&flag),
        })
    }

    fn substitute(&self, line: &str, text: &mut String) {
        let mut pieces = line.split('$');
        text.extend(pieces.next());
        for piece in pieces {
            let known = piece.strip_prefix('{').and_then(|piece| piece.split_once('}')).and_then(|(key, rest)| {
                self.values.iter().find(|(name, _)| *name == key).map(|(_, value)| [value.as_str(), rest])
            });
            text.extend(known.unwrap_or(["$", piece]));
        }
        text.push('\n');
    }
}
