// A body may assume the outlives clauses of its item and of the impl, and what follows from them.
//@ check-pass

struct Shelf<'a, 'b>(&'a u8, &'b u8);

impl<'a: 'b, 'b> Shelf<'a, 'b> {
    fn chain<'c>(&self) -> &'c u8
    where
        'b: 'c,
    {
        self.0
    }
}

fn boxed<'a: 'b, 'b, T: Send + 'a>(value: T) -> Box<dyn Send + 'b> {
    Box::new(value)
}

fn item<'a, I: Iterator>(value: I::Item) -> Box<dyn Send + 'a>
where
    I::Item: Send + 'a,
{
    Box::new(value)
}

fn main() {}
