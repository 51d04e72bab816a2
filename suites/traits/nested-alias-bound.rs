// A bound on an associated type of an associated type holds too.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Label {}
trait Source {
    type Item;
}
trait Feed {
    type Source: Source<Item: Label>;
}

fn need<T: Label>() {}

fn generic<F: Feed>() {
    need::<<F::Source as Source>::Item>();
}

fn main() {}
