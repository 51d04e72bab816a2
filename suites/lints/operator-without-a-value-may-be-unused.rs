// An operator that gives `()` has no result to use.
//@ check-pass
#![warn(unused_must_use)]

struct Log;
impl std::ops::Shl<u8> for Log {
    type Output = ();
    fn shl(self, _: u8) {}
}

fn main() {
    Log << 1;
    1 << 1;
    //~^ WARN unused bitwise operation
}
