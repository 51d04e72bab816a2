// Lifetime arguments precede the others.

struct Ref<'a, T>(&'a T);

fn swapped<'a>(_: Ref<u8, 'a>) {}
//~^ ERROR type provided when a lifetime was expected

fn main() {}
