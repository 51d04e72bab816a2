// Each type parameter of an alias is used.

type Byte<T> = u8;
//~^ ERROR type parameter `T` is never used

fn main() {}
