// A constant in a type must not overflow.

struct Cells([u8; 1 - 2]);
//~^ ERROR attempt to compute `1_usize - 2_usize`, which would overflow

fn main() {}
