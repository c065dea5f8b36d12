// One mistake gives one error: neither the uses of a broken item nor its neighbours add more.

regex_macro::regex! {
    let broken = "[a-z";
    struct UsesBroken = broken+;
    struct Broken = "(a";
    struct Sound = "a";
}

fn main() {
    UsesBroken.is_match("a");
    Broken.is_match("a");
    Sound.is_match("a");
}
