//! Recognizing literals.

use proc_macro2::{Ident, Punct, TokenTree};
use quote::quote;
use syn::Lit;
use typed_stack_vocabulary::look_up;

use crate::syntax::Literal;

const INTEGER_SUFFIXES: [&str; 13] =
    ["", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// The literal that `token` is, with the sign that touches it, if any.
pub fn recognize(sign: Option<&Punct>, token: &TokenTree) -> Option<Literal> {
    let minus = sign.filter(|sign| sign.as_char() == '-');
    let tokens = quote!(#minus #token);
    match token {
        TokenTree::Ident(name) => match name.to_string().as_str() {
            "inf" => Some(Literal::Infinity { negative: minus.is_some() }),
            "nan" => Some(Literal::Nan),
            "true" | "false" if sign.is_none() => Some(Literal::Other(tokens)),
            _ => None,
        },
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::Int(int) if INTEGER_SUFFIXES.contains(&int.suffix()) => {
                Some(match int.base10_parse::<i128>() {
                    Ok(n) => {
                        Literal::Integer { value: if minus.is_some() { -n } else { n }, tokens }
                    }
                    Err(_) => Literal::Other(tokens),
                })
            }
            Lit::Int(int)
                if int.suffix().starts_with(char::is_uppercase)
                    && look_up(&int.to_string().to_lowercase()).is_none() =>
            {
                let digits =
                    format!("{}{}", if minus.is_some() { "-" } else { "" }, int.base10_digits());
                Some(Literal::Suffixed { digits, ty: Ident::new(int.suffix(), literal.span()) })
            }
            // To Rust's lexer, `2dup` is the number 2 with a suffix.
            Lit::Int(int) => {
                matches!(int.suffix(), "f32" | "f64").then_some(Literal::Other(tokens))
            }
            Lit::Float(_) => Some(Literal::Other(tokens)),
            _ => sign.is_none().then_some(Literal::Other(tokens)),
        },
        _ => None,
    }
}
