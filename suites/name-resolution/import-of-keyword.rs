// `self`, `super` and `crate` can be imported under another name.
//@ edition: 2021

mod m {
    use crate as root;
    use super as parent;
    use self as here;
    use crate; //~ ERROR imports need to be explicitly named
    use super::{self}; //~ ERROR imports need to be explicitly named
    use std::mem::self; //~ ERROR `self` imports are only allowed within a { } list
    use std::crate as nested; //~ ERROR `crate` in paths can only be used in start position
    fn g() {}
    fn f() { root::main(); parent::main(); here::g(); }
}

fn main() {}
