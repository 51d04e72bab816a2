// The link kind `raw-dylib` on ELF needs the feature `raw_dylib_elf`.

#[link(name = "m", kind = "raw-dylib")] //~ ERROR link kind `raw-dylib` is unstable on ELF platforms
extern "C" {}

fn main() {}
