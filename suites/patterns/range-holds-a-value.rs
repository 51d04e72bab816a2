// A range pattern may not be empty.

fn main() {
    if let ..0u8 = 1 {}
    //~^ ERROR cannot be the minimum
    if let 2.0..=1.0 = 1.5 {}
    //~^ ERROR lower bound for range pattern
    if let 1..=256u8 = 1 {}
    //~^ ERROR literal out of range for `u8`
}
