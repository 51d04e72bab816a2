// An access must be in bounds, aligned, initialized, and allowed by the pointer that it goes through.
//@ edition: 2021
#![allow(unused)]
const fn local() -> *const u8 { let x = 1; #[allow(dangling_pointers_from_locals)] { &x } }
static mut COUNTER: u8 = 0;
union Partly { byte: u8, word: u16 }

const FREED: u8 = unsafe { *local() };
//~^ ERROR memory access failed: ALLOC0 has been freed, so this pointer is dangling
const BEYOND: u32 = unsafe { *(&1u16 as *const u16 as *const u32) };
//~^ ERROR memory access failed: attempting to access 4 bytes, but got ALLOC0 which is only 2 bytes from the end of the allocation
const OFFSET: *const u8 = unsafe { [1u8, 2].as_ptr().add(3) };
//~^ ERROR in-bounds pointer arithmetic failed: attempting to offset pointer by 3 bytes, but got ALLOC0 which is only 2 bytes from the end of the allocation
const MISALIGNED: u16 = unsafe { *([0u8; 2].as_ptr() as *const u16) };
//~^ ERROR accessing memory based on pointer with alignment 1, but alignment 2 is required
const UNINIT: u16 = unsafe { Partly { byte: 1 }.word };
//~^ ERROR reading memory at ALLOC0[0x0..0x2], but memory is uninitialized at [0x1..0x2], and this operation requires initialized memory
const SHARED: () = unsafe { let x = 1u8; #[allow(invalid_reference_casting)] { *(&x as *const u8 as *mut u8) = 2 } };
//~^ ERROR writing through a pointer that was derived from a shared (immutable) reference
const MUTABLE: u8 = unsafe { COUNTER };
//~^ ERROR constant accesses mutable global memory
static WRITER: () = unsafe { COUNTER = 1 };
//~^ ERROR modifying a static's initial value from another static's initializer
static ITSELF: u8 = ITSELF;
//~^ ERROR encountered static that tried to access itself during initialization
const ESCAPED: *const u8 = local();
//~^ ERROR encountered dangling pointer in final value of constant

fn main() {}
