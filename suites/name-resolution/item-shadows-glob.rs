// An item or a single import shadows a glob import of the same name.
//@ check-pass

mod m { pub fn pick() -> u8 { 0 } pub struct Shared; }
mod n { pub use m::Shared; }

use m::*;
use n::*;

fn pick() -> bool { true }

fn main() {
    let _: bool = pick();
    let _ = Shared;
}
