// `type const` needs the feature `mgca_type_const_syntax`, even under a false `cfg`.

#[cfg(false)]
type const WIDTH: usize = 8; //~ ERROR `type const` syntax is experimental

fn main() {}
