// An impl may assume the outlives bounds that its header's types need.
//@ check-pass

trait Source {
    type Item;
}

impl<'a, T> Source for &'a [T] {
    type Item = &'a T;
}

fn main() {}
