// An exported macro has a path at the crate root, not in its module.
//@ edition: 2021

mod m {
    #[macro_export]
    macro_rules! exported { () => {}; }
}

crate::exported!();
use m::exported as renamed; //~ ERROR unresolved import `m::exported`

fn main() {}
