// The link kind `link-arg` needs the feature `link_arg_attribute`.

#[link(name = "--verbose", kind = "link-arg")] //~ ERROR link kind `link-arg` is unstable
extern "C" {}

fn main() {}
