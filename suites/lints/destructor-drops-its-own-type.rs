// A destructor that always drops a value of its own type never returns. This is found only when code is generated.
//@ compile-flags: --emit=mir
#![deny(unconditional_recursion)]
pub struct Again;
impl Drop for Again {
    fn drop(&mut self) { //~ ERROR function cannot return without recursing
        let _old = std::mem::replace(self, Again);
    }
}

pub struct Forgets;
impl Drop for Forgets {
    fn drop(&mut self) {
        let old = std::mem::replace(self, Forgets);
        std::mem::forget(old);
    }
}

fn main() {}
