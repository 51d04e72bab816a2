// A `final` method needs the feature `final_associated_functions`, even under a false `cfg`.

#[cfg(false)]
trait Shape {
    final fn area() {} //~ ERROR `final` on trait functions is experimental
}

fn main() {}
