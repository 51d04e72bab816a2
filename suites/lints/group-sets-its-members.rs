// A group sets the level of each of its lints, and `warnings` that of all that would warn.

#[deny(nonstandard_style)]
struct by_group; //~ ERROR type `by_group` should have an upper camel case name

#[deny(warnings)]
struct by_warnings; //~ ERROR type `by_warnings` should have an upper camel case name

fn main() {}
