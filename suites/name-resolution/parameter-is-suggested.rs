// A missing name that looks like a generic parameter comes with its declaration.

struct Buffer(Vec<Elem>, [u8; N]);
//~^ ERROR cannot find type `Elem` in this scope
//~| ERROR cannot find value `N` in this scope

fn first<I: Iterator>(_: I, _: Item) {} //~ ERROR cannot find type `Item` in this scope
fn sized<N>(_: [u8; N]) {} //~ ERROR expected value, found type parameter `N`

fn main() {}
