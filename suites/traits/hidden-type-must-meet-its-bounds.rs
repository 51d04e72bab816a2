// The bounds of an opaque type are proved of its hidden type, and infer its arguments.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

fn nothing() -> impl Iterator<Item = u8> {
    std::iter::empty()
}

fn main() {}
