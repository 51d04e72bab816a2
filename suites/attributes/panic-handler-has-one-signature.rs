// A panic handler takes a `&PanicInfo`, and does not track its caller.
//@ compile-flags: -Cpanic=abort
#![no_std]
#![no_main]
#[panic_handler]
#[track_caller]
//~^ ERROR `#[panic_handler]` function is not allowed to have `#[track_caller]`
fn halt(_: u32) -> ! {
//~^ ERROR `#[panic_handler]` function has wrong type
    loop {}
}
