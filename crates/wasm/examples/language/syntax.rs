//! The language, as a tree. `sample.txt` shows its text.

/// A struct is a pointer to its fields, and is named by its index in [`Source::structs`].
#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    I32,
    I64,
    F32,
    F64,
    Bool,
    Str,
    Struct(usize),
    Function(Vec<Ty>, Box<Ty>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Less,
    Equal,
}

#[derive(Clone, Debug)]
pub enum Expr {
    I32(i32),
    I64(i64),
    F32(f32),
    F64(f64),
    Bool(bool),
    Str(String),
    /// A variable, or else a function, which gives a pointer to it.
    Name(String),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Cast(Box<Expr>, Ty),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    New(usize, Vec<Expr>),
    Field(Box<Expr>, String),
    Length(Box<Expr>),
}

#[derive(Clone, Debug)]
pub enum Statement {
    Let(String, Expr),
    Assign(String, Expr),
    SetField(Expr, String, Expr),
    Print(Expr),
    /// The value is dropped.
    Evaluate(Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    While(Expr, Vec<Statement>),
    Break,
    Continue,
    Return(Expr),
}

/// Getting to the end of its body is a failure.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<(String, Ty)>,
    pub result: Ty,
    pub body: Vec<Statement>,
}

impl Function {
    pub fn ty(&self) -> Ty {
        let parameters = self.parameters.iter().map(|parameter| parameter.1.clone());
        Ty::Function(parameters.collect(), self.result.clone().into())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Source {
    pub structs: Vec<Vec<(String, Ty)>>,
    pub functions: Vec<Function>,
}
