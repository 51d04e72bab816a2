// An import that nothing uses is linted, and a trait's only if no method comes from it.
#![deny(unused_imports)]

mod m {
    pub struct Used;
    pub struct Spare;
    pub struct Extra;
    pub trait Called { fn call(&self) {} }
    pub trait Shadowed { fn own(&self) {} }
    impl Called for Used {}
    impl Used { pub fn own(&self) {} }
}

use m::{Called, Extra, Spare, Used}; //~ ERROR unused imports: `Extra` and `Spare`
use m::Shadowed; //~ ERROR unused import: `m::Shadowed`
use m::{}; //~ ERROR unused import: `m::{}`

fn main() {
    Used.call();
    Used.own();
}
