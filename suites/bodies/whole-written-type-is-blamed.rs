// In a body, an unmet bound inside a written type points at all of that type, except at an associated type's argument.
//@ edition: 2021

trait Marker {}
struct Needs<T: Marker>(T);
trait Family {
    type Member<T: Marker>;
}

fn annotate<F: Family>() {
    let _nested: Option<Needs<char>>;
    //~^ ERROR the trait bound `char: Marker` is not satisfied
    let _borrowed: &Needs<bool>;
    //~^ ERROR the trait bound `bool: Marker` is not satisfied
    let _projected: Option<F::Member<f32>>;
    //~^ ERROR the trait bound `f32: Marker` is not satisfied
}

fn main() {}
