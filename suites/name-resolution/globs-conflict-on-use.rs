// Two globs may bring in one name, so long as it is not used.

mod a { pub fn clash() {} pub fn unused() {} }
mod b { pub fn clash() {} pub fn unused() {} }

use a::*;
use b::*;

fn main() {
    clash(); //~ ERROR `clash` is ambiguous
}
