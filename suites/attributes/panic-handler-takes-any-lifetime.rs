// The panic handler must accept a `PanicInfo` of any lifetime.
//@ compile-flags: --crate-type=lib -C panic=abort
#![no_std]

#[panic_handler]
fn handle(_: &'static core::panic::PanicInfo) -> ! { loop {} }
//~^ ERROR function has wrong type
