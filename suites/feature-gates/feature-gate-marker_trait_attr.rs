// `#[marker]` needs the feature `marker_trait_attr`.

#[marker] //~ ERROR the `#[marker]` attribute is an experimental feature
trait Tag {}

fn main() {}
