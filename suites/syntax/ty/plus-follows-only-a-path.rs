// `+` in a type follows a path, and needs parentheses under `&`.

type Ambiguous<'a> = &'a dyn Send + Sync; //~ ERROR ambiguous `+` in a type
type NoPath<'a> = &'a u8 + Sync; //~ ERROR expected a path on the left-hand side of `+`
fn main() {}
