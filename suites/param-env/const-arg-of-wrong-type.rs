// A const argument must have the type of its parameter.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

fn takes<const N: u8>() {}

fn passes<const M: usize>() {
    takes::<M>();
    //~^ ERROR the constant `M` is not of type `u8`
}

fn main() {}
