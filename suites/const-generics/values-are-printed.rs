// Bytes are shown as a string, and the rest as they would be written.

#![feature(adt_const_params, unsized_const_params)]
#![allow(incomplete_features, dead_code)]

struct Bytes<const B: &'static [u8], const A: [u8; 2]>;
struct Pair<const P: (char, [i8; 1])>;

fn main() {
    let () = Bytes::<b"a\n\xff", { [0, 65] }>;
    //~^ ERROR mismatched types
    let () = Pair::<{ ('x', [-1]) }>;
    //~^ ERROR mismatched types
}
