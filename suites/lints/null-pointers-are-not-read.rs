// A literal null pointer is neither dereferenced nor passed where one is undefined, and a reference is never null.

use std::{mem, ptr, slice};

extern "C" fn hook() {}

unsafe fn reads(byte: &mut u8) {
    let _a = *ptr::null::<u8>();
    //~^ ERROR dereferencing a null pointer
    let _b = *(0 as *const u8);
    //~^ ERROR dereferencing a null pointer
    let _c = &raw const *ptr::null::<u8>();
    let _d: u8 = ptr::read(ptr::null());
    //~^ ERROR calling this function with a null pointer is undefined behavior, even if the result of the function is unused
    ptr::null_mut::<u8>().cast::<i8>().write(1);
    ptr::copy(byte, ptr::null_mut() as *mut u8, 0);
    //~^ ERROR calling this function with a null pointer is undefined behavior, even if the result of the function is unused
    let _e: &[u8] = slice::from_raw_parts(ptr::null(), 0);
    //~^ ERROR calling this function with a null pointer is undefined behavior, even if the result of the function is unused
    let _f: () = ptr::read(ptr::null());
    let _g: &[()] = slice::from_raw_parts(0 as *const _, 0);
    //~^ ERROR calling this function with a null pointer is undefined behavior, even if the result of the function is unused
    let _h: u8 = ptr::read(mem::transmute::<usize, *const u8>(0));
    //~^ ERROR calling this function with a null pointer is undefined behavior, even if the result of the function is unused
}

fn checks(text: &str, node: ptr::NonNull<u8>, raw: *const u8) -> [bool; 6] {
    [
        (hook as *const ()).is_null(),
        //~^ WARN function pointers are not nullable, so checking them for null will always return false
        (&7 as *const i32).cast::<u8>() == ptr::null(),
        <*const u8>::is_null(text.as_ptr()),
        //~^ WARN returned pointer of `as_ptr` call is never null, so checking it for null will always return false
        node.as_ptr() == 0 as *mut u8,
        //~^ WARN returned pointer of `as_ptr` call is never null, so checking it for null will always return false
        (raw as *const i8).is_null(),
        ptr::from_ref(text).is_null(),
        //~^ WARN returned pointer of `from_ref` call is never null, so checking it for null will always return false
    ]
}

fn main() {
    unsafe { reads(&mut 0) };
    checks("", ptr::NonNull::dangling(), ptr::null());
}
