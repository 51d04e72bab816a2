// `offset_of!` goes through a variant to one of its fields.
//@ edition: 2021

#![feature(offset_of_enum)]
enum E {
    V(u8),
}

fn f() {
    std::mem::offset_of!(E, V);
    //~^ ERROR `V` is an enum variant; expected field at end of `offset_of`
}

fn main() {}
