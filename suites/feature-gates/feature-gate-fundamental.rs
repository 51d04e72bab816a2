// `#[fundamental]` needs the feature `fundamental`.

#[fundamental] //~ ERROR the `#[fundamental]` attribute is an experimental feature
struct Wrapper<T>(T);

fn main() {}
