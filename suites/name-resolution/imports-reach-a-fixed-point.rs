// Imports and macros resolve whatever their order, and globs may form a cycle.
//@ edition: 2021
//@ check-pass

use made::Unit as Renamed;
use outer::make;

make!();

mod outer {
    macro_rules! make { () => { mod made { pub struct Unit; } }; }
    pub(crate) use make;
}

mod a { pub use crate::b::*; pub fn in_a() {} }
mod b { pub use crate::a::*; pub fn in_b() {} }

fn main() {
    let _ = Renamed;
    a::in_b();
    b::in_a();
}
