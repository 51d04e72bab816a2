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
        *other = 0;
    }
}

impl View<'_> {
    fn clear(&mut self) {
        *self.count = 0;
    }
    fn typed(self: &Self) {
        self.own = 0;
    }
}

fn parameters<'a>(named: &'a u8, raw: *const u8) {
    *named = 1;
    unsafe { *raw = 1 };
    let _run = |typed: &u8| *typed = 1;
}

fn variables(mut count: u8, choice: Option<u8>, items: Vec<u8>) {
    let plain = &count;
    *plain = 1;
    let typed: &u8 = &count;
    *typed = 1;
    let raw = &raw const count;
    unsafe { *raw = 1 };
    let first = items.first().unwrap();
    *first = 1;
    let element = &items[0];
    *element = 1;
    if let Some(ref inner) = choice {
        *inner = 1;
    }
    if let Some(inner) = &choice {
        *inner = 1;
    }
    if let Some(inner) = items.first() {
        *inner = 1;
    }
}

fn loops(items: Vec<u8>, map: HashMap<u8, u8>) {
    for item in &items {
        *item = 1;
    }
    for item in items.iter() {
        *item = 1;
    }
    for (_, value) in map.iter() {
        *value = 1;
    }
    items.iter().for_each(|item| *item = 1);
}

fn overloaded(shared: std::rc::Rc<u8>, mut map: HashMap<u8, (u8, String)>) {
    *shared = 1;
    map[&0] = (1, String::new());
    map[&0].0 = 1;
    map[&0].1.clear();
}

fn main() {}
