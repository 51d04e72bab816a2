// Two bounds that give an alias different values leave it ambiguous.
//@ compile-flags: -Znext-solver
trait Bytes: Iterator<Item = u8> {}
trait Chars: Bytes<Item = char> {} //~ ERROR cannot normalize

fn main() {}
