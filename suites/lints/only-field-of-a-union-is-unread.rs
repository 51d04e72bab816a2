// Writing the only field of a union cannot be a way to read another.
//@ check-pass
#![warn(dead_code)]

union Single { value: u8 }
//~^ WARN field `value` is never read

fn main() {
    let _ = Single { value: 1 };
}
