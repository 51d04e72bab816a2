// A discriminant cannot depend on the layout of its enum.
//@ edition: 2021
#![allow(unused)]
enum Tag {
    First = { let _x = Tag::Second; 0 },
    //~^ ERROR cycle detected when simplifying constant for the type system `Tag::First::{constant#0}`
    Second,
}

fn main() {}
