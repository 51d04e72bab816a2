// A union literal gives exactly one field.
//@ edition: 2021

union U {
    a: u8,
    b: i8,
}

fn f() {
    U {};
    //~^ ERROR union expressions should have exactly one field
    U { a: 1, b: 1 };
    //~^ ERROR union expressions should have exactly one field
}

fn main() {}
