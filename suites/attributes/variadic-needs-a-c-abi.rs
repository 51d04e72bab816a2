// Only some calling conventions allow `...`.
//@ edition: 2021

extern "Rust" {
    fn log(level: u8, ...);
    //~^ ERROR C-variadic functions with the "Rust" calling convention are not supported
}

fn main() {}
