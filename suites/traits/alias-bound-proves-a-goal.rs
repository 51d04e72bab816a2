// The bounds of an associated type hold of it wherever it is rigid.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Label {}
trait Named {
    type Name: Label;
}

fn need<T: Label>() {}

fn generic<N: Named>() {
    need::<N::Name>();
}

fn main() {}
