// A reference to a mutable static is dangerous.
//@ check-pass

static mut COUNT: u8 = 0;

fn main() {
    let _ = unsafe { &COUNT }; //~ WARN creating a shared reference to mutable static
}
