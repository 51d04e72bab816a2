// What a trait's `async fn` gives must be well-formed, and the error is shown at that type.
//@ edition: 2021

trait Fetch<T> {
    async fn fetch() -> &'static T;
    //~^ ERROR the parameter type `T` may not live long enough
}

fn main() {}
