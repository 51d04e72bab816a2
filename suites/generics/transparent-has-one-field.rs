// A transparent struct has one field that takes up space.

#[repr(transparent)]
struct Meters(u32, ());

#[repr(transparent)]
struct Point(u32, u32);
//~^ ERROR transparent struct needs at most one field with non-trivial size or alignment, but has 2

fn main() {}
