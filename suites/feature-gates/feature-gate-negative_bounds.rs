// A negative bound needs the feature `negative_bounds`, even under a false `cfg`.

#[cfg(false)]
fn local<T: !Send>() {} //~ ERROR negative bounds are not supported

fn main() {}
