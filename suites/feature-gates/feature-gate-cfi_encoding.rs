// `#[cfi_encoding]` needs the feature `cfi_encoding`.

#[cfi_encoding = "4Unit"] //~ ERROR the `#[cfi_encoding]` attribute is an experimental feature
struct Unit;

fn main() {}
