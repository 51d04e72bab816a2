// An item inherits its module's instability, and a stable one cannot be reached through it.
//@ aux-build: staged.rs

extern crate staged;

fn main() {
    staged::workshop::inherited(); //~ ERROR use of unstable library feature `workshop`
    staged::workshop::stable_inside(); //~ ERROR use of unstable library feature `workshop`
}
