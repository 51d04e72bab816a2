// An opaque type that its body uses, and never gives a type, needs annotations.
//@ compile-flags: -Znext-solver
#![allow(unconditional_recursion)]

fn again() -> impl Sized {
    again() //~ ERROR type annotations needed
}

fn main() {}
