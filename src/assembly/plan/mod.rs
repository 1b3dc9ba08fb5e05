//! The first pass: from a rope of items to a row of nodes, and what is known ahead at each.
//!
//! A *node* is an item that can run. A *name* here is a number: each `let` numbers its own afresh.
//!
//! It assumes that rustc has checked the items. It guarantees that every exit has a target, that
//! nothing but `data` follows a word that does not return, and that a machine without jumps meets
//! no `break` or `continue`.

mod data;
mod fates;
mod footprint;
mod names;
mod unroll;

use std::collections::{HashMap, HashSet};

use data::{Trailer, is_wrapping};
pub use fates::{Fate, Fates};
pub use footprint::Footprint;
pub use names::NameSet;
#[cfg(feature = "wasm-machine")]
pub use unroll::flatten;
pub use unroll::too_large;

use super::item::{Access, Item, Mode, Rope};
use super::target::Target;
use super::{AssemblyError, AssemblyErrorKind};
use crate::flow::rope::Element;
use crate::flow::{Block, DeepReach, Flow, Jump};

/// It is small, since there may be millions.
pub struct Node<'a> {
    pub item: &'a Item,
    /// The name that it uses, or else the next to be bound. For an exit, how many blocks are around the
    /// one that it leaves, counting the whole code.
    number: u32,
    /// The nodes that can come next. They may be the same one.
    next: [u32; 2],
    pub mode: Mode,
    /// Whether it is the opener or the end of a block that leaves the stack alone.
    only_confines: bool,
}

impl Node<'_> {
    pub fn name(&self) -> usize {
        self.number as usize
    }

    pub fn level(&self) -> usize {
        self.number as usize
    }

    fn next(&self) -> [usize; 2] {
        self.next.map(|next| next as usize)
    }
}

/// For each node whose instruction counts the stack, the names that it sees.
type Counted = HashMap<usize, Vec<usize>>;

pub struct Plan<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The names that some path reads before it sets them: before each node, and after the last.
    pub needed: Vec<NameSet>,
    /// The names that a `set` or a `put` changes.
    pub changed: HashSet<usize>,
    pub fates: Fates,
}

impl<'a> Plan<'a> {
    pub fn new(rope: &'a Rope, target: &Target, mode: Mode) -> Result<Self, AssemblyError> {
        let (nodes, mut counted) =
            connect(unroll::flatten(rope, !target.has_jumps())?, target, mode)?;
        names::pass_over_moved(&nodes, &mut counted);
        let changes = |node: &&Node<'_>| {
            matches!(node.item, Item::Set(_) | Item::Element { access: Access::Put, .. })
        };
        let changed = nodes.iter().filter(changes).map(Node::name).collect();
        Ok(Self {
            needed: names::needed(&nodes, &counted),
            changed,
            fates: Fates::new(&nodes),
            nodes,
        })
    }
}

struct Enclosing {
    block: Block,
    start: u32,
    /// How many names are in scope outside it.
    names: usize,
    is_checked: bool,
    /// The nodes whose second way on is the node after this block.
    leaving: Vec<u32>,
}

/// Leaves out the items that cannot run, and links each of the others to what follows it.
fn connect<'a>(
    items: Vec<&'a Item>,
    target: &Target,
    outermost: Mode,
) -> Result<(Vec<Node<'a>>, Counted), AssemblyError> {
    const NOWHERE: u32 = u32::MAX;
    let (mut nodes, mut counted) = (Vec::<Node<'_>>::with_capacity(items.len()), Counted::new());
    let (mut reach, mut trailer) = (DeepReach::default(), Trailer::new(target.has_jumps()));
    let (mut open, mut in_scope, mut bound) = (Vec::<Enclosing>::new(), Vec::new(), 0);
    // How many stretches that are assembled word for word lie around the item.
    let mut verbatim = usize::from(outermost.is_verbatim);
    for item in items {
        let is_checked = open.last().map_or(outermost.is_checked, |block| block.is_checked);
        let mode = Mode { is_checked, is_verbatim: verbatim > 0 };
        match item {
            Item::Verbatim(_) => verbatim += 1,
            Item::EndVerbatim => verbatim -= 1,
            _ => {}
        }
        // Of those markers, only the start of an outermost stretch that can run has work to do.
        let is_marker = matches!(item, Item::Verbatim(_) | Item::EndVerbatim);
        if is_marker && (mode.is_verbatim || !reach.follow(Flow::Plain)) {
            continue;
        }
        if !reach.follow(item.flow()) {
            let data = trailer.cannot_run(item, mode.is_verbatim);
            if mode.is_verbatim && data.is_empty() && !is_wrapping(item) {
                let reason = "code that is assembled word for word has a word that can never run";
                return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported));
            }
            let node =
                |item| Node { item, number: 0, next: [NOWHERE; 2], mode, only_confines: false };
            nodes.extend(data.into_iter().map(node));
            continue;
        }
        trailer.runs(item.flow());
        let at = nodes.len() as u32;
        let next = [if item.flow() == Flow::Stop { NOWHERE } else { at + 1 }; 2];
        let mut node = Node { item, number: bound as u32, next, mode, only_confines: false };
        match *item {
            Item::Let(names) => {
                in_scope.extend(bound..bound + names);
                bound += names;
            }
            Item::Get(distance)
            | Item::Set(distance)
            | Item::Move(distance)
            | Item::Element { name: distance, .. } => {
                node.number = in_scope[in_scope.len() - 1 - distance] as u32;
            }
            Item::Instruction { ref instruction, .. } if instruction.0.counts_the_stack => {
                counted.insert(nodes.len(), in_scope.clone());
            }
            Item::Control(Flow::Open { block, .. }) => {
                let leaving = if block == Block::Times { vec![at] } else { Vec::new() };
                let is_checked = is_checked || block == Block::Checked;
                open.push(Enclosing {
                    block,
                    start: at,
                    names: in_scope.len(),
                    is_checked,
                    leaving,
                });
                node.only_confines = only_confines(block);
            }
            Item::Control(Flow::Exit(Jump::Break | Jump::Continue, _)) if !target.has_jumps() => {
                let reason = format!("{target} has no jumps, so nothing can leave a loop early");
                return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported));
            }
            Item::Control(Flow::Exit(jump, label)) => {
                let level = reach.target(jump, label);
                (node.number, node.next) = (level.map_or(0, |level| level + 1), [NOWHERE; 2]);
                match level.map(|level| &mut open[level as usize]) {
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
                    (nodes[innermost.start as usize].next[1], node.next[0]) = (at + 1, NOWHERE);
                }
            }
            Item::Control(Flow::End) => {
                let Enclosing { block, start, names, leaving, .. } =
                    open.pop().expect("blocks nest properly");
                in_scope.truncate(names);
                leaving.into_iter().for_each(|from| nodes[from as usize].next[1] = at + 1);
                node.only_confines = only_confines(block);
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
    let end = nodes.len() as u32;
    nodes.iter_mut().for_each(|node| node.next = node.next.map(|next| next.min(end)));
    Ok((nodes, counted))
}

fn is_loop(block: Block) -> bool {
    matches!(block, Block::While | Block::Times | Block::Loop)
}

fn only_confines(block: Block) -> bool {
    matches!(block, Block::Scope | Block::Bare | Block::Checked)
}
