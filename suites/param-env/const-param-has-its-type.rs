// A const parameter brings a clause that gives its type.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

fn takes<const N: u8>() {}

fn passes<const M: u8>() {
    takes::<M>();
}

fn main() {}
