// A union's unmet bound is blamed at the path of the literal, not at its field.

union Plain<T: Copy> { value: T }

fn main() {
    Plain { value: String::new() };
    //~^ ERROR `String: Copy` is not satisfied
}
