// A trait or a struct literal that does not resolve has a code of its own.
//@ edition: 2021

impl Absent for u8 {}
//~^ ERROR cannot find trait `Absent` in this scope
fn f() {
    Nowhere { x: 1 };
    //~^ ERROR cannot find struct, variant or union type `Nowhere` in this scope
}

fn main() {}
