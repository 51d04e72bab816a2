// A constant may point at a mutable static, but a pattern would have to read it.

static mut COUNT: u8 = 0;
const POINTER: &u8 = unsafe { &*&raw const COUNT };

fn main() {
    match &0 {
        POINTER => {} //~ ERROR constant POINTER cannot be used as pattern
        _ => {}
    }
}
