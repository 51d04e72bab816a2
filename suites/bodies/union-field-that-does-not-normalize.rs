// A union's field of a type that is no type at all has one error.

trait Holds { type Value; }

union Slot { value: <u8 as Holds>::Value }
//~^ ERROR `u8: Holds` is not satisfied

fn main() {}
