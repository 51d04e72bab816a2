// `impl Trait` is for the arguments and results of functions.

struct Field(impl Sized); //~ ERROR not allowed in field types
const POINTER: Option<fn(impl Sized)> = None; //~ ERROR not allowed in `fn` pointer parameters

fn main() {}
