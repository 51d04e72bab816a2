// A use that only leads back to the type itself does not count.

struct Chain<T>(Option<Box<Chain<T>>>);
//~^ ERROR type parameter `T` is only used recursively

fn main() {}
