// An impl's associated type may not ask for more than the trait's does.

trait Family {
    type Member<T>;
}

impl Family for () {
    type Member<T> = T where T: Copy;
    //~^ ERROR impl has stricter requirements than trait
}

fn main() {}
