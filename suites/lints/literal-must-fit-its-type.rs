// A literal outside the range of its type is denied.

fn main() {
    let _: u8 = 256; //~ ERROR literal out of range for `u8`
    let _: i8 = -128;
    let _: i8 = 128; //~ ERROR literal out of range for `i8`
}
