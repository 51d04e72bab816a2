// A trait words its own error, with its parameters filled in.
//@ edition: 2021

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be stored in `{Place}`",
    label = "not storable",
    note = "wrap it first",
    note = "or choose another place"
)]
trait Store<Place> {}

fn store<T: Store<u8>>(_: T) {}

fn main() {
    store("text");
    //~^ ERROR `&str` cannot be stored in `u8`
}
