//! How names and messages are written, so that any text comes back as the same text.

use core::fmt::{self, Display, Write};

/// In double quotes, with the escapes that Rust and program text share.
pub fn quoted(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_char('"')?;
        text.chars().try_for_each(|c| match c {
            '\'' => f.write_char(c),
            _ => c.escape_debug().fmt(f),
        })?;
        f.write_char('"')
    })
}

/// In quotes only if it needs them.
pub fn written_name(name: &str) -> impl Display {
    fmt::from_fn(move |f| {
        if typed_stack_vocabulary::is_plain_name(name) {
            f.write_str(name)
        } else {
            quoted(name).fmt(f)
        }
    })
}
