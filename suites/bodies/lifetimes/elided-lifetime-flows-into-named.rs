// A value with a parameter's elided lifetime cannot go where a named one is needed, however it gets there.
struct Slot<'a> {
    held: &'a u8,
}

impl<'a> Slot<'a> {
    fn assigned(&mut self, value: &u8) {
        self.held = value;
        //~^ ERROR explicit lifetime required in the type of `value`
    }

    fn built(value: &u8) -> Self {
        Self { held: value }
        //~^ ERROR explicit lifetime required in the type of `value`
    }

    fn matched(&self, value: Option<&u8>) -> &'a u8 {
        match value {
            Some(inner) => inner,
            //~^ ERROR explicit lifetime required in the type of `value`
            None => self.held,
        }
    }

    fn pushed(value: &u8, all: &mut Vec<&'a u8>) {
        for _ in 0..3 {
            all.push(value);
            //~^ ERROR explicit lifetime required in the type of `value`
        }
    }

    fn annotated(value: &u8) {
        let _held: &'a u8 = value;
        //~^ ERROR explicit lifetime required in the type of `value`
    }

    fn dereferenced(text: &String) -> &'a str {
        text
        //~^ ERROR explicit lifetime required in the type of `text`
    }
}

fn main() {}
