//! From a slice of the source to its line and column.

pub struct Places<'a> {
    text: &'a str,
    /// The offset at which each line starts.
    lines: Vec<usize>,
}

impl<'a> Places<'a> {
    pub fn new(text: &'a str) -> Self {
        let ends = text
            .match_indices(['\n', '\r'])
            .map(|(at, _)| at)
            .filter(|&at| !text[at..].starts_with("\r\n"));
        Self { text, lines: [0].into_iter().chain(ends.map(|end| end + 1)).collect() }
    }

    /// Both count from 1.
    pub fn of(&self, token: &str) -> (usize, usize) {
        let offset = token.as_ptr().addr() - self.text.as_ptr().addr();
        let line = self.lines.partition_point(|&start| start <= offset);
        (line, self.text[self.lines[line - 1]..offset].chars().count() + 1)
    }
}
