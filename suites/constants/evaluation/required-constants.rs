// A constant that a body names is evaluated even where the code that names it does not run.
//@ edition: 2021
#![allow(unused)]
struct Small<const N: usize>;
impl<const N: usize> Small<N> {
    const CHECK: () = assert!(N < 4);
    //~^ ERROR evaluation panicked: assertion failed: N < 4
    const UNUSED: () = panic!();
}

const fn checked<const N: usize>() {
    if false { Small::<N>::CHECK }
}
const FINE: () = checked::<3>();
const TOO_LARGE: () = checked::<4>();

fn main() {}
