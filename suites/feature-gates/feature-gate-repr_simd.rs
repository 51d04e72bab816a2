// `#[repr(simd)]` needs the feature `repr_simd`.

#[repr(simd)] //~ ERROR SIMD types are experimental and possibly buggy
struct Lanes([f32; 4]);

fn main() {}
