//! Random programs whose types are right.

use fastrand::Rng;

use crate::syntax::{Expr, Function, Operator, Source, Statement, Ty};

const PRINTABLE: [Ty; 6] = [Ty::I32, Ty::I64, Ty::F32, Ty::F64, Ty::Bool, Ty::Str];

struct Generator {
    rng: Rng,
    /// It has only the structs and the functions that are finished, so nothing recurses.
    source: Source,
    variables: Vec<(String, Ty)>,
    names: usize,
}

pub fn source(seed: u64) -> Source {
    let (rng, source) = (Rng::with_seed(seed), Source::default());
    let mut it = Generator { rng, source, variables: Vec::new(), names: 0 };
    for index in 0..5 {
        let fields = it.typed_names(1..4);
        it.source.structs.push(fields);
        let (name, parameters, result) = match index {
            4 => ("main".into(), Vec::new(), Ty::I32),
            _ => (it.name(), it.typed_names(0..4), it.ty()),
        };
        it.variables.clone_from(&parameters);
        let mut body = it.block(3, false, &result);
        body.push(Statement::Return(it.expr(&result, 2)));
        it.source.functions.push(Function { name, parameters, result, body });
    }
    it.source
}

impl Generator {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn typed_names(&mut self, count: std::ops::Range<usize>) -> Vec<(String, Ty)> {
        (0..self.rng.usize(count)).map(|_| (self.name(), self.ty())).collect()
    }

    fn number(&mut self) -> Ty {
        PRINTABLE[self.rng.usize(..4)].clone()
    }

    fn ty(&mut self) -> Ty {
        let structs = (0..self.source.structs.len()).map(Ty::Struct);
        let functions = self.source.functions.iter().map(Function::ty);
        let all: Vec<_> = PRINTABLE.into_iter().chain(structs).chain(functions).collect();
        self.rng.choice(all).unwrap()
    }

    fn block(&mut self, depth: usize, in_loop: bool, result: &Ty) -> Vec<Statement> {
        let outside = self.variables.len();
        let count = self.rng.usize(depth..depth + 4);
        let block = (0..count).flat_map(|_| self.statements(depth, in_loop, result)).collect();
        self.variables.truncate(outside);
        block
    }

    fn statements(&mut self, depth: usize, in_loop: bool, result: &Ty) -> Vec<Statement> {
        let (ty, variable) = (self.ty(), self.rng.choice(self.variables.clone()));
        vec![match (self.rng.usize(..14), variable) {
            (0..3, _) => {
                let (name, value) = (self.name(), self.expr(&ty, 3));
                self.variables.push((name.clone(), ty));
                Statement::Let(name, value)
            }
            (3, Some((name, ty))) => Statement::Assign(name, self.expr(&ty, 2)),
            (4 | 5, Some((name, Ty::Struct(index)))) => {
                let (field, ty) = self.rng.choice(self.source.structs[index].clone()).unwrap();
                Statement::SetField(Expr::Name(name), field, self.expr(&ty, 2))
            }
            (6, _) => Statement::Evaluate(self.expr(&ty, 2)),
            (7 | 8, _) if depth > 0 => {
                let (condition, yes) =
                    (self.expr(&Ty::Bool, 2), self.block(depth - 1, in_loop, result));
                let no =
                    if self.rng.bool() { self.block(depth - 1, in_loop, result) } else { vec![] };
                Statement::If(condition, yes, no)
            }
            (9, _) if depth > 0 => return self.counted_loop(depth, result),
            (10, _) if in_loop => self.rng.choice([Statement::Break, Statement::Continue]).unwrap(),
            (11, _) if depth < 2 && self.rng.bool() => Statement::Return(self.expr(result, 2)),
            _ => {
                let ty = self.rng.choice(PRINTABLE).unwrap();
                Statement::Print(self.expr(&ty, 3))
            }
        }]
    }

    fn counted_loop(&mut self, depth: usize, result: &Ty) -> Vec<Statement> {
        let name = self.name();
        let with = |operator, n| {
            Expr::Binary(operator, Expr::Name(name.clone()).into(), Expr::I32(n).into())
        };
        let mut body = vec![Statement::Assign(name.clone(), with(Operator::Add, 1))];
        body.extend(self.block(depth - 1, true, result));
        let test = with(Operator::Less, self.rng.i32(0..4));
        vec![Statement::Let(name, Expr::I32(0)), Statement::While(test, body)]
    }

    fn boxed(&mut self, ty: &Ty, depth: usize) -> Box<Expr> {
        self.expr(ty, depth - 1).into()
    }

    fn expr(&mut self, ty: &Ty, depth: usize) -> Expr {
        let compound = if depth > 0 { self.compound(ty, depth) } else { None };
        compound.unwrap_or_else(|| self.simple(ty, depth))
    }

    fn compound(&mut self, ty: &Ty, depth: usize) -> Option<Expr> {
        use Operator::{Add, Div, Equal, Less, Mul, Sub};
        let (is_number, number) = (PRINTABLE[..4].contains(ty), self.number());
        let (operator, operands) = match self.rng.usize(..9) {
            0 => {
                return Some(Expr::If(
                    self.boxed(&Ty::Bool, depth),
                    self.boxed(ty, depth),
                    self.boxed(ty, depth),
                ));
            }
            1 | 2 => {
                let functions = self.source.functions.iter().filter(|it| it.result == *ty);
                let callee = self.rng.choice(functions.cloned().collect::<Vec<_>>())?;
                let arguments =
                    callee.parameters.iter().map(|it| self.expr(&it.1, depth - 1)).collect();
                return Some(Expr::Call(self.boxed(&callee.ty(), depth), arguments));
            }
            3 => {
                let index = self.rng.usize(..self.source.structs.len());
                let field =
                    self.source.structs[index].iter().find(|field| field.1 == *ty)?.0.clone();
                return Some(Expr::Field(self.boxed(&Ty::Struct(index), depth), field));
            }
            4 if is_number => return Some(Expr::Cast(self.boxed(&number, depth), ty.clone())),
            5 if *ty == Ty::I32 => return Some(Expr::Length(self.boxed(&Ty::Str, depth))),
            5 if *ty == Ty::Bool => (Equal, Ty::Str),
            6 if *ty == Ty::Str => (Add, Ty::Str),
            6 | 7 if is_number => {
                (self.rng.choice([Add, Sub, Mul, Add, Sub, Mul, Div])?, ty.clone())
            }
            4..8 if *ty == Ty::Bool => (self.rng.choice([Less, Less, Equal])?, number),
            _ => return None,
        };
        Some(Expr::Binary(operator, self.boxed(&operands, depth), self.boxed(&operands, depth)))
    }

    fn simple(&mut self, ty: &Ty, depth: usize) -> Expr {
        let variables: Vec<_> =
            self.variables.iter().filter(|variable| variable.1 == *ty).collect();
        if let Some((name, _)) = self.rng.choice(variables).filter(|_| self.rng.usize(..4) > 0) {
            return Expr::Name(name.clone());
        }
        let small = self.rng.i32(-9..30);
        match ty {
            Ty::I32 => Expr::I32(self.rng.choice([small, small, i32::MIN, i32::MAX]).unwrap()),
            Ty::I64 => Expr::I64(i64::from(small) << self.rng.choice([0, 0, 31, 58]).unwrap()),
            Ty::F32 => Expr::F32(small as f32 / 3.0),
            Ty::F64 => Expr::F64(f64::from(small) * 1e9 / 7.0),
            Ty::Bool => Expr::Bool(self.rng.bool()),
            Ty::Str => Expr::Str(self.rng.choice(["", "a", "b", "aa", "né"]).unwrap().into()),
            Ty::Struct(index) => {
                let fields = self.source.structs[*index].clone();
                Expr::New(
                    *index,
                    fields.iter().map(|it| self.expr(&it.1, depth.saturating_sub(1))).collect(),
                )
            }
            Ty::Function(..) => {
                let functions =
                    self.source.functions.iter().filter(|function| function.ty() == *ty);
                Expr::Name(self.rng.choice(functions.collect::<Vec<_>>()).unwrap().name.clone())
            }
        }
    }
}
