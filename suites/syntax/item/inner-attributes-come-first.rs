// Inner attributes and doc comments come before all items.

fn first() {}
#![allow(unused)] //~ ERROR an inner attribute is not permitted in this context
//! Too late.
//~^ ERROR expected outer doc comment
fn main() {}
