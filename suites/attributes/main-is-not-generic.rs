// `main` has no generic parameters.

fn main<T>() {} //~ ERROR `main` function is not allowed to have generic parameters
