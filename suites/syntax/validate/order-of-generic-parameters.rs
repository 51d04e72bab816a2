// Lifetimes come first, and parameters with defaults last.

struct Late<T, 'a>(&'a T); //~ ERROR lifetime parameters must be declared prior to type and const
struct Early<T = u8, U>(T, U); //~ ERROR generic parameters with a default must be trailing
fn main() {}
