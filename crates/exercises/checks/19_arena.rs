use answer::{Arena, Key, with_arena};
use given::checking::{for_all, run};

/// `insert` and `replace` keep the signatures of the stub, and a `Key` is `Copy`.
fn any<'id, T>(arena: &mut Arena<'id, T>, key: &Key<'id>, [x, y]: [T; 2]) -> (Key<'id>, T) {
    (arena.insert(x), arena.replace(*key, y))
}

#[cfg(rejected = "a key of the outer arena in the inner one")]
fn inwards() {
    with_arena(|mut outer| {
        let key = outer.insert(1);
        with_arena(|mut inner| inner.replace(key, 2));
    });
}

#[cfg(rejected = "a key of the inner arena in the outer one")]
fn outwards() {
    with_arena(|mut outer| {
        with_arena(|mut inner| outer.replace(inner.insert(1), 2));
    });
}

#[cfg(rejected = "changing a key from outside")]
fn forged(mut key: Key) {
    key.0 += 1;
}

#[cfg(rejected = "emptying an arena from outside")]
fn emptied(mut arena: Arena<u8>) {
    arena.0.clear();
}

#[cfg(rejected = "cloning an arena, which gives two of one brand")]
fn cloned(arena: Arena<u8>) {
    fn needs_clone(_: impl Clone) {}
    needs_clone(arena);
}

#[cfg(rejected = "making an arena of any brand by `Default`")]
fn by_default<'id>() -> Arena<'id, u8> {
    Default::default()
}

#[cfg(rejected = "making a key of any brand by `Default`")]
fn key_by_default<'id>() -> Key<'id> {
    Default::default()
}

#[cfg(rejected = "shortening the brand of a key")]
fn shorter_key<'short, 'long: 'short>(key: Key<'long>) -> Key<'short> {
    key
}

#[cfg(rejected = "lengthening the brand of a key")]
fn longer_key<'short, 'long: 'short>(key: Key<'short>) -> Key<'long> {
    key
}

#[cfg(rejected = "shortening the brand of an arena")]
fn shorter_arena<'short, 'long: 'short>(arena: Arena<'long, u8>) -> Arena<'short, u8> {
    arena
}

/// `with_arena` gives its closure an empty arena, and returns what the closure does.
fn put_and_take(values: &[u8]) -> Vec<u8> {
    with_arena(|mut arena| {
        let keys: Vec<Key> = values.iter().map(|&value| arena.insert(value)).collect();
        let old: Vec<u8> = keys.iter().map(|key| any(&mut arena, key, [0, 0]).1).collect();
        for (&key, value) in keys.iter().zip(old) {
            assert_eq!(arena.replace(key, value), 0);
        }
        keys.iter().map(|&key| arena.replace(key, 0)).collect()
    })
}

fn main() {
    run(|| {
        for_all(|rng| {
            let values: Vec<u8> = (0..rng.usize(..20)).map(|_| rng.u8(..)).collect();
            assert_eq!(put_and_take(&values), values);
        });
        let many: Vec<u8> = (0..70_000).map(|n| (n % 251) as u8).collect();
        assert!(put_and_take(&many) == many, "an arena of {} values mixes them up", many.len());
    });
}
