// A function pointer type binds lifetimes with `for`, and is neither `const` nor `async`.

type Generic = fn<'a>(&'a u8); //~ ERROR function pointer types may not have generic parameters
type Constant = const fn(); //~ ERROR an `fn` pointer type cannot be `const`
fn main() {}
