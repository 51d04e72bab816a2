// An alias in a signature whose trait fails is reported by each check that needs its value.
//@ compile-flags: -Znext-solver
trait Codec {
    type Wire;
}

trait Port {
    fn send<T>(&self, wire: <T as Codec>::Wire); //~ ERROR `T: Codec` is not satisfied
}

fn main() {}
