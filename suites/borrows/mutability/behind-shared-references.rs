// Nothing is changed through a shared reference, and the suggestion says where to make it mutable.
//@ edition: 2024

use std::collections::HashMap;

struct View<'a> {
    count: &'a u8,
    own: u8,
}

trait Reset {
    fn reset(&self, other: &u8);
}

impl Reset for View<'_> {
    fn reset(&self, other: &u8) {
        self.own = 0;
        //~^ ERROR cannot assign to `self.own`, which is behind a `&` reference
        *other = 0;
        //~^ ERROR cannot assign to `*other`, which is behind a `&` reference
    }
}

impl View<'_> {
    fn clear(&mut self) {
        *self.count = 0;
        //~^ ERROR cannot assign to `*self.count`, which is behind a `&` reference
    }
    fn typed(self: &Self) {
        self.own = 0;
        //~^ ERROR cannot assign to `self.own`, which is behind a `&` reference
    }
}

fn parameters<'a>(named: &'a u8, raw: *const u8) {
    *named = 1;
    //~^ ERROR cannot assign to `*named`, which is behind a `&` reference
    unsafe { *raw = 1 };
    //~^ ERROR cannot assign to `*raw`, which is behind a `*const` pointer
    let _run = |typed: &u8| *typed = 1;
    //~^ ERROR cannot assign to `*typed`, which is behind a `&` reference
}

fn variables(mut count: u8, choice: Option<u8>, items: Vec<u8>) {
    let plain = &count;
    *plain = 1;
    //~^ ERROR cannot assign to `*plain`, which is behind a `&` reference
    let typed: &u8 = &count;
    *typed = 1;
    //~^ ERROR cannot assign to `*typed`, which is behind a `&` reference
    let raw = &raw const count;
    unsafe { *raw = 1 };
    //~^ ERROR cannot assign to `*raw`, which is behind a `*const` pointer
    let first = items.first().unwrap();
    *first = 1;
    //~^ ERROR cannot assign to `*first`, which is behind a `&` reference
    let element = &items[0];
    *element = 1;
    //~^ ERROR cannot assign to `*element`, which is behind a `&` reference
    if let Some(ref inner) = choice {
        *inner = 1;
        //~^ ERROR cannot assign to `*inner`, which is behind a `&` reference
    }
    if let Some(inner) = &choice {
        *inner = 1;
        //~^ ERROR cannot assign to `*inner`, which is behind a `&` reference
    }
    if let Some(inner) = items.first() {
        *inner = 1;
        //~^ ERROR cannot assign to `*inner`, which is behind a `&` reference
    }
}

fn loops(items: Vec<u8>, map: HashMap<u8, u8>) {
    for item in &items {
        *item = 1;
        //~^ ERROR cannot assign to `*item`, which is behind a `&` reference
    }
    for item in items.iter() {
        *item = 1;
        //~^ ERROR cannot assign to `*item`, which is behind a `&` reference
    }
    for (_, value) in map.iter() {
        *value = 1;
        //~^ ERROR cannot assign to `*value`, which is behind a `&` reference
    }
    items.iter().for_each(|item| *item = 1);
    //~^ ERROR cannot assign to `*item`, which is behind a `&` reference
}

fn overloaded(shared: std::rc::Rc<u8>, mut map: HashMap<u8, (u8, String)>) {
    *shared = 1;
    //~^ ERROR cannot assign to data in an `Rc`
    map[&0] = (1, String::new());
    //~^ ERROR cannot assign to data in an index of `HashMap<u8, (u8, String)>`
    map[&0].0 = 1;
    //~^ ERROR cannot assign to data in an index of `HashMap<u8, (u8, String)>`
    map[&0].1.clear();
    //~^ ERROR cannot borrow data in an index of `HashMap<u8, (u8, String)>` as mutable
}

fn main() {}
