// The predicates of an item are the written ones, implicit `Sized`, inferred outlives bounds and its parent's.
//@ check-pass
//@ dump: predicates
struct Borrowed<'a, T: ?Sized, const N: usize>(&'a T);
trait Source<A>: Clone {
    fn read<I: Iterator<Item = A>>(from: I);
}
fn main() {}
