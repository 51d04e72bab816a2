trait Named { type Name; }
impl<T> Named for T { type Name = u32; }
trait Lookup<Key>: Clone {}

fn find<'a, T, M: Lookup<<T as Named>::Name>>(map: &'a M, _: T) -> Vec<M> {
    vec![map.clone()]
}

impl Lookup<u32> for () {}

fn main() { find(&(), 0); }
