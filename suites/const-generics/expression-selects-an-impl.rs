// A bound on an expression is decided by its value.

#![feature(generic_const_exprs)]
#![allow(incomplete_features, dead_code)]

struct If<const B: bool>;
trait Holds {}
impl Holds for If<true> {}

fn small<const N: u8>()
where
    If<{ N < 10 }>: Holds,
{
}

fn main() {
    small::<9>();
    small::<10>();
    //~^ ERROR mismatched types
}
