//! Reading the inputs from a CSV file, as columns.

use csv::{ReaderBuilder, StringRecord, Trim};
use typed_stack::code::Column;

use crate::cell::Kind;

pub struct Table {
    pub columns: Vec<Column<'static>>,
    /// The line on which each row starts.
    pub lines: Vec<u64>,
}

/// The header is the first line that names all the inputs, and it gives the delimiter away.
pub fn read(text: &str, inputs: &[(String, Kind)]) -> Result<Table, String> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    for delimiter in *b",;\t|" {
        let mut reader = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .trim(Trim::All)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        let unclosed = unclosed_quote(&text, delimiter);
        let mut records = reader.records().map_while(Result::ok);
        while let Some(header) = records.next() {
            let places = |name: &str| {
                (0..header.len())
                    .filter(|&at| header[at].to_lowercase() == name.to_lowercase())
                    .collect()
            };
            let places: Vec<Vec<usize>> = inputs.iter().map(|input| places(&input.0)).collect();
            if places.iter().all(|places| !places.is_empty()) {
                if let Some(twice) = places.iter().position(|places| places.len() > 1) {
                    return Err(format!(
                        "line {}: there are two columns `{}`",
                        line(&text, &header),
                        inputs[twice].0
                    ));
                }
                if let Some(line) = unclosed {
                    return Err(format!("line {line}: a quote is opened and not closed"));
                }
                return rows(&text, records, header.len(), &places.concat(), inputs);
            }
        }
    }
    let names: Vec<_> = inputs.iter().map(|input| format!("`{}`", input.0)).collect();
    Err(format!("no line is a header with all of the columns {}", names.join(", ")))
}

/// The line of a quote that does not end with its cell. The reader would take the rows after it, up
/// to the next quote or the end, as a part of that cell.
fn unclosed_quote(text: &str, delimiter: u8) -> Option<usize> {
    let ends_cell = |byte: u8| byte == delimiter || byte == b'\n';
    let (mut bytes, mut line, mut starts_cell) = (text.bytes().peekable(), 1, true);
    while let Some(byte) = bytes.next() {
        if byte == b'"' && starts_cell {
            let opened = line;
            loop {
                match bytes.next() {
                    None => return Some(opened),
                    // Two quotes stand for one.
                    Some(b'"') if bytes.next_if_eq(&b'"').is_none() => break,
                    Some(byte) => line += usize::from(byte == b'\n'),
                }
            }
            while bytes.next_if_eq(&b' ').is_some() {}
            if line > opened && bytes.peek().is_some_and(|&next| !ends_cell(next)) {
                return Some(opened);
            }
        }
        line += usize::from(byte == b'\n');
        starts_cell = ends_cell(byte);
    }
    None
}

/// The reader counts the empty lines before a record as a part of it.
fn line(text: &str, record: &StringRecord) -> u64 {
    let position = record.position().expect("the record has been read");
    position.line()
        + text.as_bytes()[position.byte() as usize..]
            .iter()
            .take_while(|&&byte| byte == b'\n')
            .count() as u64
}

fn rows(
    text: &str,
    records: impl Iterator<Item = StringRecord>,
    width: usize,
    places: &[usize],
    inputs: &[(String, Kind)],
) -> Result<Table, String> {
    let mut table = Table {
        columns: inputs.iter().map(|input| Column::new(input.1.ty())).collect(),
        lines: Vec::new(),
    };
    for record in records.filter(|record| record.iter().any(|cell| !cell.is_empty())) {
        let line = line(text, &record);
        if record.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(format!("line {line}: the row has more cells than the header"));
        }
        for ((column, &place), (name, kind)) in table.columns.iter_mut().zip(places).zip(inputs) {
            let cell = record.get(place).unwrap_or("");
            let value = kind.read(cell).map_err(|expected| {
                format!("line {line}: `{name}` is {cell:?}, which is not {expected}")
            })?;
            column.push(value).expect("a kind reads values of its type");
        }
        table.lines.push(line);
    }
    Ok(table)
}
