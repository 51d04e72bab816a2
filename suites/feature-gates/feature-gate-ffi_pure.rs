// `#[ffi_pure]` needs the feature `ffi_pure`.

extern "C" {
    #[unsafe(ffi_pure)] //~ ERROR the `#[ffi_pure]` attribute is an experimental feature
    fn length(text: *const u8) -> usize;
}

fn main() {}
