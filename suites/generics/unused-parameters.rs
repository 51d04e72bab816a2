// Each parameter of a struct is used by a field.

struct Tagged<'a, T>(u8);
//~^ ERROR lifetime parameter `'a` is never used
//~| ERROR type parameter `T` is never used

fn main() {}
