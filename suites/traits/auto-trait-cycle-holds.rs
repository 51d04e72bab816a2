// An auto trait may assume itself of a recursive type.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

struct Node {
    next: Option<Box<Node>>,
}

fn send<T: Send>() {}

fn main() {
    send::<Node>();
}
