// A trait's `Self` has no implicit `Sized` bound.

fn needs_sized<T>() {}

trait Shape {
    fn check() {
        needs_sized::<Self>();
        //~^ ERROR the size for values of type `Self` cannot be known at compilation time
    }
}

fn main() {}
