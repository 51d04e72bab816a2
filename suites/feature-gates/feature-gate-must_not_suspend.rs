// `#[must_not_suspend]` needs the feature `must_not_suspend`.

#[must_not_suspend] //~ ERROR the `#[must_not_suspend]` attribute is an experimental feature
struct Guard;

fn main() {}
