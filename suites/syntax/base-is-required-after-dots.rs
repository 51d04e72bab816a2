// `..` in a struct literal needs a base.
//@ edition: 2021

struct S {
    a: u8,
}

fn f() {
    S { .. };
    //~^ ERROR base expression required after `..`
}

fn main() {}
