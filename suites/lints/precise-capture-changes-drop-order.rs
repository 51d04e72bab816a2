// Capturing a part in the 2021 edition leaves the rest to be dropped later.
//@ edition: 2018
//@ check-pass
#![warn(rust_2021_incompatible_closure_captures)]

struct Loud;
impl Drop for Loud {
    fn drop(&mut self) {}
}

fn main() {
    let (loud, quiet) = ((Loud, Loud), (Loud, String::new()));
    let _closure = || drop((loud.0, quiet.0));
    //~^ WARN will affect drop order
}
