// A built-in type or a type parameter takes no arguments.

fn primitive(_: u8<bool>) {}
//~^ ERROR type arguments are not allowed on builtin type `u8`
fn parameter<T>(_: T<'static>) {}
//~^ ERROR lifetime arguments are not allowed on type parameter `T`

fn main() {}
