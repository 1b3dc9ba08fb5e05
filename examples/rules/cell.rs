//! The types that a rules file names, and their values as a spreadsheet writes them.

use typed_stack::Value;
use typed_stack::code::Type;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Money,
    Int,
    Float,
    Bool,
}

impl Kind {
    pub fn named(name: &str) -> Option<Self> {
        let kinds = [
            ("money", Self::Money),
            ("int", Self::Int),
            ("float", Self::Float),
            ("bool", Self::Bool),
        ];
        kinds.into_iter().find(|kind| kind.0 == name).map(|kind| kind.1)
    }

    pub fn ty(self) -> Type {
        match self {
            Self::Money | Self::Int => Type::I64,
            Self::Float => Type::F64,
            Self::Bool => Type::Bool,
        }
    }

    /// The error says what was expected.
    pub fn read(self, cell: &str) -> Result<Value, &'static str> {
        let cell = cell.trim().replace('−', "-").to_lowercase();
        // A comma before one or two digits, or before an exponent, cannot group thousands. So it is
        // a decimal point.
        let cell = match cell.rsplit_once(',') {
            Some((whole, fraction))
                if (1..=2).contains(&fraction.len()) || fraction.contains('e') =>
            {
                format!("{whole}.{fraction}")
            }
            _ => cell,
        };
        match self {
            Self::Money => fixed(&cell, 2)
                .map(Value::I64)
                .ok_or("an amount such as 1234.50, with at most two decimals and no other marks"),
            Self::Int => fixed(&cell, 0)
                .map(Value::I64)
                .ok_or("a whole number such as 1234, with no other marks"),
            Self::Float => cell
                .parse()
                .ok()
                .filter(|x: &f64| x.is_finite())
                .map(Value::F64)
                .ok_or("a number such as 1234.5"),
            Self::Bool => match &*cell {
                "true" | "yes" | "1" => Ok(true.into()),
                "false" | "no" | "0" => Ok(false.into()),
                _ => Err("true or false"),
            },
        }
    }

    pub fn write(self, value: Value) -> String {
        match (self, value) {
            (Self::Money, Value::I64(cents)) => {
                format!(
                    "{}{}.{:02}",
                    if cents < 0 { "-" } else { "" },
                    cents.unsigned_abs() / 100,
                    cents.unsigned_abs() % 100
                )
            }
            _ => value.to_string(),
        }
    }
}

/// The number times ten to the power `places`, if that is whole. Three decimals are refused, since
/// `1.000` is a thousand in many countries.
fn fixed(text: &str, places: usize) -> Option<i64> {
    if let Some((mantissa, exponent)) = text.split_once('e') {
        return scientific(mantissa, i64::from(exponent.parse::<i32>().ok()?) + places as i64);
    }
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = fraction.trim_end_matches('0');
    let is_exact = fraction.len() <= 2
        && digits.len() <= places
        && digits.bytes().all(|byte| byte.is_ascii_digit());
    format!("{whole}{digits:0<places$}")
        .parse()
        .ok()
        .filter(|_| is_exact && text.contains(|c: char| c.is_ascii_digit()))
}

/// The mantissa times ten to the power `exponent`, if that is whole. No float is involved, so
/// nothing is rounded.
fn scientific(mantissa: &str, exponent: i64) -> Option<i64> {
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits: i128 = format!("{whole}{fraction}").parse().ok()?;
    let exponent = exponent - fraction.len() as i64;
    let scale = 10_i128.checked_pow(exponent.unsigned_abs().try_into().ok()?)?;
    let scaled = match exponent {
        0.. => digits.checked_mul(scale)?,
        _ => (digits % scale == 0).then_some(digits / scale)?,
    };
    scaled.try_into().ok()
}

#[test]
fn scientific_notation_is_read_exactly_or_not_at_all() {
    for (cell, cents) in [("3.50E+00", 350), ("3,50E+00", 350), ("-1.2345e2", -12345), ("7E-02", 7)]
    {
        assert_eq!(Kind::Money.read(cell), Ok(Value::I64(cents)), "{cell}");
    }
    assert_eq!(Kind::Int.read("1.20E+01"), Ok(Value::I64(12)));
    for cell in ["3.505E+00", "1E+17", "1E+999999999", "E+00", "3.5E", ".-5E+00", "1,000.5E+00"] {
        assert!(Kind::Money.read(cell).is_err(), "{cell}");
    }
}
