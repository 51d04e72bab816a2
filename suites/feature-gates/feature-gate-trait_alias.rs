// A trait alias needs the feature `trait_alias`.

trait Value = Clone + Send; //~ ERROR trait aliases are experimental

fn main() {}
