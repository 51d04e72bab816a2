// A `ty` fragment needs angle brackets to start a path.

macro_rules! largest { ($ty:ty) => { $ty::MAX } } //~ ERROR missing angle brackets in associated item path
fn main() {
    let _ = largest!(u8);
}
