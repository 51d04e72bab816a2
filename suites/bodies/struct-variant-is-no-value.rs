// A variant with named fields is no value by itself, and has only its own fields.
//@ edition: 2021

enum E {
    V { x: u8 },
}

fn f() {
    E::V;
    //~^ ERROR expected value, found struct variant `E::V`
    E::V { y: 1 };
    //~^ ERROR variant `E::V` has no field named `y`
}

fn main() {}
