// E0161: a value without a size cannot be put into a temporary.

trait Consume {
    fn consume(self);
}

fn call(boxed: Box<dyn Consume>) {
    boxed.consume();
    //~^ ERROR cannot move a value of type `dyn Consume`
}

fn main() {}
