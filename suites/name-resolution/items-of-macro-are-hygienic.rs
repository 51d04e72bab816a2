// The items that a `macro` defines are its own, and its names resolve where it was defined.
#![feature(decl_macro)]

mod m {
    fn private() {}
    pub macro call() { private() }
    pub macro define($named:ident) { fn own() {} fn $named() { own() } }
}

m::define!(given);

fn main() {
    m::call!();
    given();
    own(); //~ ERROR cannot find function `own` in this scope
}
