// A nested item cannot use the generic parameters of the item around it.

fn outer<'a, T, const N: usize>() {
    fn by_type(_: T) {} //~ ERROR can't use generic parameters from outer item
    struct ByConst<U>([U; N]); //~ ERROR can't use generic parameters from outer item
    fn by_lifetime(_: &'a u8) {} //~ ERROR can't use generic parameters from outer item
    const SIZE: Option<T> = None; //~ ERROR can't use generic parameters from outer item
}

trait Shape {
    fn area() {
        fn helper(_: &Self) {} //~ ERROR can't use `Self` from outer item
    }
}

fn main() {}
