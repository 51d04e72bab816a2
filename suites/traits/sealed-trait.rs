// A supertrait that cannot be named makes its trait sealed, and the error says so.
//@ edition: 2021

mod shapes {
    mod private {
        pub trait Secret {}
        impl Secret for u8 {}
    }
    pub trait Shape: private::Secret {}
}

struct Blob;
impl shapes::Shape for Blob {}
//~^ ERROR the trait bound `Blob: Secret` is not satisfied

fn main() {}
