//! Printing stacks and type names without an allocator.

use core::any::type_name;
use core::fmt::{self, Debug, Display};

use super::list::Sealed;
use super::{HCons, HNil};

/// A stack whose values are all [`Debug`]. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a stack of `Debug` values")]
pub trait DebugStack: Sealed {
    /// Adds the values to `list`, bottom first.
    #[doc(hidden)]
    fn list(&self, list: &mut fmt::DebugList<'_, '_>);
}

impl DebugStack for HNil {
    fn list(&self, _: &mut fmt::DebugList<'_, '_>) {}
}

impl<Top: Debug, Rest: DebugStack> DebugStack for HCons<Top, Rest> {
    fn list(&self, list: &mut fmt::DebugList<'_, '_>) {
        self.tail.list(list);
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
    fmt::from_fn(move |f| {
        let mut list = f.debug_list();
        stack.list(&mut list);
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
