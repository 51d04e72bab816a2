// An operator whose right side is unknown cannot tell its output.
//@ edition: 2021

fn f(n: u64) -> u64 {
    n + 1u8.into() + n
    //~^ ERROR type annotations needed
}

fn main() {}
