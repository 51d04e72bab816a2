// Top-level alternatives in `let` and in parameters need parentheses.

fn unit(() | (): ()) {} //~ ERROR function parameters require top-level or-patterns in parentheses
fn main() {
    let Ok(_) | Err(_) = Ok::<u8, u8>(1);
    //~^ ERROR `let` bindings require top-level or-patterns in parentheses
}
