// `#[rustc_align_static]` needs the feature `static_align`.

#[rustc_align_static(16)] //~ ERROR the `#[rustc_align_static]` attribute is an experimental
static ALIGNED: u8 = 0;

fn main() {}
