// A type parameter in a binder needs the feature `non_lifetime_binders`.

trait Any {}

fn all()
where
    for<T> u8: Copy, //~ ERROR only lifetime parameters can be used in this context
{
}

fn main() {}
