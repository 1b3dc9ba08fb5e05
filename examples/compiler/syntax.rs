//! A parsed program. Every name and operator is a slice of the source, which gives its place.

use typed_stack::Value;
use typed_stack::code::Type;

/// A message, and the part of the source that it is about.
pub type Mistake<'a> = (String, &'a str);

#[derive(Default)]
pub struct Source<'a> {
    /// Each with the type of its elements, and its length.
    pub arrays: Vec<(&'a str, Type, usize)>,
    pub functions: Vec<Definition<'a>>,
    pub main: Vec<Statement<'a>>,
}

pub struct Definition<'a> {
    pub name: &'a str,
    pub parameters: Vec<(&'a str, Type)>,
    pub ty: Type,
    pub body: Vec<Statement<'a>>,
}

pub enum Statement<'a> {
    Let(&'a str, Expression<'a>),
    Assign(&'a str, Expression<'a>),
    /// The array, the index and the value.
    Put(&'a str, Expression<'a>, Expression<'a>),
    Print(Expression<'a>),
    PrintText(&'a str),
    Break(&'a str),
    Continue(&'a str),
    Return(Expression<'a>),
    If(Expression<'a>, Vec<Self>, Vec<Self>),
    While(Expression<'a>, Vec<Self>),
}

pub struct Expression<'a> {
    /// Its first token.
    pub at: &'a str,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    Literal(Value),
    Variable,
    Element(Box<Expression<'a>>),
    Call(Vec<Expression<'a>>),
    /// `-` or `!`.
    Unary(Box<Expression<'a>>),
    /// Operators of one precedence, which group to the left.
    Chain(Box<Expression<'a>>, Vec<(&'a str, Expression<'a>)>),
}
