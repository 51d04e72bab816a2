// An `impl Trait` cannot contain itself.
//@ edition: 2021

fn f() -> impl Sized {
//~^ ERROR cannot resolve opaque type
//~| WARN function cannot return without recursing
    (f(), 1u8)
}

fn main() {}
