//! Printing stacks and type names without an allocator.

use core::any::type_name;
use core::fmt::{self, Debug, Display};

use super::{Gone, HCons, HNil};
use crate::newer_std::written_by;
use crate::seal::Seal;

/// A stack whose values are all [`Debug`]. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a stack of `Debug` values")]
pub trait DebugStack {
    /// Adds the values to `list`, bottom first.
    #[doc(hidden)]
    fn list(&self, list: &mut fmt::DebugList<'_, '_>, _: Seal);
}

impl DebugStack for HNil {
    fn list(&self, _: &mut fmt::DebugList<'_, '_>, _: Seal) {}
}

impl DebugStack for Gone {
    fn list(&self, _: &mut fmt::DebugList<'_, '_>, _: Seal) {}
}

impl<Top: Debug, Rest: DebugStack> DebugStack for HCons<Top, Rest> {
    fn list(&self, list: &mut fmt::DebugList<'_, '_>, _: Seal) {
        self.tail.list(list, Seal);
        list.entry(&self.head);
    }
}

/// Displays a stack bottom to top.
///
/// ```
/// use typed_stack::{shape::show, stack};
///
/// assert_eq!(show(&stack![1, "top"]).to_string(), r#"[1, "top"]"#);
/// ```
pub fn show(stack: &impl DebugStack) -> impl Display {
    written_by(move |f| {
        let mut list = f.debug_list();
        stack.list(&mut list, Seal);
        list.finish()
    })
}

/// Writes the name of `T` as people do: `Vec<String>`, without the module paths.
pub(crate) fn write_type_name<T: ?Sized>(f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let ends_path = |c: char| !(c.is_alphanumeric() || c == '_' || c == ':');
    type_name::<T>()
        .split_inclusive(ends_path)
        .try_for_each(|path| f.write_str(path.rsplit("::").next().unwrap_or(path)))
}

/// Writes `( a, b -- c )`.
#[cfg(feature = "code")]
pub(crate) fn write_signature(
    inputs: impl IntoIterator<Item: Display>,
    outputs: impl IntoIterator<Item: Display>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    fn list(items: impl IntoIterator<Item: Display>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |index| if index == 0 { "" } else { "," };
        items
            .into_iter()
            .enumerate()
            .try_for_each(|(index, item)| write!(f, "{} {item}", separator(index)))
    }
    f.write_str("(")?;
    list(inputs, f)?;
    f.write_str(" --")?;
    list(outputs, f)?;
    f.write_str(" )")
}

/// Writes the types of `S` bottom to top, the first after `lead`, each with its name if it has one.
pub(crate) fn write_types<S: super::Shape>(
    mut lead: &str,
    names: &[&str],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut names = names.iter();
    S::each_type(&mut |ty| {
        f.write_str(core::mem::replace(&mut lead, ", "))?;
        match names.next() {
            Some(&name) if !name.is_empty() => write!(f, "{name}: {ty}"),
            _ => ty.fmt(f),
        }
    })
}
