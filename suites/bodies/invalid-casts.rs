// `as` does not make a `bool`, a wide pointer or a struct.
//@ edition: 2021

fn main() {
    1 as bool; //~ ERROR cannot cast `i32` as `bool`
    0 as *const u8 as *const str; //~ ERROR cannot cast thin pointer `*const u8` to wide pointer `*const str`
    () as u8; //~ ERROR non-primitive cast: `()` as `u8`
}
