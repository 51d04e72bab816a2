// A `default` method needs the feature `specialization`.

trait Name {
    fn name();
}

impl<T> Name for T {
    default fn name() {} //~ ERROR specialization is unstable
}

fn main() {}
