//! The first pass: from a rope of items to a row of nodes, and what is known ahead at each.
//!
//! A *node* is an item that can run. A *name* here is a number: each `let` numbers its own afresh.
//!
//! It assumes that rustc has checked the items. It guarantees that every exit has a target, that
//! no word follows one that does not return, and that a machine without jumps meets no `break` or
//! `continue`.

mod fates;
mod names;
mod unroll;

pub use fates::{Fate, Fates};
pub use names::NameSet;

use super::item::{Item, Rope};
use super::target::Target;
use super::{AssemblyError, AssemblyErrorKind};
use crate::flow::rope::Element;
use crate::flow::{Block, DeepReach, Flow, Jump};

pub struct Node<'a> {
    pub item: &'a Item,
    /// The name that it uses, or the first that it binds.
    pub name: usize,
    /// For an exit, how many blocks are around the one that it leaves. `None` is the whole code.
    pub leaves_level: Option<usize>,
    /// For an end, its block.
    closes: Option<Block>,
    /// For an instruction that counts the stack, the names that it sees.
    counted_names: Vec<usize>,
    /// The nodes that can come next. They may be the same one.
    next: [usize; 2],
}

pub struct Plan<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The names that some path reads before it sets them: before each node, and after the last.
    pub needed: Vec<NameSet>,
    pub fates: Fates,
}

impl<'a> Plan<'a> {
    pub fn new(rope: &'a Rope, target: &Target) -> Result<Self, AssemblyError> {
        let mut nodes = connect(unroll::flatten(rope, !target.has_jumps())?, target)?;
        names::pass_over_moved(&mut nodes);
        Ok(Self { needed: names::needed(&nodes), fates: Fates::new(&nodes), nodes })
    }
}

struct Enclosing {
    block: Block,
    start: usize,
    /// How many names are in scope outside it.
    names: usize,
    /// The nodes whose second way on is the node after this block.
    leaving: Vec<usize>,
}

/// Leaves out the items that cannot run, and links each of the others to what follows it.
fn connect<'a>(items: Vec<&'a Item>, target: &Target) -> Result<Vec<Node<'a>>, AssemblyError> {
    const NOWHERE: usize = usize::MAX;
    let (mut nodes, mut reach) = (Vec::<Node<'_>>::new(), DeepReach::default());
    let (mut open, mut in_scope, mut bound) = (Vec::<Enclosing>::new(), Vec::new(), 0);
    for item in items {
        if !reach.follow(item.flow()) {
            continue;
        }
        let (at, counted_names) = (nodes.len(), Vec::new());
        let next = [at + 1; 2];
        let mut node =
            Node { item, name: bound, leaves_level: None, closes: None, counted_names, next };
        match *item {
            Item::Let(names) => {
                in_scope.extend(bound..bound + names);
                bound += names;
            }
            Item::Get(distance) | Item::Set(distance) | Item::Move(distance) => {
                node.name = in_scope[in_scope.len() - 1 - distance];
            }
            Item::Instruction { ref instruction, .. } if instruction.counts_the_stack => {
                node.counted_names.clone_from(&in_scope);
            }
            Item::Fail(_) => node.next = [NOWHERE; 2],
            Item::Control(Flow::Open { block, .. }) => {
                let leaving = if block == Block::Times { vec![at] } else { Vec::new() };
                open.push(Enclosing { block, start: at, names: in_scope.len(), leaving });
            }
            Item::Control(Flow::Exit(Jump::Break | Jump::Continue, _)) if !target.has_jumps() => {
                let reason = format!("{target} has no jumps, so nothing can leave a loop early");
                return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported));
            }
            Item::Control(Flow::Exit(jump, label)) => {
                node.leaves_level = reach.target(jump, label).map(|level| level as usize);
                node.next = [NOWHERE; 2];
                match node.leaves_level.map(|level| &mut open[level]) {
                    Some(left) if jump == Jump::Continue => node.next = [left.start; 2],
                    Some(left) => left.leaving.push(at),
                    None => {}
                }
            }
            Item::Control(Flow::Middle) => {
                let innermost = open.last_mut().expect("blocks nest properly");
                in_scope.truncate(innermost.names);
                innermost.leaving.push(at);
                if innermost.block == Block::If {
                    (nodes[innermost.start].next[1], node.next[0]) = (at + 1, NOWHERE);
                }
            }
            Item::Control(Flow::End) => {
                let Enclosing { block, start, names, leaving } =
                    open.pop().expect("blocks nest properly");
                in_scope.truncate(names);
                leaving.into_iter().for_each(|from| nodes[from].next[1] = at + 1);
                node.closes = Some(block);
                if is_loop(block) {
                    node.next = [start; 2];
                }
            }
            _ => {}
        }
        nodes.push(node);
    }
    debug_assert!(open.is_empty(), "every block has its end");
    // No name is needed past the last node, so a path that leads nowhere may as well lead there.
    let end = nodes.len();
    nodes.iter_mut().for_each(|node| node.next = node.next.map(|next| next.min(end)));
    Ok(nodes)
}

fn is_loop(block: Block) -> bool {
    matches!(block, Block::While | Block::Times | Block::Loop)
}
