// E0657 is reported once for an opaque type, with all the lifetimes that it may not capture.

trait Make<'a, 'b> {
    type Made;
}

impl Make<'_, '_> for () {
    type Made = ();
}

fn make() -> impl for<'a, 'b> Make<'a, 'b, Made = impl Sized + 'a + 'b> {}
//~^ ERROR `impl Trait` cannot capture higher-ranked lifetime from outer `impl Trait`

fn main() {}
