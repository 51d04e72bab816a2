// The unresolved names of one `use` share an error, and their uses raise no more.
//@ edition: 2021

mod shapes { pub struct Circle; pub mod solid { pub struct Cube; } }

use shapes::{Circel, Cube}; //~ ERROR unresolved imports `shapes::Circel`, `shapes::Cube`
use shapes::flat::Square; //~ ERROR unresolved import `shapes::flat`
use shapes::flat::round::Disc; //~ ERROR cannot find `flat` in `shapes`

fn draw(_: Circel, _: Square) {}

fn main() {}
