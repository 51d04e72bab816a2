// `main` takes no parameters.

fn main(_count: u8) {} //~ ERROR `main` function has wrong type
