// A packed type has no alignment of its own or inside it, and one packing.
//@ edition: 2021

#[repr(packed, align(8))]
struct Both(u8);
//~^ ERROR type has conflicting packed and align representation hints
#[repr(align(8))]
struct Wide(u8);
#[repr(packed)]
struct Holds(Wide);
//~^ ERROR packed type cannot transitively contain a `#[repr(align)]` type
#[repr(packed(1), packed(2))]
struct Twice(u8);
//~^ ERROR type has conflicting packed representation hints

fn main() {}
