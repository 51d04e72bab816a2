// A foreign function is `ffi_const` or `ffi_pure`, and not both.
//@ edition: 2021

#![feature(ffi_const, ffi_pure)]
extern "C" {
    #[unsafe(ffi_const)]
    #[unsafe(ffi_pure)]
    //~^ ERROR `#[ffi_const]` function cannot be `#[ffi_pure]`
    fn f();
}

fn main() {}
