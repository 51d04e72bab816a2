// An argument to `#[used]` needs the feature `used_with_arg`.

#[used(linker)] //~ ERROR `#[used(linker)]` is currently unstable
static KEPT: u8 = 0;

fn main() {}
