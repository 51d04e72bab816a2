// What `main` returns must implement `Termination`.

fn main() -> u8 { //~ ERROR `main` has invalid return type `u8`
    0
}
