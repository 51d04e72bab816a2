// `repr` takes known hints, and an alignment that is a power of two.

#[repr(compact)] //~ ERROR unrecognized representation hint
struct Unknown(u8);

#[repr(align(3))] //~ ERROR invalid `repr(align)` attribute: not a power of two
struct Odd(u8);

#[repr(align = 8)] //~ ERROR incorrect `repr(align)` attribute format
struct Assigned(u8);

fn main() {}
