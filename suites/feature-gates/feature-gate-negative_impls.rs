// A negative impl needs the feature `negative_impls`.

struct Local;

impl !Send for Local {} //~ ERROR negative trait bounds are not fully implemented; use marker

fn main() {}
