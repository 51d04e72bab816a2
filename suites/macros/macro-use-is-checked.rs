// `#[macro_use]` on a crate is at the root, and names macros that exist.
//@ edition: 2021

#[macro_use(absent)]
//~^ ERROR imported macro not found
extern crate core;
mod inner {
    #[macro_use]
    extern crate core;
    //~^ ERROR an `extern crate` loading macros must be at the crate root
}

fn main() {}
