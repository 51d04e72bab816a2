// A `#[no_mangle]` name is ASCII.
//@ edition: 2021

#[no_mangle]
fn größe() {}
//~^ ERROR `#[no_mangle]` requires ASCII identifier

fn main() {}
