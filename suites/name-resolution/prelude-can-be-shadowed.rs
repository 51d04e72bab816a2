// The prelude and the primitive types yield to the module's own names.
//@ check-pass

struct Option;
#[allow(non_camel_case_types)]
struct bool;
mod u8 { pub fn own() {} }

fn f(_: Option, _: u8) -> bool {
    u8::own();
    bool
}

fn main() {}
