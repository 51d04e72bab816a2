// The 2024 edition drops the temporaries of a block's last expression before the block's variables.
//@ edition: 2021
#![deny(tail_expr_drop_order)]

struct Lock;

impl Drop for Lock {
    fn drop(&mut self) {}
}

impl Lock {
    fn read(&self) -> u8 {
        0
    }
}

fn reordered() -> u8 {
    let locks = vec![Lock];
    Lock.read()
    //~^ ERROR relative drop order changing in Rust 2024
    //~| WARN this changes meaning in Rust 2024
}

fn only_memory_is_freed() -> u8 {
    let name = String::new();
    Lock.read()
}

fn moved_away() -> u8 {
    let lock = Lock;
    drop(lock);
    Lock.read()
}

fn still_borrowed() -> usize {
    let length = { String::new().as_str() }.len();
    //~^ ERROR relative drop order changing in Rust 2024
    //~| WARN this changes meaning in Rust 2024
    length
}

fn main() {}
