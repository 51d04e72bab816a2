// A struct literal gives every field, once, and no other.
//@ edition: 2021

struct Size { width: u8, height: u8 }

fn main() {
    Size { width: 1 }; //~ ERROR missing field `height` in initializer of `Size`
    Size { width: 1, width: 2, height: 3 }; //~ ERROR field `width` specified more than once
    Size { width: 1, height: 2, depth: 3 }; //~ ERROR struct `Size` has no field named `depth`
}
