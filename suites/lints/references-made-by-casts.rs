// A shared reference is not written through, nor widened; a raw pointer is not borrowed in silence.

#![allow(dead_code)]

use std::cell::UnsafeCell;

unsafe fn writes(shared: &u8, cell: &UnsafeCell<u8>) {
    let _unique = &mut *(shared as *const u8 as *mut u8);
    //~^ ERROR casting `&T` to `&mut T` is undefined behavior, even if the reference is unused, consider instead using an `UnsafeCell`
    let pointer = std::ptr::from_ref(shared).cast_mut();
    *pointer += 1;
    //~^ ERROR assigning to `&T` is undefined behavior, consider using an `UnsafeCell`
    std::ptr::write(shared as *const u8 as *mut u8, 2);
    //~^ ERROR assigning to `&T` is undefined behavior, consider using an `UnsafeCell`
    let _whole = &mut *(cell as *const UnsafeCell<u8> as *mut UnsafeCell<u8>);
    //~^ ERROR casting `&T` to `&mut T` is undefined behavior, even if the reference is unused, consider instead using an `UnsafeCell`
    let _inner = &mut *(cell as *const UnsafeCell<u8> as *mut u8);
    //~^ ERROR casting `&T` to `&mut T` is undefined behavior, even if the reference is unused, consider instead using an `UnsafeCell`
    let mut small = 0u8;
    let _wide = &*(&mut small as *mut u8 as *const u32);
    //~^ ERROR casting references to a bigger memory layout than the backing allocation is undefined behavior, even if the reference is unused
}

struct Buffer { bytes: [u8; 4], text: String }

unsafe fn borrows(slice: *mut [u8], buffer: *mut Buffer) {
    let _ = &raw const (*slice)[..1];
    //~^ ERROR implicit autoref creates a reference to the dereference of a raw pointer
    let _ = (*slice).len();
    //~^ ERROR implicit autoref creates a reference to the dereference of a raw pointer
    let _ = (*buffer).text.len();
    //~^ ERROR implicit autoref creates a reference to the dereference of a raw pointer
    let _ = (*buffer).bytes[0];
    let _ = (&*slice).len();
    let _ = (*buffer).bytes.get(0);
}

fn main() {}
