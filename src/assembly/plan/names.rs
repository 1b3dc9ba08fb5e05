//! Which names must still have a slot at each node.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::{Counted, Node, is_loop};
use crate::assembly::item::Item;
use crate::flow::Flow;

/// Neighbouring nodes mostly have the same set, and share it.
pub type NameSet = Rc<BTreeSet<usize>>;

fn add_all(names: &mut NameSet, others: &NameSet) {
    if names.is_empty() {
        *names = others.clone();
    } else if !Rc::ptr_eq(names, others) && !others.is_subset(names) {
        Rc::make_mut(names).extend(others.iter());
    }
}

/// Takes out the names that the node gives a new value.
fn remove_written(names: &mut NameSet, node: &Node<'_>) {
    let count = match *node.item {
        Item::Let(count) => count,
        Item::Set(_) => 1,
        _ => 0,
    };
    for name in node.name()..node.name() + count {
        if names.contains(&name) {
            Rc::make_mut(names).remove(&name);
        }
    }
}

/// An instruction that counts the stack does not see a name that some path has moved.
pub fn pass_over_moved(nodes: &[Node<'_>], counted: &mut Counted) {
    if counted.is_empty() {
        return;
    }
    // One pass is enough: a turn that moves a name from outside its loop is the last.
    let mut moved_before = vec![NameSet::default(); nodes.len() + 1];
    for (at, node) in nodes.iter().enumerate() {
        let mut moved = moved_before[at].clone();
        counted.entry(at).and_modify(|names| names.retain(|name| !moved.contains(name)));
        remove_written(&mut moved, node);
        if let Item::Move(_) = node.item {
            Rc::make_mut(&mut moved).insert(node.name());
        }
        node.next().iter().for_each(|&next| add_all(&mut moved_before[next], &moved));
    }
}

/// Each pass from the end carries what is needed round one more level of loops.
pub fn needed(nodes: &[Node<'_>], counted: &Counted) -> Vec<NameSet> {
    let mut needed = vec![NameSet::default(); nodes.len() + 1];
    loop {
        let mut has_grown = false;
        for (at, node) in nodes.iter().enumerate().rev() {
            let mut names = needed[node.next()[0]].clone();
            add_all(&mut names, &needed[node.next()[1]]);
            remove_written(&mut names, node);
            let read = matches!(node.item, Item::Get(_) | Item::Move(_) | Item::Element { .. })
                .then_some(node.name());
            for name in counted.get(&at).into_iter().flatten().copied().chain(read) {
                if !names.contains(&name) {
                    Rc::make_mut(&mut names).insert(name);
                }
            }
            let starts_loop =
                matches!(*node.item, Item::Control(Flow::Open { block, .. }) if is_loop(block));
            has_grown |= starts_loop && names.len() > needed[at].len();
            // Code that is spliced many times has the same few sets over and over, and most are empty.
            needed[at] = if names.is_empty() { needed[nodes.len()].clone() } else { names };
        }
        if !has_grown {
            return needed;
        }
    }
}
