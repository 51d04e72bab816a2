// `T::Name` must be found in one bound only.

trait Left {
    type Side;
}
trait Right {
    type Side;
}

fn both<T: Left + Right>(_: T::Side) {}
//~^ ERROR ambiguous associated type `Side` in bounds of `T`

fn main() {}
