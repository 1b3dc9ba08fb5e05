//! Text in the encodings that editors and spreadsheets save.

/// Our files start with a byte order mark or with ASCII, which gives the encoding away.
pub fn decode(bytes: &[u8]) -> Result<String, &'static str> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().copied().map(legacy).collect(), String::from),
    };
    if text.contains('\0') { Err("is not a text file") } else { Ok(text) }
}

/// A byte of some code page, read as Latin-1. The pages agree on ASCII, and the rest suits only
/// comments. Where Latin-1 has control characters, a line break among them, the others have text.
fn legacy(byte: u8) -> char {
    if let 0x80..=0x9F = byte { char::REPLACEMENT_CHARACTER } else { byte.into() }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (units, []) = bytes.as_chunks() else { return Err("is UTF-16 that has been cut short") };
    let text: Result<_, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    text.or(Err("is not valid UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, &'static str> {
    let (units, []) = bytes.as_chunks() else { return Err("is UTF-32 that has been cut short") };
    let text: Option<_> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.ok_or("is not valid UTF-32")
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in ["1 2 + // é", "\u{feff}1 2 + // é"] {
            let encodings: [Vec<u8>; 5] = [
                text.into(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            encodings.iter().for_each(|bytes| assert_eq!(decode(bytes).as_deref(), Ok(text)));
        }
        assert_eq!(decode(b"1\xA02 // \xE9").as_deref(), Ok("1\u{a0}2 // é"));
    }

    #[test]
    fn no_byte_of_a_code_page_ends_a_comment() {
        for byte in 0x80..=0xFF {
            let text = decode(&[b"5 // and", &[byte][..], b" 10"].concat()).unwrap();
            assert_eq!(text.parse::<typed_stack::DynCode>().unwrap().run(&[]), Ok(vec![5.into()]));
        }
    }

    #[test]
    fn damaged_files_are_refused() {
        assert_eq!(decode(b"\xFF\xFE1\x002"), Err("is UTF-16 that has been cut short"));
        assert_eq!(decode(b"PK\x03\x04\x14\x00"), Err("is not a text file"));
    }
}
