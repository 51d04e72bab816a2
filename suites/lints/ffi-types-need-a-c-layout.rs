// What crosses an `extern "C"` boundary needs a layout that C knows.
//@ check-pass

pub struct Opaque(u8);

#[repr(C)]
pub struct Plain(u8);

extern "C" {
    fn fine(plain: *const Plain, maybe: Option<&Plain>);
    fn unspecified(opaque: Opaque); //~ WARN `extern` block uses type `Opaque`, which is not FFI-safe
}

pub extern "C" fn text(_: &str) {} //~ WARN `extern` fn uses type `str`, which is not FFI-safe

fn main() {}
