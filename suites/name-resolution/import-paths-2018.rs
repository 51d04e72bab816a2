// From 2018 an import's path starts in the current scope, and `::` names a crate.
//@ edition: 2018

mod top { pub struct Item; }

mod outer {
    mod sibling { pub struct Item; }
    use sibling::Item;
    use ::std::mem;
    use top::Item as FromRoot; //~ ERROR unresolved import `top`
}

fn main() {}
