// A lifetime without a name is shown where it was left out, and a name for it is suggested.

struct View<'a>(&'a u8);

fn push(list: &mut Vec<&u8>, item: &u8) {
    list.push(item);
    //~^ ERROR lifetime may not live long enough
}

fn replace(mut view: View, other: View<'_>) {
    view = other;
    //~^ ERROR lifetime may not live long enough
}

impl View<'_> {
    fn pick(&self, other: &u8) -> &u8 {
        other
        //~^ ERROR lifetime may not live long enough
    }

    fn forever(self) -> &'static u8 {
        self.0
        //~^ ERROR lifetime may not live long enough
    }
}

fn main() {}
