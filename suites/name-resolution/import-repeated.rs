// Importing one item twice is an error, mended by removing an import.

mod m { pub struct A; pub struct B; }

use m::{A, A, B}; //~ ERROR the name `A` is defined multiple times
use m::B; //~ ERROR the name `B` is defined multiple times

fn main() {}
