// `as` converts between numbers, fieldless enums and thin pointers.
//@ edition: 2021
//@ check-pass

enum Level { Low }

fn main() {
    let _ = Level::Low as u8 as char as u32 as f64;
    let _ = &[1u8, 2] as *const u8 as usize as *mut ();
}
