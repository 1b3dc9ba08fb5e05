#[derive(Debug)]
enum Token {
    Number(i64),
    Name(String),
    Symbol(char),
}

let lex = program! {
    ( text: &str -- Result<Vec<Token>, String> )
    eval(text.chars().peekable()) eval(Vec::new()) let(chars, tokens)
    loop {
        eval(chars.next()) match {
            None => { break }
            Some(' ' | '\n' | '\t') => { }
            Some(first @ '0'..='9') => {
                eval(i64::from(first as u8 - b'0'))
                loop {
                    eval(chars.next_if(char::is_ascii_digit)) match {
                        Some(digit) => { 10 * eval(i64::from(digit as u8 - b'0')) + }
                        None => { break }
                    }
                }
                let(number) eval(tokens.push(Token::Number(number));)
            }
            Some(first) if first.is_alphabetic() => {
                eval(first.to_string()) let(name)
                loop {
                    eval(chars.next_if(|c| c.is_alphanumeric())) if_some { let(c) eval(name.push(c);) } else { break }
                }
                eval(tokens.push(Token::Name(name));)
            }
            Some(symbol @ ('+' | '-' | '*' | '/' | '(' | ')')) => { eval(tokens.push(Token::Symbol(symbol));) }
            Some(other) => { eval(Err(format!("unexpected {other}"))) return }
        }
    }
    eval(Ok(tokens))
};
println!("{:?}", lex.call("x1 + 42"));
