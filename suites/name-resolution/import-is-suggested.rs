// A missing name that another module defines comes with the import for it.
//@ edition: 2021

mod a { pub struct Tool; struct Secret; }
mod b { pub enum Tool {} }

fn f(_: Tool, _: Secret) {
//~^ ERROR cannot find type `Tool` in this scope
//~| ERROR cannot find type `Secret` in this scope
    let _ = HashMap::<u8, u8>::new(); //~ ERROR cannot find type `HashMap` in this scope
}

fn main() {}
