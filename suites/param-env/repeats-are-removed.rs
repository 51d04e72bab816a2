// A clause that is written twice is assumed once.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Trait {}

fn foo<T: Trait + Trait>() {}

fn main() {}
