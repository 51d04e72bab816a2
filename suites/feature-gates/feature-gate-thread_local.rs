// `#[thread_local]` needs the feature `thread_local`.

#[thread_local] //~ ERROR `#[thread_local]` is an experimental feature, and does
static COUNT: u8 = 0;

fn main() {}
