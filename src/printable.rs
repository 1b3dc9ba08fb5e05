//! Making a user's text safe to put in a message.

/// The most characters that a message quotes.
pub(crate) const MOST_QUOTED: usize = 40;

pub(crate) const BOM: char = '\u{feff}';

/// White space, and the invisible characters that editors and web pages leave between words.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, BOM | '\u{200b}')
}

/// `text`, cut to a length that suits a message and made safe to print.
pub(crate) fn quote(text: &str) -> String {
    let mut chars = printable(text.chars());
    let mut quoted: String = chars.by_ref().take(MOST_QUOTED).collect();
    quoted.extend(chars.next().map(|_| '…'));
    quoted
}

/// All of `text`, made safe to print on one line.
#[cfg(any(feature = "assembly", feature = "code"))]
pub(crate) fn printable_line(text: &str) -> String {
    printable(text.chars()).collect()
}

/// Each character as one that takes one column.
fn printable(chars: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    chars.filter(|&c| c != BOM).map(|c| match c {
        c if is_blank(c) => ' ',
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    })
}
