// An argument's `impl Trait` is outside every `for<..>`, and `use<..>` must list the lifetimes that `Self` has.
trait Lend<'a> {
    type Loan;
}

fn borrow(_: impl for<'a> Lend<'a, Loan = impl PartialEq<&'a u8>>) {}
//~^ ERROR `impl Trait` can only mention lifetimes from an fn or impl

struct Text<'a>(&'a str);

impl<'a> Text<'a> {
    fn all() -> impl IntoIterator<Item = Self> + use<> {
        //~^ ERROR `impl Trait` captures lifetime parameter, but it is not mentioned
        None
    }
}

fn main() {}
