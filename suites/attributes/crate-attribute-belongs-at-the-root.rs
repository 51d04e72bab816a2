// An attribute of the crate has no effect on an item or in a module.
//@ check-pass

#[no_std] //~ WARN crate-level attribute should be an inner attribute: add
fn outer() {}

mod inner {
    #![recursion_limit = "64"] //~ WARN the `#![recursion_limit]` attribute can only be used at
}

fn main() {}
