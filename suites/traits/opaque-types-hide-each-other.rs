// No opaque type may be part of its own hidden type, whether in one body or by way of another.
#![allow(unconditional_recursion)]

fn nest() -> impl Sized {
    //~^ ERROR cannot resolve opaque type
    [nest()]
}

fn even() -> impl Sized {
    //~^ ERROR cannot resolve opaque type
    Some(odd())
}

fn odd() -> impl Sized {
    //~^ ERROR cannot resolve opaque type
    even()
}

fn main() {}
