// A method of an impl whose bounds do not hold is reported with those bounds.
//@ edition: 2021

struct Plain;
struct Holder<T>(T);
impl<T: Clone> Holder<T> {
    fn twin(&self) {}
}

fn main() {
    Holder(Plain).twin();
    //~^ ERROR the method `twin` exists for struct `Holder<Plain>`, but its trait bounds were not satisfied
}
