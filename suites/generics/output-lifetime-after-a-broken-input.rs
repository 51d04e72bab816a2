// Where an input type has an error, the lifetimes of the return type are not reported as unconstrained.
//@ edition: 2021

fn first<'a>(_: Missing<'a>) -> &'a u8 {
//~^ ERROR cannot find type `Missing` in this scope
    loop {}
}

fn main() {}
