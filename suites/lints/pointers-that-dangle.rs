//@ check-pass
// A pointer into a temporary dangles after its statement, and one to a local after its function.

use std::ffi::CString;

fn show(_: *const u8) {}

fn first(seed: u8) -> *const u8 {
    let byte = seed + 1;
    if seed == 0 {
        return &seed;
        //~^ WARN function returns a dangling pointer to dropped local variable `seed`
    }
    &byte as *const u8
    //~^ WARN function returns a dangling pointer to dropped local variable `byte`
}

fn raw() -> *mut u32 {
    let mut cell = [0u8; 4];
    &raw mut cell as *mut u32
    //~^ WARN function returns a dangling pointer to dropped local variable `cell`
}

fn kept(byte: u8) -> *const u8 {
    let borrow = &byte;
    borrow
    //~^ WARN function returns a dangling pointer to dropped local variable `byte`
}

fn main() {
    show({ String::new().as_ptr() });
    kept(1);
    let _name = CString::new("a").unwrap().as_ptr();
    //~^ WARN this creates a dangling pointer because temporary `CString` is dropped at end of statement
    let _bytes = vec![1u8].as_mut_ptr();
    //~^ WARN this creates a dangling pointer because temporary `Vec<u8>` is dropped at end of statement
    show(String::from("alive").as_ptr());
    show({
        let inner = String::new().as_ptr();
        //~^ WARN this creates a dangling pointer because temporary `String` is dropped at end of statement
        inner
    });
    let kept = vec![1u8];
    let _fine = (kept.as_ptr(), "text".as_ptr(), [1u8, 2].as_ptr());
    match String::new().as_ptr() {
    //~^ WARN this creates a dangling pointer because temporary `String` is dropped at end of statement
        pointer => show(pointer),
    }
    let _make = || -> *const i32 {
        let local = 1;
        &local
        //~^ WARN closure returns a dangling pointer to dropped local variable `local`
    };
    first(0);
    raw();
}
