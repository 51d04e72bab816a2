// Return type notation needs the feature `return_type_notation`, even under a false `cfg`.

#[cfg(false)]
fn spawn<T: Task<run(..): Send>>() {} //~ ERROR return type notation is experimental

fn main() {}
