// An unexpected token is reported with every token that could stand there.

fn main() {
    let _ = (1 + 2) 3; //~ ERROR expected one of `.`, `;`, `?`, `else`, or an operator, found `3`
}
