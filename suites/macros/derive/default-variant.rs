// `derive(Default)` on an enum needs one unit variant marked `#[default]`.

#[derive(Default)] //~ ERROR on enum with no `#[default]`
enum Unmarked { A }

#[derive(Default)]
enum NotUnit { #[default] A(u8) } //~ ERROR may only be used on unit enum variants

#[derive(Default)]
enum Twice { #[default] #[default] A } //~ ERROR multiple `#[default]` attributes

fn main() {}
