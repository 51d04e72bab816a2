// A projection that mentions a bound lifetime is normalized for every choice of it.
//@ check-pass

trait Parse<'a> {
    type Output;
}

impl<'a, T, F: Fn(&'a str) -> T> Parse<'a> for F {
    type Output = T;
}

fn run<P: for<'a> Parse<'a>>(_: P, _: for<'a> fn(<P as Parse<'a>>::Output)) {}

fn length(text: &str) -> usize {
    text.len()
}

fn main() {
    run(length, |_| ());
}
