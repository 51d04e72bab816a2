// An auto trait needs the feature `auto_traits`.

auto trait Plain {} //~ ERROR auto traits are experimental and possibly buggy

fn main() {}
