// An array that lacks a trait is sliced, and borrowed as the trait needs.

fn fill(_: impl std::io::Write) {}

fn main() {
    let mut bytes = [0u8; 4];
    fill(bytes);
    //~^ ERROR `[u8; 4]: std::io::Write` is not satisfied
}
