// Only a place can be assigned to.
//@ edition: 2021

fn main() {
    1 = 2; //~ ERROR invalid left-hand side of assignment
}
