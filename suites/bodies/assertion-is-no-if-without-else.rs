// An assertion where a value is wanted is a plain mismatch.

fn is_sorted(a: u8, b: u8) -> bool {
    assert!(a < b)
    //~^ ERROR mismatched types
}

fn main() {}
