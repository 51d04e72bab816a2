// `#[ffi_const]` needs the feature `ffi_const`.

extern "C" {
    #[unsafe(ffi_const)] //~ ERROR the `#[ffi_const]` attribute is an experimental feature
    fn square(n: u32) -> u32;
}

fn main() {}
