// Drop check looks into fields, and so may be the first to find that a projection does not hold.

trait Named {
    type Name;
}

trait Owner {
    type Pet: Named;
}

trait Pet: Sized {
    type Owner: Owner<Pet = Self>;
}

struct Tag<O: Owner>(<O::Pet as Named>::Name);

fn discard<P: Pet>(_tag: Tag<P::Owner>) {}
//~^ ERROR the trait bound `P: Named` is not satisfied in `Tag<<P as Pet>::Owner>`

fn main() {}
