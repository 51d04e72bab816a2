// Only `u8` casts to `char`, a reference is no number, and nothing casts to an unsized type.
//@ edition: 2021

fn f() {
    1u16 as char;
    //~^ ERROR only `u8` can be cast as `char`, not `u16`
    &1u8 as u64;
    //~^ ERROR casting `&u8` as `u64` is invalid
    &[1u8] as [u8];
    //~^ ERROR cast to unsized type: `&[u8; 1]` as `[u8]`
}

fn main() {}
