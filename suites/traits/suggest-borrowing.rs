// If a reference to the argument has the trait, borrowing it is suggested.
//@ edition: 2021

trait View {}
struct Page;
impl View for &Page {}

fn view<T: View>(_: T) {}

fn main() {
    view(Page);
    //~^ ERROR the trait bound `Page: View` is not satisfied
}
