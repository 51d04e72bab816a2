// A raw pointer type says `const` or `mut`, after the `*`.

type Bare = *u8; //~ ERROR expected `mut` or `const` keyword in raw pointer type
type Swapped = const *u8; //~ ERROR raw pointer types must be written as `*const T`
fn main() {}
