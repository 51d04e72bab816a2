// Where a type forbids shortening a lifetime, the error says which.

use std::cell::Cell;

fn cell<'a>(x: Cell<&'static u8>) -> Cell<&'a u8> {
    x
    //~^ ERROR lifetime may not live long enough
}

fn pointer<'a>(x: *mut &'static u8) -> *mut &'a u8 {
    x
    //~^ ERROR lifetime may not live long enough
}

fn reference<'a, 'r>(x: &'r mut &'static u8) -> &'r mut &'a u8 {
    x
    //~^ ERROR lifetime may not live long enough
}

fn main() {}
