// An alias in a struct literal must stand for a struct.
//@ edition: 2021

type Byte = u8;
fn f() {
    Byte {};
    //~^ ERROR expected struct, variant or union type, found `u8`
}

fn main() {}
